import type { HashMap } from "../values/hash-map.js";
import * as aggregates from "./aggregates.js";
import type { TypedArray } from "./buffers.js";
import { checkCalled } from "./checks.js";
import { collector } from "./driver.js";
import * as folds from "./folds.js";
import { Groups, type Same } from "./groups.js";
import * as searches from "./searches.js";
import type { Callback, Collector, ElementOf, Ordered, ReadByAll, Uncalled } from "./types.js";

/** Folds the elements into one value, from the left: `f(accumulator, value, index)`. */
export function reduce<T, A>(f: (accumulator: A, value: T, index: number) => A, initial: A): Collector<T, A> {
  return collector(folds.reduce(f, initial));
}

/** A new array of the elements. */
export function toArray(): <T, S extends Iterable<unknown> = never>(xs: Iterable<T> | S) => (T | ElementOf<S>)[];
export function toArray<T>(): Collector<T, T[]> {
  checkCalled(arguments.length, "toArray");
  return collector(folds.toArray<T>);
}

/** A new `Set` of the elements. */
export function toSet(): <T, S extends Iterable<unknown> = never>(xs: Iterable<T> | S) => Set<T | ElementOf<S>>;
export function toSet<T>(): Collector<T, Set<T>> {
  checkCalled(arguments.length, "toSet");
  return collector(folds.toSet<T>);
}

/** A new `Map` of `[key, value]` pairs. Of two pairs with one key, the later wins. */
export function toMap(): <K, V>(xs: Iterable<readonly [K, V]>) => Map<K, V>;
/** A new `Map` from each element's `key` to the element. Of two with one key, the later wins. */
export function toMap<T extends Wider, K, Wider = T>(key: Callback<Wider, K>): Collector<T, Map<K, T>>;
/** A new `Map` from each element's `key` to its `value`. Of two with one key, the later wins. */
export function toMap<T, K, V>(key: Callback<T, K>, value: Callback<T, V>): Collector<T, Map<K, V>>;
export function toMap<T>(...args: Callback<T, unknown>[]): Collector<T, unknown> {
  return collector(folds.toMap(args));
}

/** A new typed array of the elements, converted as assignment to it converts them. */
export function toTypedArray<A extends TypedArray>(Type: new (length: number) => A): Collector<A[number], A> {
  return collector<A[number], A>(folds.toTypedArray(Type));
}

/** A new `Uint8Array`. Anything but an integer from 0 to 255 is a `RangeError`. */
export function toBytes(): Collector<number, Uint8Array<ArrayBuffer>> {
  checkCalled(arguments.length, "toBytes");
  return collector(folds.toBytes);
}

/** Adds numbers to `start`, 0 by default. Any other element is a `TypeError`. */
export function sum(start?: number): Collector<number, number>;
/** Adds bigints to `start`. Any other element is a `TypeError`. */
export function sum(start: bigint): Collector<bigint, bigint>;
/** @deprecated */
export function sum(...uncalled: Uncalled<"sum">): unknown;
export function sum(start?: unknown): Collector<never, unknown> {
  return collector(folds.sum(start as number));
}

/** Adds the numbers that `f` gives. Anything else is a `TypeError`. */
export function sumBy<T>(f: Callback<T, number>): Collector<T, number> {
  return collector(folds.sumBy(f));
}

/** The mean of the numbers; `undefined` if there is none. */
export function mean(): Collector<number, number | undefined>;
/** The mean of the numbers that `f` gives; `undefined` if there is none. */
export function mean<T>(f: Callback<T, number>): Collector<T, number | undefined>;
/** @deprecated */
export function mean(...uncalled: Uncalled<"mean">): unknown;
export function mean<T>(f?: unknown): Collector<T, number | undefined> {
  return collector(folds.mean(f as Callback<T, number>));
}

/** The number of elements. */
export function count(): Collector<unknown, number> {
  checkCalled(arguments.length, "count");
  return collector(folds.count);
}

/** The least element by `<`, the first of equals; `undefined` if there is none. */
export function min<T extends Ordered>(): Collector<T, T | undefined>;
/** The element with the least `key`, the first of equals; `undefined` if there is none. */
export function min<T extends Wider, Wider = T>(key: Callback<Wider, Ordered>): Collector<T, T | undefined>;
/** @deprecated */
export function min(...uncalled: Uncalled<"min">): unknown;
export function min<T>(key?: unknown): Collector<T, T | undefined> {
  return collector(folds.extreme("min", key as Callback<T, Ordered>));
}

/** The greatest element by `>`, the first of equals; `undefined` if there is none. */
export function max<T extends Ordered>(): Collector<T, T | undefined>;
/** The element with the greatest `key`, the first of equals; `undefined` if there is none. */
export function max<T extends Wider, Wider = T>(key: Callback<Wider, Ordered>): Collector<T, T | undefined>;
/** @deprecated */
export function max(...uncalled: Uncalled<"max">): unknown;
export function max<T>(key?: unknown): Collector<T, T | undefined> {
  return collector(folds.extreme("max", key as Callback<T, Ordered>));
}

/** The first element, or `undefined`. Pulls no other. */
export function first(): <T, S extends Iterable<unknown> = never>(xs: Iterable<T> | S) => T | ElementOf<S> | undefined;
export function first<T>(): Collector<T, T | undefined> {
  checkCalled(arguments.length, "first");
  return collector(folds.first<T>);
}

/** The last element, or `undefined`. */
export function last(): <T, S extends Iterable<unknown> = never>(xs: Iterable<T> | S) => T | ElementOf<S> | undefined;
export function last<T>(): Collector<T, T | undefined> {
  checkCalled(arguments.length, "last");
  return collector(folds.last<T>);
}

/** The first element that passes a type guard, narrowed; or `undefined`. */
export function find<T, U extends T>(test: (value: T, index: number) => value is U): Collector<T, U | undefined>;
/** The first element that passes `test`, or `undefined`. */
export function find<T extends Wider, Wider = T>(test: Callback<Wider, unknown>): Collector<T, T | undefined>;
export function find<T>(test: Callback<T, unknown>): Collector<T, T | undefined> {
  return collector(searches.find(test));
}

/** The position of the first element that passes `test`, or -1. */
export function findIndex<T>(test: Callback<T, unknown>): Collector<T, number> {
  return collector(searches.findIndex(test));
}

/** Whether any element passes `test`. Stops at the first that does. */
export function some<T>(test: Callback<T, unknown>): Collector<T, boolean> {
  return collector(searches.some(test));
}

/** Whether all elements pass `test`. Stops at the first that does not. In a thread, a guard on the prefix. */
export function every<T>(test: Callback<T, unknown>): Collector<T, boolean> {
  return collector(searches.every(test));
}

/** Whether any element is `equal` to `wanted`. Stops at the first that is. */
export function includes<T>(wanted: NoInfer<T>): Collector<T, boolean> {
  return collector(searches.includes<T>(wanted));
}

/** The elements that pass a type guard, and those that do not, both narrowed. */
export function partition<T, U extends T>(
  test: (value: T, index: number) => value is U,
): Collector<T, [passed: U[], failed: Exclude<T, U>[]]>;
/** The elements that pass `test`, and those that do not. */
export function partition<T extends Wider, Wider = T>(
  test: Callback<Wider, unknown>,
): Collector<T, [passed: T[], failed: T[]]>;
export function partition<T>(test: Callback<T, unknown>): Collector<T, [T[], T[]]> {
  return collector(folds.partition(test));
}

/** Calls `f` with each element. */
export function forEach<T>(f: Callback<T, unknown>): Collector<T, void> {
  return collector(folds.forEach(f));
}

/** The elements as text with `separator` between them, "," by default. `null` and `undefined` are left empty. */
export function join(separator?: string): Collector<unknown, string>;
/** @deprecated */
export function join(...uncalled: Uncalled<"join">): Collector<unknown, string>;
export function join(separator?: unknown): Collector<unknown, string> {
  return collector(folds.join(separator as string));
}

/**
 * Groups the elements whose keys are `equal`: groups in order of first appearance, elements in input order.
 * Takes linear time, unless `same(groupKey, key)` is given, which is tried against each group in turn.
 */
export function groupBy<T extends Wider, K, Wider = T>(key: Callback<Wider, K>, same?: Same<K>): Collector<T, T[][]> {
  return collector(aggregates.groupBy<T, K>(key, same, Groups));
}

/**
 * An object of the results of several collectors, from one pass. A function that is no collector of ours gets the
 * elements as an array, at the end.
 *
 * @example
 * streamPipe(orders, aggregate({ n: count(), total: sumBy((o) => o.cents) })); // { n: 2, total: 750 }
 */
export function aggregate<T, Parts extends Record<string, (xs: T[]) => unknown>>(
  collectors: Parts,
): Collector<T, { -readonly [K in keyof Parts]: ReturnType<Parts[K]> }>;
/** Outside a pipeline, the collectors decide the type of the elements. */
export function aggregate<Parts extends Record<keyof Parts, (xs: never) => unknown>>(
  collectors: Parts,
): Collector<ReadByAll<Parts>, { -readonly [K in keyof Parts]: ReturnType<Parts[K]> }>;
export function aggregate(collectors: object): Collector<unknown, object> {
  return collector(aggregates.aggregate(collectors));
}

/**
 * A `HashMap` from each `key`, in order of first appearance, to what `collect` gives for its elements. No group is
 * stored, unless `collect` is no collector of ours: then it gets each as an array, at the end.
 *
 * @example
 * streamPipe(orders, aggregateBy((o) => o.customer, sumBy((o) => o.cents)));
 */
export function aggregateBy<T extends Wider, K, R, Wider = T>(
  key: Callback<Wider, K>,
  collect: (xs: NoInfer<T>[]) => R,
): Collector<T, HashMap<K, R>> {
  return collector(aggregates.aggregateBy<T, K, R>(key, collect));
}

/** A `HashMap` from each `key`, in order of first appearance, to the number of its elements. */
export function countBy<T, K>(key: Callback<T, K>): Collector<T, HashMap<K, number>> {
  return collector(aggregates.countBy(key));
}
