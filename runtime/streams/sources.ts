import { checkFunction, checkRange } from "./checks.js";
import { abandon, close, cursor, DONE, feedCursor, fromCursor, isDone, isIndexed, Lazy } from "./cursor.js";
import type { Cursor, Done, Plan } from "./cursor.js";
import type { Sink } from "./sinks.js";
import { flat, map } from "./stages.js";
import type { Streams } from "./types.js";

const computed = <T>(open: () => () => T | Done): Iterable<T> => fromCursor(() => ({ next: open(), close() {} }));

class Range implements Plan<number> {
  constructor(
    readonly start: number,
    readonly end: number,
    readonly step: number,
  ) {}

  open(): Cursor<number> {
    const { start, end, step } = this;
    let index = 0;
    const next = (): number | Done => {
      const x = start + index++ * step;
      return (step > 0 ? x < end : x > end) ? x : DONE;
    };
    return { next, close() {} };
  }

  run(sink: Sink<number>): boolean {
    const { start, end, step } = this;
    for (let index = 0; ; index++) {
      const x = start + index * step;
      if (!(step > 0 ? x < end : x > end)) return false;
      if (sink.push(x)) return true;
    }
  }
}

/**
 * The numbers from `start` up to, but not including, `end`; downwards when `step` is negative.
 * Element `i` is `start + i * step`, so rounding errors do not build up.
 */
export function range(start: number, end: number, step = 1): Iterable<number> {
  checkRange(start, end, step);
  return new Lazy(new Range(start, end, step));
}

/** `start`, `start + 1`, and so on without end. */
export function naturals(start = 0): Iterable<number> {
  checkRange(start, Infinity, 1, "naturals");
  return range(start, Infinity);
}

/** `x`, `f(x)`, `f(f(x))`, and so on without end. `f` runs only when the next element is wanted. */
export function iterate<T>(f: (value: T) => T, x: T): Iterable<T> {
  checkFunction(f, "iterate");
  return computed(() => {
    let current: T | Done = DONE;
    return () => (current = current === DONE ? x : f(current));
  });
}

/**
 * A stream grown from `seed`: `step` gives an element and the next state, or `undefined` to end.
 *
 * @example
 * unfold((n) => (n > 0 ? [n % 10, Math.floor(n / 10)] : undefined), 123); // 3, 2, 1
 */
export function unfold<S, T>(step: (state: S) => readonly [T, S] | undefined, seed: S): Iterable<T> {
  checkFunction(step, "unfold");
  return computed(() => {
    let state = seed;
    return () => {
      const result = step(state);
      if (result === undefined) return DONE;
      const [value, next] = result;
      state = next;
      return value;
    };
  });
}

/** Tuples of one element from each stream, pulled left to right. The first stream to end closes the others. */
export function zip<T extends readonly unknown[]>(...streams: Streams<T>): Iterable<T>;
export function zip(...streams: Iterable<unknown>[]): Iterable<unknown[]> {
  return new Lazy<unknown[]>({
    open: () => openZip(streams),
    run(sink) {
      const [xs, ys] = streams;
      const isPairOfArrays = streams.length === 2 && isArray(xs) && isArray(ys);
      return isPairOfArrays ? feedPairs(xs, ys, sink) : feedCursor(openZip(streams), sink);
    },
  });
}

const isArray = (xs: unknown): xs is unknown[] => Array.isArray(xs) && isIndexed(xs);

function feedPairs(xs: unknown[], ys: unknown[], sink: Sink<unknown[]>): boolean {
  for (let i = 0; i < xs.length && i < ys.length; i++) if (sink.push([xs[i], ys[i]])) return true;
  return false;
}

function openZip(streams: readonly Iterable<unknown>[]): Cursor<unknown[]> {
  const parts = streams.map(cursor);
  let isStarted = false;
  return {
    next(): unknown[] | Done {
      if (!isStarted) {
        isStarted = true;
        if (parts.length === 0) return DONE;
        // All are opened, so that all are closed even if the first is empty.
        for (const part of parts) part.start?.();
      }
      const tuple = new Array<unknown>(parts.length);
      for (let i = 0; i < parts.length; i++) {
        let x;
        try {
          x = parts[i].next();
        } catch (error) {
          abandon(parts[i]);
          throw error;
        }
        if (isDone(x)) {
          close(...parts);
          return DONE;
        }
        tuple[i] = x;
      }
      return tuple;
    },
    close: () => close(...parts),
  };
}

/** The streams one after another. Each is opened only when it is reached. */
export function concat<T extends readonly unknown[]>(...streams: Streams<T>): Iterable<T[number]> {
  return flat()(streams as readonly Iterable<T[number]>[]);
}

/**
 * `f(x, y, …)` over one or more streams, lazily, ending with the shortest.
 *
 * @example
 * streamMap((a, b) => a + b, [1, 2, 3], [10, 20]); // 11, 22
 */
export function streamMap<T extends readonly [unknown, ...unknown[]], R>(
  f: (...values: T) => R,
  ...streams: Streams<T>
): Iterable<R> {
  checkFunction(f, "streamMap");
  return map((values: T) => f(...values))(zip<T>(...streams));
}
