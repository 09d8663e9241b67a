import { groupBy, includes, sum } from "./collectors.js";
import type { Same } from "./groups.js";
import type { Callback, ElementOf } from "./types.js";

/**
 * Groups the elements whose keys are `equal`: groups in order of first appearance, elements in input order.
 * Takes linear time, unless `same(groupKey, key)` is given, which is tried against each group in turn.
 *
 * @example
 * streamGroupBy([1, 2, 3, 4], (n) => n % 2); // [[1, 3], [2, 4]]
 */
export function streamGroupBy<T, K, S extends Iterable<unknown> = never>(
  xs: Iterable<T> | S,
  key: Callback<T | ElementOf<S>, K>,
  same?: Same<K>,
): (T | ElementOf<S>)[][];
export function streamGroupBy<T, K>(xs: Iterable<T>, key: Callback<T, K>, same?: Same<K>): T[][] {
  return groupBy(key, same)(xs);
}

/** Adds numbers to `start`, 0 by default. Any other element is a `TypeError`. */
export function streamSum(xs: Iterable<number>, start?: number): number;
/** Adds bigints to `start`. Any other element is a `TypeError`. */
export function streamSum(xs: Iterable<bigint>, start: bigint): bigint;
export function streamSum(xs: Iterable<number | bigint>, start?: number | bigint): number | bigint {
  return sum(start as number)(xs as Iterable<number>);
}

/** Whether any element is `equal` to `wanted`. Stops at the first that is. */
export function streamMember<T, S extends Iterable<unknown> = never>(
  xs: Iterable<T> | S,
  wanted: T | ElementOf<S>,
): boolean;
export function streamMember<T>(xs: Iterable<T>, wanted: T): boolean {
  return includes<T>(wanted)(xs);
}
