import { HASHED, KeyIndex } from "./key-index.js";
import { isObject } from "./shape.js";

// The type is an interface, since a class's private members would set the ESM build's apart from the CommonJS build's.

/**
 * A `Map` whose keys are compared by `equal`, so structs, arrays and plain objects serve as composite keys.
 * Of several equal keys it keeps the first. Do not change a key while it is in the map.
 *
 * @example
 * new HashMap([[[0, 0], "origin"]]).get([0, 0]); // "origin"
 */
export interface HashMap<K, V> extends Map<K, V> {
  /** Exists only in the types, to keep a plain `Map` from passing for one of these. */
  readonly "~hashed": true;
  /** The value under `key`, which is set to `value` first if there is none. */
  getOrInsert(key: K, value: V): V;
  /** The value under `key`, which is set to `compute(key)` first if there is none. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V;
}

export const HashMap: {
  new <K, V>(entries?: Iterable<readonly [K, V]> | null): HashMap<K, V>;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- what `instanceof` narrows to, as for any class
  readonly prototype: HashMap<any, any>;
  readonly [Symbol.species]: MapConstructor;
  /** `Map.groupBy`, with keys compared by `equal`. */
  groupBy<K, T>(items: Iterable<T>, keyOf: (item: T, index: number) => K): HashMap<K, T[]>;
} = class HashMap<K, V> extends Map<K, V> {
  declare readonly "~hashed": true;
  /** Made for the first key that is an object. */
  #index: KeyIndex<V> | undefined;

  constructor(entries?: Iterable<readonly [K, V]> | null) {
    super();
    for (const entry of entries ?? []) {
      if (Object(entry) !== entry) throw new TypeError("HashMap needs [key, value] entries");
      this.set(entry[0], entry[1]);
    }
  }

  static groupBy<K, T>(items: Iterable<T>, keyOf: (item: T, index: number) => K): HashMap<K, T[]> {
    if (typeof keyOf !== "function") throw new TypeError("HashMap.groupBy needs a function that gives each key");
    const groups = new HashMap<K, T[]>();
    let index = 0;
    for (const item of items) {
      const key = keyOf(item, index++);
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
    return groups;
  }

  override get(key: K): V | undefined {
    return isObject(key) ? this.#index?.find(key)?.value : super.get(key);
  }

  override has(key: K): boolean {
    return isObject(key) ? !!this.#index?.find(key) : super.has(key);
  }

  override set(key: K, value: V): this {
    if (!isObject(key)) return super.set(key, value);
    const link = (this.#index ??= new KeyIndex()).find(key, true)!;
    return super.set(link.key as K, (link.value = value));
  }

  override delete(key: K): boolean {
    return super.delete(isObject(key) ? (this.#index?.remove(key) ?? key) : key);
  }

  override clear(): void {
    this.#index = undefined;
    super.clear();
  }

  // These use only the methods above, so a proxy that forwards those may stand for `this`, as Vue's does.

  getOrInsert(key: K, value: V): V {
    return this.getOrInsertComputed(key, () => value);
  }

  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    if (typeof compute !== "function") throw new TypeError("getOrInsertComputed needs a function");
    let value = this.get(key);
    // A map stores -0 as 0.
    if (value === undefined && !this.has(key)) this.set(key, (value = compute(key === 0 ? (0 as K) : key)));
    return value as V;
  }

  [HASHED](): void {}
};
