// Values to data and back. A value is written only if its literal would be like it in every way.
import { MOST_NESTING, MOST_SIZE, TYPED_ARRAYS, type Data } from "./protocol.js";
import { stop } from "./stop.js";

type Constructor = new (items: unknown) => object;

const constructorOf = (name: string): Constructor => (globalThis as unknown as Record<string, Constructor>)[name];

const KINDS = new Map<unknown, string>([
  [null, "dictionary"],
  ...["Object", "Array", "Map", "Set", "Date", "RegExp", ...TYPED_ARRAYS].map(
    (name) => [constructorOf(name).prototype, name] as const,
  ),
]);

/** Nothing for a function, or for an instance of any other class. */
export const kindOf = (object: object): string | undefined =>
  typeof object === "function" ? undefined : KINDS.get(Object.getPrototypeOf(object));

export class Writer {
  size = 0;
  readonly #reject: (what: string) => never;
  readonly #taken: ReadonlySet<unknown>;
  readonly #seen = new Set<object>();

  /** `taken` has the objects that the program holds too, of which a literal would be only a copy. */
  constructor(reject: (what: string) => never, taken: ReadonlySet<unknown> = new Set()) {
    this.#reject = reject;
    this.#taken = taken;
  }

  spend(size: number, depth = 0): void {
    this.size += size;
    if (this.size > MOST_SIZE || depth > MOST_NESTING) stop({ kind: "too large" });
  }

  write(value: unknown, depth = 0): Data {
    this.spend(typeof value === "string" ? value.length + 1 : 1, depth);
    switch (typeof value) {
      case "string":
      case "boolean":
        return value;
      case "number":
        return Object.is(value, -0) ? ["number", "-0"] : Number.isFinite(value) ? value : ["number", String(value)];
      case "bigint":
        this.spend(value.toString(16).length);
        return ["bigint", String(value)];
      case "undefined":
        return ["undefined"];
      case "object":
        return value && this.#object(value, depth + 1);
      default:
        return this.#reject(`a ${typeof value}`);
    }
  }

  #object(object: object, depth: number): Data {
    if (this.#taken.has(object)) this.#reject("an object that belongs to a constant");
    if (this.#seen.has(object)) this.#reject("one object in two places");
    this.#seen.add(object);
    const kind = kindOf(object) ?? this.#reject(object instanceof Promise ? "a promise" : "an instance of a class");
    const isFrozen = Object.isFrozen(object);
    if (!isFrozen && !Object.isExtensible(object)) this.#reject("a sealed object");
    const data = TYPED_ARRAYS.includes(kind)
      ? this.#typedArray(object as Uint8Array, kind, depth)
      : this.#contents(object, kind, isFrozen, depth);
    return isFrozen ? ["frozen", data] : data;
  }

  #typedArray(array: Uint8Array, kind: string, depth: number): Data {
    if (array.byteLength !== array.buffer.byteLength || this.#seen.has(array.buffer))
      this.#reject("a typed array that shares its buffer");
    this.#seen.add(array.buffer);
    if (array.length > MOST_SIZE) stop({ kind: "too large" });
    const items = this.#each(array, depth);
    if (Reflect.ownKeys(array).length > array.length) this.#reject(`a ${kind} with properties of its own`);
    return ["new", kind, items];
  }

  #contents(object: object, kind: string, isFrozen: boolean, depth: number): Data {
    if (Array.isArray(object) && object.length > MOST_SIZE) stop({ kind: "too large" });
    const builtInKey = kind === "Array" ? "length" : kind === "RegExp" ? "lastIndex" : undefined;
    const keys = Reflect.ownKeys(object).filter((key) => key !== builtInKey);
    const entries = keys.map((key): [string, Data] => {
      const { value, enumerable, writable, configurable, get, set } = Object.getOwnPropertyDescriptor(object, key)!;
      if (typeof key === "symbol" || get || set || !enumerable || !(isFrozen || (writable && configurable)))
        this.#reject(`a property, ${String(key)}, that is not an ordinary one`);
      if (kind !== "Array") this.spend(key.length);
      return [key, this.write(value, depth)];
    });
    if (kind === "Object" || kind === "dictionary") return [kind === "Object" ? "object" : kind, entries];
    if (entries.some(([key]) => kind !== "Array" || String(Number(key) >>> 0) !== key))
      this.#reject(`${kind === "Array" ? "an array" : `a ${kind}`} with properties of its own`);

    if (object instanceof Date) return ["Date", this.write(object.getTime())];
    if (object instanceof RegExp) {
      if (object.lastIndex !== 0) this.#reject("a RegExp that is part way through a search");
      this.spend(object.source.length);
      return ["RegExp", object.source, object.flags];
    }
    if (!Array.isArray(object)) return ["new", kind, this.#each(object as Iterable<unknown>, depth)];
    this.spend(object.length - entries.length);
    const items = new Array<Data>(object.length).fill(["hole"]);
    for (const [key, item] of entries) items[Number(key)] = item;
    return ["array", items];
  }

  #each(items: Iterable<unknown>, depth: number): Data[] {
    return Array.from(items, (item) => this.write(item, depth));
  }
}

export function read(data: Data): unknown {
  if (typeof data !== "object" || data === null) return data;
  switch (data[0]) {
    case "undefined":
    case "hole":
      return undefined;
    case "number":
      return Number(data[1]);
    case "bigint":
      return BigInt(data[1]);
    case "frozen":
      return Object.freeze(read(data[1]));
    case "Date":
      return new Date(read(data[1]) as number);
    case "RegExp":
      return new RegExp(data[1], data[2]);
    case "array":
      return data[1].map(read);
    case "new":
      return new (constructorOf(data[1]))(data[2].map(read));
    default: {
      const object = Object.fromEntries(data[1].map(([key, item]) => [key, read(item)]));
      return data[0] === "object" ? object : Object.setPrototypeOf(object, null);
    }
  }
}
