import { checkCalled, checkCount, checkFunction } from "../streams/checks.js";
import * as ordering from "../streams/ordering.js";
import * as passes from "../streams/passes.js";
import type { StartPass } from "../streams/sinks.js";
import { asTake, checkTakeArgument, stageCount } from "../streams/takes.js";
import type { ChunkOf, Descending, Sortable, WindowOf } from "../streams/types.js";
import { concurrently, type Work } from "./concurrent.js";
import { AsyncLazy, settled } from "./cursor.js";
import { limited, stage, Staged } from "./driver.js";
import { sortAsync } from "./sort.js";
import type { Awaitable, Callback, ElementOf, Source, Stage, TakeFunction, Taken } from "./types.js";
import { watchEach } from "./watch.js";

/** Replaces each element by what `f` gives for it, one at a time. */
export function map<T, U>(f: Callback<T, U>): Stage<T, U> {
  return stage(passes.map(f));
}

/**
 * As `map`, with up to `limit` calls started and not yet passed on. The results keep the order of the elements.
 * An error or an early end aborts the signal that `f` gets, and closes the source.
 *
 * @example
 * streamPipe(urls, mapConcurrent((url, _index, signal) => fetch(url, { signal }), 10), toArray());
 */
export function mapConcurrent<T, U>(f: Work<T, U>, limit: number): Stage<T, U> {
  checkFunction(f, "mapConcurrent");
  const most = checkCount(limit, "mapConcurrent", 1);
  return (xs) => concurrently(xs, f, most);
}

/** Keeps the elements that pass a type guard, and narrows their type. */
export function filter<T, U extends T>(test: (value: T, index: number) => value is U): Stage<T, U>;
/** Keeps the elements for which `test` gives, or promises, a truthy value. */
export function filter<T extends Wider, Wider = T>(test: Callback<Wider, unknown>): Stage<T, T>;
export function filter<T>(test: Callback<T, unknown>): Stage<T, T> {
  return stage(passes.filter(test));
}

/** Drops `null` and `undefined`. Other falsy elements stay. */
export function compact(): <T, S extends Source<unknown> = never>(
  xs: Source<T> | S,
) => AsyncIterable<NonNullable<T | ElementOf<S>>>;
export function compact<T>(): Stage<T, T> {
  checkCalled(arguments.length, "compact");
  return stage(passes.compact<T>());
}

class Flattened<T, U> extends Staged<T, U> {
  constructor(
    source: Source<T>,
    start: StartPass<T, U>,
    readonly f: Callback<T, Source<U>>,
  ) {
    super(source, start);
    watchEach(source);
  }

  override async *iterate(): AsyncGenerator<U, void> {
    const { f } = this;
    let index = 0;
    for await (const x of settled(this.source)) for await (const y of settled(await f(x, index++))) yield y;
  }
}

/** Replaces each element by the elements of the stream, sync or async, that `f` gives for it. */
export function flatMap<T, U, S extends Source<unknown> = never>(
  f: Callback<T, Source<U> | S>,
): Stage<T, U | ElementOf<S>>;
export function flatMap<T, U>(f: Callback<T, Source<U>>): Stage<T, U> {
  const start = passes.flatMap(f as (x: T) => Iterable<U>);
  return (xs) => new AsyncLazy(new Flattened(xs, start, f));
}

/** Replaces each element, itself a stream, sync or async, by its elements. */
export function flat(): <S extends Source<unknown>>(xs: Source<S>) => AsyncIterable<ElementOf<S>>;
export function flat<T>(): Stage<Source<T>, T> {
  checkCalled(arguments.length, "flat");
  return flatMap<Source<T>, T>(passes.identity);
}

/**
 * The first `count` elements; the one after them is never pulled.
 * In a thread, a clause that makes them the prefix.
 */
export function take<T>(count: number): <U extends T>(xs: Source<U>) => Taken<U>;
/**
 * A clause of a thread: the prefix is what `choose` returns, and the stream advances by its length.
 * `choose` gets a re-iterable async view of the rest of the stream, good until its result has been read.
 */
export function take<T>(choose: TakeFunction<T> | Awaitable<Source<T>>): (xs: Source<T>) => Taken<T>;
export function take<T>(argument: unknown): Stage<T, T> {
  const taker = checkTakeArgument(argument);
  return asTake(taker, (xs: Source<T>) => {
    const count = stageCount(taker);
    return stage<T, T>(passes.take<T>(count))(limited(xs, count));
  });
}

/** The leading elements that pass a type guard, narrowed. */
export function takeWhile<T, U extends T>(test: (value: T, index: number) => value is U): (xs: Source<T>) => Taken<U>;
/**
 * The leading elements that pass `test`.
 * In a thread, a clause that makes them the prefix; the first to fail stays in the stream.
 */
export function takeWhile<T extends Wider, Wider = T>(test: Callback<Wider, unknown>): (xs: Source<T>) => Taken<T>;
export function takeWhile<T>(test: Callback<T, unknown>): Stage<T, T> {
  return asTake({ test }, stage<T, T>(passes.takeWhile(test)));
}

/** All but the first `count` elements. */
export function drop(count: number): <T, S extends Source<unknown> = never>(
  xs: Source<T> | S,
) => AsyncIterable<T | ElementOf<S>>;
export function drop<T>(count: number): Stage<T, T> {
  return stage(passes.drop<T>(count));
}

/** The elements from the first that fails `test` onwards. */
export function dropWhile<T extends Wider, Wider = T>(test: Callback<Wider, unknown>): Stage<T, T> {
  return stage(passes.dropWhile<T>(test));
}

/** The running results of a `reduce`: one for each element, without `initial` itself. */
export function scan<T, A>(f: (accumulator: A, value: T, index: number) => Awaitable<A>, initial: A): Stage<T, A> {
  return stage(passes.scan(f as (accumulator: A, value: T) => A, initial));
}

/** Calls `f` with each element as it passes, and waits for it. */
export function tap<T extends Wider, Wider = T>(f: Callback<Wider, unknown>): Stage<T, T> {
  return stage(passes.tap<T>(f));
}

/** Drops each element that is `equal` to an earlier one, or whose `key` is. */
export function distinct<T extends Wider, Wider = T>(key?: Callback<Wider, unknown>): Stage<T, T> {
  return stage(passes.distinct<T>(key));
}

/** Arrays of `size` elements in a row; the last may be shorter. */
export function chunk<N extends number>(size: N): <T, S extends Source<unknown> = never>(
  xs: Source<T> | S,
) => AsyncIterable<ChunkOf<T | ElementOf<S>, N>>;
export function chunk<T>(size: number): Stage<T, T[]> {
  return stage(passes.chunk<T>(size));
}

/** Every run of `size` neighbours, each a new array; none if the stream is shorter. */
export function windows<N extends number>(size: N): <T, S extends Source<unknown> = never>(
  xs: Source<T> | S,
) => AsyncIterable<WindowOf<T | ElementOf<S>, N>>;
export function windows<T>(size: number): Stage<T, T[]> {
  return stage(passes.windows<T>(size));
}

/** Arrays of neighbours, with a new one wherever `test` passes for two elements in a row. */
export function splitWhen<T extends Wider, Wider = T>(
  test: (previous: Wider, next: Wider) => unknown,
): Stage<T, [T, ...T[]]> {
  return stage(passes.splitWhen<T>(test));
}

type SortKey<T> = Callback<T, Sortable> | Descending<Callback<T, Sortable>>;

/**
 * A stable order by `<` on each key in turn, with `undefined`, `null` and NaN last. Each key is computed once for each
 * element. Before `take(n)`, only `n` elements are kept.
 */
export function sortBy<T>(...keys: SortKey<NoInfer<T>>[]): Stage<T, T>;
/** Outside a pipeline, the keys decide the type of the elements. */
export function sortBy<T>(...keys: SortKey<T>[]): Stage<T, T>;
export function sortBy<T>(...keys: SortKey<T>[]): Stage<T, T> {
  return stage(ordering.sortBy<T>(keys));
}

/** A key of `sortBy` by which the greatest come first. Missing keys still come last. */
export function descending<T>(key: Callback<T, Sortable>): Descending<Callback<T, Sortable>> {
  return ordering.descending(key as (value: T) => Sortable);
}

/** A stable order: `compare(a, b)` gives, or promises, a negative number if `a` comes first. */
export function sort<T extends Wider, Wider = T>(compare: (a: Wider, b: Wider) => Awaitable<number>): Stage<T, T> {
  checkFunction(compare, "sort");
  return stage(ordering.arranged<T>((items) => sortAsync(items, compare)));
}

/** The elements from the last to the first. */
export function reverse(): <T, S extends Source<unknown> = never>(xs: Source<T> | S) => AsyncIterable<T | ElementOf<S>>;
export function reverse<T>(): Stage<T, T> {
  checkCalled(arguments.length, "reverse");
  return stage(ordering.reverse<T>());
}
