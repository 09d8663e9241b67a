import { checkCalled, checkFunction } from "./checks.js";
import { close, cursor, DONE, isDone, Lazy, type Cursor, type Done } from "./cursor.js";
import { limited, stage, Staged } from "./driver.js";
import * as ordering from "./ordering.js";
import * as passes from "./passes.js";
import type { StartPass } from "./sinks.js";
import { asTake, checkTakeArgument, stageCount, type Taken, type TakeFunction } from "./takes.js";
import type { Callback, ChunkOf, Collector, Descending, ElementOf, Sortable, Stage, WindowOf } from "./types.js";

/** Replaces each element by what `f` gives for it. */
export function map<T, U>(f: Callback<T, U>): Stage<T, U> {
  return stage(passes.map(f));
}

/** Keeps the elements that pass a type guard, and narrows their type. */
export function filter<T, U extends T>(test: (value: T, index: number) => value is U): Stage<T, U>;
/** Keeps the elements for which `test` gives a truthy value. */
export function filter<T extends Wider, Wider = T>(test: Callback<Wider, unknown>): Stage<T, T>;
export function filter<T>(test: Callback<T, unknown>): Stage<T, T> {
  return stage(passes.filter(test));
}

/** Drops `null` and `undefined`. Other falsy elements stay. */
export function compact(): <T, S extends Iterable<unknown> = never>(
  xs: Iterable<T> | S,
) => Iterable<NonNullable<T | ElementOf<S>>>;
export function compact<T>(): Stage<T, T> {
  checkCalled(arguments.length, "compact");
  return stage(passes.compact());
}

class Flattened<T, U> extends Staged<T, U> {
  constructor(
    source: Iterable<T>,
    start: StartPass<T, U>,
    readonly f: Callback<T, Iterable<U>>,
  ) {
    super(source, start);
  }

  override open(): Cursor<U> {
    const { f } = this;
    const outer = cursor(this.source);
    let inner: Cursor<U> | undefined;
    let index = 0;
    return {
      next(): U | Done {
        for (;;) {
          const y = inner ? inner.next() : DONE;
          if (!isDone(y)) return y;
          const x = outer.next();
          if (isDone(x)) return DONE;
          inner = cursor(f(x, index++));
        }
      },
      close: () => close(inner, outer),
    };
  }
}

/** Replaces each element by the elements of the stream that `f` gives for it. */
export function flatMap<T, U, S extends Iterable<unknown> = never>(
  f: Callback<T, Iterable<U> | S>,
): Stage<T, U | ElementOf<S>>;
export function flatMap<T, U>(f: Callback<T, Iterable<U>>): Stage<T, U> {
  const start = passes.flatMap(f);
  return (xs) => new Lazy(new Flattened(xs, start, f));
}

/** Replaces each element, itself a stream, by its elements. */
export function flat(): <S extends Iterable<unknown>>(xs: Iterable<S>) => Iterable<ElementOf<S>>;
export function flat<T>(): Stage<Iterable<T>, T> {
  checkCalled(arguments.length, "flat");
  return flatMap<Iterable<T>, T>(passes.identity);
}

/**
 * The first `count` elements; the one after them is never pulled.
 * In a thread, a clause that makes them the prefix.
 */
export function take<T>(count: number): <U extends T>(xs: Iterable<U>) => Taken<U>;
/**
 * A clause of a thread: the prefix is what `choose` returns, and the stream advances by its length.
 * `choose` gets a re-iterable view of the rest of the stream, good until its result has been read.
 * A call with a hole, `take(f(a, _))`, stands for `take((rest) => f(a, rest))`.
 */
export function take<T>(choose: TakeFunction<T> | Iterable<T>): (xs: Iterable<T>) => Taken<T>;
export function take<T>(argument: unknown): Stage<T, T> {
  const taker = checkTakeArgument(argument);
  return asTake(taker, (xs: Iterable<T>) => {
    const count = stageCount(taker);
    return stage(passes.take<T>(count))(limited(xs, count));
  });
}

/** The leading elements that pass a type guard, narrowed. */
export function takeWhile<T, U extends T>(test: (value: T, index: number) => value is U): Collector<T, Taken<U>>;
/**
 * The leading elements for which `test` gives a truthy value.
 * In a thread, a clause that makes them the prefix; the first to fail stays in the stream.
 */
export function takeWhile<T extends Wider, Wider = T>(test: Callback<Wider, unknown>): Collector<T, Taken<T>>;
export function takeWhile<T>(test: Callback<T, unknown>): Stage<T, T> {
  return asTake({ test }, stage(passes.takeWhile(test)));
}

/** All but the first `count` elements. */
export function drop(count: number): <T, S extends Iterable<unknown> = never>(
  xs: Iterable<T> | S,
) => Iterable<T | ElementOf<S>>;
export function drop<T>(count: number): Stage<T, T> {
  return stage(passes.drop(count));
}

/** The elements from the first that fails `test` onwards. */
export function dropWhile<T extends Wider, Wider = T>(test: Callback<Wider, unknown>): Stage<T, T> {
  return stage(passes.dropWhile<T>(test));
}

/** The running results of a `reduce`: one for each element, without `initial` itself. */
export function scan<T, A>(f: (accumulator: A, value: T, index: number) => A, initial: A): Stage<T, A> {
  return stage(passes.scan(f, initial));
}

/** Calls `f` with each element as it passes. */
export function tap<T extends Wider, Wider = T>(f: Callback<Wider, unknown>): Stage<T, T> {
  return stage(passes.tap<T>(f));
}

/** Drops each element that is `equal` to an earlier one, or whose `key` is. */
export function distinct<T extends Wider, Wider = T>(key?: Callback<Wider, unknown>): Stage<T, T> {
  return stage(passes.distinct<T>(key));
}

/** Arrays of `size` elements in a row; the last may be shorter. */
export function chunk<N extends number>(size: N): <T, S extends Iterable<unknown> = never>(
  xs: Iterable<T> | S,
) => Iterable<ChunkOf<T | ElementOf<S>, N>>;
export function chunk<T>(size: number): Stage<T, T[]> {
  return stage(passes.chunk(size));
}

/** Every run of `size` neighbours, each a new array; none if the stream is shorter. */
export function windows<N extends number>(size: N): <T, S extends Iterable<unknown> = never>(
  xs: Iterable<T> | S,
) => Iterable<WindowOf<T | ElementOf<S>, N>>;
export function windows<T>(size: number): Stage<T, T[]> {
  return stage(passes.windows(size));
}

/**
 * Arrays of neighbours, with a new one wherever `test` passes for two elements in a row.
 *
 * @example
 * streamPipe([1, 2, 5, 6], splitWhen((previous, next) => next > previous + 1)); // [1, 2], [5, 6]
 */
export function splitWhen<T extends Wider, Wider = T>(
  test: (previous: Wider, next: Wider) => unknown,
): Stage<T, [T, ...T[]]>;
export function splitWhen<T>(test: (previous: T, next: T) => unknown): Stage<T, T[]> {
  return stage(passes.splitWhen(test));
}

type SortKey<T> = Callback<T, Sortable> | Descending<Callback<T, Sortable>>;

/**
 * A stable order by `<` on each key in turn, with `undefined`, `null` and NaN last. Each key is computed once for each
 * element. Before `take(n)`, only `n` elements are kept.
 *
 * @example
 * streamPipe(players, sortBy(descending((p) => p.score), (p) => p.name), take(10), toArray());
 */
export function sortBy<T>(...keys: SortKey<NoInfer<T>>[]): Stage<T, T>;
/** Outside a pipeline, the keys decide the type of the elements. */
export function sortBy<T>(...keys: SortKey<T>[]): Stage<T, T>;
export function sortBy<T>(...keys: SortKey<T>[]): Stage<T, T> {
  return stage(ordering.sortBy<T>(keys));
}

/** A stable order, as an array's `sort` gives it: `compare(a, b)` is negative if `a` comes first. */
export function sort<T extends Wider, Wider = T>(compare: (a: Wider, b: Wider) => number): Stage<T, T> {
  checkFunction(compare, "sort");
  return stage(ordering.arranged<T>((items) => items.sort(compare)));
}

/** The elements from the last to the first. */
export function reverse(): <T, S extends Iterable<unknown> = never>(xs: Iterable<T> | S) => Iterable<T | ElementOf<S>>;
export function reverse<T>(): Stage<T, T> {
  checkCalled(arguments.length, "reverse");
  return stage(ordering.reverse());
}
