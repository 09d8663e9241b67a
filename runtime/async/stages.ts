import { checkCount, checkFunction, checkOptionalFunction } from "../streams/checks.js";
import { isNew } from "../streams/stages.js";
import { asTake, checkTakeArgument, stageCount } from "../streams/takes.js";
import { HashSet } from "../values/hash-set.js";
import { AsyncLazy, settled } from "./cursor.js";
import type { Awaitable, Callback, Source, Stage, TakeFunction, Taken } from "./types.js";

const stage =
  <T, U>(run: (xs: AsyncIterable<T>) => AsyncIterator<U>): Stage<T, U> =>
  (xs) =>
    new AsyncLazy(() => run(settled(xs)));

/** Keeps the elements that pass the test, which `makeTest` makes anew for each pass. */
const keeping = <T>(makeTest: () => Callback<T, unknown>): Stage<T, T> =>
  stage<T, T>(async function* (xs) {
    const test = makeTest();
    let index = 0;
    for await (const x of xs) if (await test(x, index++)) yield x;
  });

/** Replaces each element by what `f` gives for it, one at a time. */
export function map<T, U>(f: Callback<T, U>): Stage<T, U> {
  checkFunction(f, "map");
  return stage<T, U>(async function* (xs) {
    let index = 0;
    for await (const x of xs) yield f(x, index++);
  });
}

/** Keeps the elements that pass a type guard, and narrows their type. */
export function filter<T, U extends T>(test: (value: T, index: number) => value is U): Stage<T, U>;
/** Keeps the elements for which `test` gives, or promises, a truthy value. */
export function filter<T extends Wider, Wider = T>(test: Callback<Wider, unknown>): Stage<T, T>;
export function filter<T>(test: Callback<T, unknown>): Stage<T, T> {
  checkFunction(test, "filter");
  return keeping(() => test);
}

/** Replaces each element by the elements of the stream, sync or async, that `f` gives for it. */
export function flatMap<T, U>(f: Callback<T, Source<U>>): Stage<T, U> {
  checkFunction(f, "flatMap");
  return stage<T, U>(async function* (xs) {
    let index = 0;
    for await (const x of xs) for await (const y of settled(await f(x, index++))) yield y;
  });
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
  return asTake(taker, (source: Source<T>) => {
    const count = stageCount(taker);
    return stage<T, T>(async function* (xs) {
      let taken = 0;
      if (count === 0) return;
      for await (const x of xs) {
        yield x;
        if (++taken >= count) return;
      }
    })(source);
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
  checkFunction(test, "takeWhile");
  return asTake(
    { test },
    stage<T, T>(async function* (xs) {
      let index = 0;
      for await (const x of xs) {
        if (!(await test(x, index++))) return;
        yield x;
      }
    }),
  );
}

/** All but the first `count` elements. */
export function drop(count: number): <T>(xs: Source<T>) => AsyncIterable<T>;
export function drop<T>(count: number): Stage<T, T> {
  const dropped = checkCount(count, "drop");
  return filter((_value, index) => index >= dropped);
}

/** The elements from the first that fails `test` onwards. */
export function dropWhile<T extends Wider, Wider = T>(test: Callback<Wider, unknown>): Stage<T, T> {
  checkFunction(test, "dropWhile");
  return keeping(() => {
    let isPast = false;
    return async (x, index) => (isPast ||= !(await test(x, index)));
  });
}

/** The running results of a `reduce`: one for each element, without `initial` itself. */
export function scan<T, A>(f: (accumulator: A, value: T, index: number) => Awaitable<A>, initial: A): Stage<T, A> {
  checkFunction(f, "scan");
  return stage<T, A>(async function* (xs) {
    let accumulator = initial;
    let index = 0;
    for await (const x of xs) yield (accumulator = await f(accumulator, x, index++));
  });
}

/** Calls `f` with each element as it passes, and waits for it. */
export function tap<T extends Wider, Wider = T>(f: Callback<Wider, unknown>): Stage<T, T> {
  checkFunction(f, "tap");
  return keeping(() => async (x, index) => (await f(x, index), true));
}

/** Drops each element that is `equal` to an earlier one, or whose `key` is. */
export function distinct<T extends Wider, Wider = T>(key?: Callback<Wider, unknown>): Stage<T, T> {
  checkOptionalFunction(key, "distinct");
  return keeping(() => {
    const seen = new HashSet<unknown>();
    return async (x, index) => isNew(seen, key ? await key(x, index) : x);
  });
}

/** Arrays of `size` elements in a row; the last may be shorter. */
export function chunk(size: number): <T>(xs: Source<T>) => AsyncIterable<T[]>;
export function chunk<T>(size: number): Stage<T, T[]> {
  const full = checkCount(size, "chunk", 1);
  return stage<T, T[]>(async function* (xs) {
    let items: T[] = [];
    for await (const x of xs) {
      if (items.push(x) < full) continue;
      yield items;
      items = [];
    }
    if (items.length > 0) yield items;
  });
}

/** Every run of `size` neighbours, each a new array; none if the stream is shorter. */
export function windows(size: number): <T>(xs: Source<T>) => AsyncIterable<T[]>;
export function windows<T>(size: number): Stage<T, T[]> {
  const full = checkCount(size, "windows", 1);
  return stage<T, T[]>(async function* (xs) {
    const recent: T[] = [];
    for await (const x of xs) {
      if (recent.push(x) > full) recent.shift();
      if (recent.length === full) yield recent.slice();
    }
  });
}
