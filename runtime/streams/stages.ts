import { HashSet } from "../values/hash-set.js";
import { checkCount, checkFunction, checkOptionalFunction } from "./checks.js";
import { close, cursor, DONE, fromCursor, isDone, type Cursor, type Done } from "./cursor.js";
import { asTake, checkTakeArgument, stageCount, type Taken, type TakeFunction } from "./takes.js";
import type { Callback, Stage } from "./types.js";

/** `open` runs once for each pass, and makes that pass's `next`. */
const stage =
  <T, U>(open: (source: Cursor<T>) => () => U | Done): Stage<T, U> =>
  (xs) =>
    fromCursor(() => {
      const source = cursor(xs);
      return { next: open(source), close: () => source.close() };
    });

/** Keeps the elements that pass the test, which `makeTest` makes anew for each pass. */
const keeping = <T>(makeTest: () => Callback<T, unknown>): Stage<T, T> =>
  stage((source) => {
    const test = makeTest();
    let index = 0;
    return () => {
      for (;;) {
        const x = source.next();
        if (isDone(x) || test(x, index++)) return x;
      }
    };
  });

function stop(source: Cursor<unknown>): Done {
  source.close();
  return DONE;
}

/** Replaces each element by what `f` gives for it. */
export function map<T, U>(f: Callback<T, U>): Stage<T, U> {
  checkFunction(f, "map");
  return stage((source) => {
    let index = 0;
    return () => {
      const x = source.next();
      return isDone(x) ? DONE : f(x, index++);
    };
  });
}

/** Keeps the elements that pass a type guard, and narrows their type. */
export function filter<T, U extends T>(test: (value: T, index: number) => value is U): Stage<T, U>;
/** Keeps the elements for which `test` gives a truthy value. */
export function filter<T extends Wider, Wider = T>(test: Callback<Wider, unknown>): Stage<T, T>;
export function filter<T>(test: Callback<T, unknown>): Stage<T, T> {
  checkFunction(test, "filter");
  return keeping(() => test);
}

/** Replaces each element by the elements of the stream that `f` gives for it. */
export function flatMap<T, U>(f: Callback<T, Iterable<U>>): Stage<T, U> {
  checkFunction(f, "flatMap");
  return (xs) =>
    fromCursor(() => {
      const outer = cursor(xs);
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
    });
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
    return stage<T, T>((source) => {
      let taken = 0;
      return () => (taken++ < count ? source.next() : stop(source));
    })(xs);
  });
}

/** The leading elements that pass a type guard, narrowed. */
export function takeWhile<T, U extends T>(test: (value: T, index: number) => value is U): (xs: Iterable<T>) => Taken<U>;
/**
 * The leading elements for which `test` gives a truthy value.
 * In a thread, a clause that makes them the prefix; the first to fail stays in the stream.
 */
export function takeWhile<T extends Wider, Wider = T>(test: Callback<Wider, unknown>): (xs: Iterable<T>) => Taken<T>;
export function takeWhile<T>(test: Callback<T, unknown>): Stage<T, T> {
  checkFunction(test, "takeWhile");
  return asTake(
    { test },
    stage<T, T>((source) => {
      let index = 0;
      return () => {
        const x = source.next();
        return isDone(x) || test(x, index++) ? x : stop(source);
      };
    }),
  );
}

/** All but the first `count` elements. */
export function drop(count: number): <T>(xs: Iterable<T>) => Iterable<T>;
export function drop<T>(count: number): Stage<T, T> {
  const dropped = checkCount(count, "drop");
  return filter((_value, index) => index >= dropped);
}

/** The elements from the first that fails `test` onwards. */
export function dropWhile<T extends Wider, Wider = T>(test: Callback<Wider, unknown>): Stage<T, T> {
  checkFunction(test, "dropWhile");
  return keeping(() => {
    let isPast = false;
    return (x, index) => (isPast ||= !test(x, index));
  });
}

/** The running results of a `reduce`: one for each element, without `initial` itself. */
export function scan<T, A>(f: (accumulator: A, value: T, index: number) => A, initial: A): Stage<T, A> {
  checkFunction(f, "scan");
  return stage((source) => {
    let accumulator = initial;
    let index = 0;
    return () => {
      const x = source.next();
      return isDone(x) ? DONE : (accumulator = f(accumulator, x, index++));
    };
  });
}

/** Calls `f` with each element as it passes. */
export function tap<T extends Wider, Wider = T>(f: Callback<Wider, unknown>): Stage<T, T> {
  checkFunction(f, "tap");
  return map((x, index) => (f(x, index), x));
}

/** Drops each element that is `equal` to an earlier one, or whose `key` is. */
export function distinct<T extends Wider, Wider = T>(key?: Callback<Wider, unknown>): Stage<T, T> {
  checkOptionalFunction(key, "distinct");
  return keeping(() => {
    const seen = new HashSet<unknown>();
    return (x, index) => isNew(seen, key ? key(x, index) : x);
  });
}

/** Adds `key`, hashing it once, and says whether it was missing. */
export const isNew = <K>(seen: HashSet<K>, key: K): boolean => seen.size < seen.add(key).size;

/** Arrays of `size` elements in a row; the last may be shorter. */
export function chunk(size: number): <T>(xs: Iterable<T>) => Iterable<T[]>;
export function chunk<T>(size: number): Stage<T, T[]> {
  const full = checkCount(size, "chunk", 1);
  return stage((source) => {
    let isEnded = false;
    return () => {
      const items: T[] = [];
      while (!isEnded && items.length < full) {
        const x = source.next();
        if (isDone(x)) isEnded = true;
        else items.push(x);
      }
      return items.length > 0 ? items : DONE;
    };
  });
}

/** Every run of `size` neighbours, each a new array; none if the stream is shorter. */
export function windows(size: number): <T>(xs: Iterable<T>) => Iterable<T[]>;
export function windows<T>(size: number): Stage<T, T[]> {
  const full = checkCount(size, "windows", 1);
  return stage((source) => {
    const recent: T[] = [];
    return () => {
      if (recent.length === full) recent.shift();
      while (recent.length < full) {
        const x = source.next();
        if (isDone(x)) return DONE;
        recent.push(x);
      }
      return recent.slice();
    };
  });
}
