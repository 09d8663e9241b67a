import { HASHED, KeyIndex } from "./key-index.js";
import { isObject } from "./shape.js";

/**
 * A `Map` whose keys are compared by `equal`, so structs, arrays and plain objects serve as composite keys.
 * Of several equal keys it keeps the first. Do not change a key while it is in the map.
 *
 * @example
 * new HashMap([[[0, 0], "origin"]]).get([0, 0]); // "origin"
 */
export class HashMap<K, V> extends Map<K, V> {
  #index = new KeyIndex<V>();

  constructor(entries?: Iterable<readonly [K, V]> | null) {
    super();
    for (const entry of entries ?? []) {
      if (!isObject(entry)) throw new TypeError("HashMap needs [key, value] entries");
      this.set(entry[0], entry[1]);
    }
  }

  override get(key: K): V | undefined {
    return isObject(key) ? this.#index.find(key)?.value : super.get(key);
  }

  override has(key: K): boolean {
    return isObject(key) ? !!this.#index.find(key) : super.has(key);
  }

  override set(key: K, value: V): this {
    if (!isObject(key)) return super.set(key, value);
    const link = this.#index.find(key, true)!;
    return super.set(link.key as K, (link.value = value));
  }

  override delete(key: K): boolean {
    return super.delete(this.#index.remove(key));
  }

  override clear(): void {
    this.#index = new KeyIndex();
    super.clear();
  }

  /** The value under `key`, which is set to `value` first if there is none. */
  getOrInsert(key: K, value: V): V {
    return this.getOrInsertComputed(key, () => value);
  }

  /** The value under `key`, which is set to `compute(key)` first if there is none. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    let value = this.get(key);
    if (value === undefined && !this.has(key)) this.set(key, (value = compute(key)));
    return value as V;
  }

  /** @internal */
  [HASHED](): void {}
}
