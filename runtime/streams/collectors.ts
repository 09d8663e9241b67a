import { equal } from "../values/equal.js";
import { grow, trim, type TypedArray } from "./buffers.js";
import {
  checkEntry,
  checkFunction,
  checkOptionalFunction,
  checkSeparator,
  checkStart,
  notAByte,
  notSummable,
} from "./checks.js";
import { drain } from "./cursor.js";
import { Groups, type Same } from "./groups.js";
import type { Callback, Collector, Ordered } from "./types.js";

/** Folds the elements into one value, from the left: `f(accumulator, value, index)`. */
export function reduce<T, A>(f: (accumulator: A, value: T, index: number) => A, initial: A): Collector<T, A> {
  checkFunction(f, "reduce");
  return (xs) => {
    let accumulator = initial;
    drain(xs, (x, index) => {
      accumulator = f(accumulator, x, index);
    });
    return accumulator;
  };
}

const into =
  <T, C>(create: () => C, add: (container: C, value: T) => unknown): Collector<T, C> =>
  (xs) => {
    const container = create();
    drain(xs, (x) => void add(container, x));
    return container;
  };

/** A new array of the elements. */
export function toArray(): <T>(xs: Iterable<T>) => T[];
export function toArray<T>(): Collector<T, T[]> {
  return into<T, T[]>(() => [], (array, x) => array.push(x));
}

/** A new `Set` of the elements. */
export function toSet(): <T>(xs: Iterable<T>) => Set<T>;
export function toSet<T>(): Collector<T, Set<T>> {
  return into(() => new Set<T>(), (set, x) => set.add(x));
}

/** A new `Map` of `[key, value]` pairs. Of two pairs with one key, the later wins. */
export function toMap(): <K, V>(xs: Iterable<readonly [K, V]>) => Map<K, V>;
export function toMap<K, V>(): Collector<readonly [K, V], Map<K, V>> {
  return into(() => new Map<K, V>(), (map, entry) => map.set(checkEntry(entry)[0], entry[1]));
}

/** A new typed array of the elements, converted as assignment to it converts them. */
export function toTypedArray<A extends TypedArray>(Type: new (length: number) => A): Collector<A[number], A> {
  checkFunction(Type, "toTypedArray");
  return (xs) => fill(new Type(0), xs, (x) => x);
}

/** A new `Uint8Array`. Anything but an integer from 0 to 255 is a `RangeError`. */
export function toBytes(): Collector<number, Uint8Array<ArrayBuffer>> {
  return (xs) => fill(new Uint8Array(0), xs, checkByte);
}

export function checkByte(x: unknown): number {
  if (typeof x !== "number" || (x & 255) !== x) throw notAByte(x);
  return x;
}

function fill<T, A extends TypedArray>(buffer: A, xs: Iterable<T>, check: (value: T) => unknown): A {
  let length = 0;
  drain(xs, (x) => {
    if (length === buffer.length) buffer = grow(buffer);
    buffer[length++] = check(x);
  });
  return trim(buffer, length);
}

/** Adds numbers to `start`, 0 by default. Any other element is a `TypeError`. */
export function sum(start?: number): Collector<number, number>;
/** Adds bigints to `start`. Any other element is a `TypeError`. */
export function sum(start: bigint): Collector<bigint, bigint>;
export function sum(start?: number | bigint): Collector<never, unknown> {
  return reduce(add, checkStart(start) as number);
}

/** Bigints come this way too. */
export function add(total: number, x: number): number {
  if (typeof x === "number" ? typeof total !== "number" : typeof x !== typeof total) throw notSummable(x, total);
  return total + x;
}

/** The number of elements. */
export function count(): Collector<unknown, number> {
  return reduce((counted) => counted + 1, 0);
}

function extreme<T>(who: string, key: Callback<T, Ordered> | undefined): Collector<T, T | undefined> {
  checkOptionalFunction(key, who);
  return (xs) => {
    let best: T | undefined;
    let bestKey: Ordered;
    drain(xs, (x, index) => {
      const rank = key ? key(x, index) : (x as Ordered);
      if (index === 0 || (who === "min" ? rank < bestKey : rank > bestKey)) {
        best = x;
        bestKey = rank;
      }
    });
    return best;
  };
}

/** The least element by `<`, the first of equals; `undefined` if there is none. */
export function min<T extends Ordered>(): Collector<T, T | undefined>;
/** The element with the least `key`, the first of equals; `undefined` if there is none. */
export function min<T extends Wider, Wider = T>(key: Callback<Wider, Ordered>): Collector<T, T | undefined>;
export function min<T>(key?: Callback<T, Ordered>): Collector<T, T | undefined> {
  return extreme("min", key);
}

/** The greatest element by `>`, the first of equals; `undefined` if there is none. */
export function max<T extends Ordered>(): Collector<T, T | undefined>;
/** The element with the greatest `key`, the first of equals; `undefined` if there is none. */
export function max<T extends Wider, Wider = T>(key: Callback<Wider, Ordered>): Collector<T, T | undefined>;
export function max<T>(key?: Callback<T, Ordered>): Collector<T, T | undefined> {
  return extreme("max", key);
}

/** The first element, or `undefined`. Pulls no other. */
export function first(): <T>(xs: Iterable<T>) => T | undefined;
export function first<T>(): Collector<T, T | undefined> {
  return find<T>(() => true);
}

/** The last element, or `undefined`. */
export function last(): <T>(xs: Iterable<T>) => T | undefined;
export function last<T>(): Collector<T, T | undefined> {
  return reduce<T, T | undefined>((_previous, x) => x, undefined);
}

/** The first element that passes a type guard, narrowed; or `undefined`. */
export function find<T, U extends T>(test: (value: T, index: number) => value is U): Collector<T, U | undefined>;
/** The first element that passes `test`, or `undefined`. */
export function find<T extends Wider, Wider = T>(test: Callback<Wider, unknown>): Collector<T, T | undefined>;
export function find<T>(test: Callback<T, unknown>): Collector<T, T | undefined> {
  checkFunction(test, "find");
  return (xs) => {
    let latest: T | undefined;
    return drain(xs, (x, index) => test((latest = x), index)) ? latest : undefined;
  };
}

/** Whether any element passes `test`. Stops at the first that does. */
export function some<T>(test: Callback<T, unknown>): Collector<T, boolean> {
  checkFunction(test, "some");
  return (xs) => drain(xs, test);
}

/** Whether all elements pass `test`. Stops at the first that does not. In a thread, a guard on the prefix. */
export function every<T>(test: Callback<T, unknown>): Collector<T, boolean> {
  checkFunction(test, "every");
  const fails: typeof test = (x, index) => !test(x, index);
  return (xs) => !drain(xs, fails);
}

/** Whether any element is `equal` to `wanted`. Stops at the first that is. */
export function includes<T>(wanted: NoInfer<T>): Collector<T, boolean> {
  return some((x) => equal(x, wanted));
}

/** Calls `f` with each element. */
export function forEach<T>(f: Callback<T, unknown>): Collector<T, void> {
  checkFunction(f, "forEach");
  return (xs) => void drain(xs, (x, index) => void f(x, index));
}

/** The elements as text with `separator` between them, "," by default. `null` and `undefined` are left empty. */
export function join(separator?: string): Collector<unknown, string> {
  return reduce(joiner(separator), "");
}

export function joiner(separator?: string): (text: string, value: unknown, index: number) => string {
  const between = checkSeparator(separator);
  return (text, x, index) => `${text}${index > 0 ? between : ""}${(x as string | undefined) ?? ""}`;
}

/**
 * Groups the elements whose keys are `equal`: groups in order of first appearance, elements in input order.
 * Takes linear time, unless `same(groupKey, key)` is given, which is tried against each group in turn.
 */
export function groupBy<T extends Wider, K, Wider = T>(key: Callback<Wider, K>, same?: Same<K>): Collector<T, T[][]> {
  checkFunction(key, "groupBy");
  checkOptionalFunction(same, "groupBy");
  return (xs) => {
    const groups = new Groups<K, T>(same);
    drain(xs, (x, index) => groups.add(key(x, index), x));
    return groups.all;
  };
}
