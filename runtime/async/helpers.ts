import type { Same } from "../streams/groups.js";
import { groupBy, includes, sum } from "./collectors.js";
import type { Callback, ElementOf, Source } from "./types.js";

/**
 * Groups the elements whose keys are `equal`: groups in order of first appearance, elements in input order.
 * Takes linear time, unless `same(groupKey, key)` is given, which is tried against each group in turn.
 */
export function streamGroupBy<T, K, S extends Source<unknown> = never>(
  xs: Source<T> | S,
  key: Callback<T | ElementOf<S>, K>,
  same?: Same<K>,
): Promise<(T | ElementOf<S>)[][]>;
export function streamGroupBy<T, K>(xs: Source<T>, key: Callback<T, K>, same?: Same<K>): Promise<T[][]> {
  return groupBy(key, same)(xs);
}

/** Adds numbers to `start`, 0 by default. Any other element is a `TypeError`. */
export function streamSum(xs: Source<number>, start?: number): Promise<number>;
/** Adds bigints to `start`. Any other element is a `TypeError`. */
export function streamSum(xs: Source<bigint>, start: bigint): Promise<bigint>;
export function streamSum(xs: Source<number | bigint>, start?: number | bigint): Promise<number | bigint> {
  return sum(start as number)(xs as Source<number>);
}

/** Whether any element is `equal` to `wanted`. Stops at the first that is. */
export function streamMember<T, S extends Source<unknown> = never>(
  xs: Source<T> | S,
  wanted: NoInfer<T | ElementOf<S>>,
): Promise<boolean>;
export function streamMember<T>(xs: Source<T>, wanted: NoInfer<T>): Promise<boolean> {
  return includes<T>(wanted)(xs);
}
