import { checkFunction } from "../streams/checks.js";
import { DONE } from "../streams/cursor.js";
import * as sync from "../streams/sources.js";
import { abandonAsync, AsyncCursor, AsyncLazy, awaitEach, closeAsync, feed, settled } from "./cursor.js";
import { map } from "./stages.js";
import type { Awaitable, Settled, Sources } from "./types.js";
import { watch } from "./watch.js";

const lift = <T>(xs: Iterable<T>): AsyncIterable<T> =>
  new AsyncLazy<T>({ iterate: () => awaitEach(xs), run: (sink) => feed(xs, sink) });

/** The numbers from `start` up to, but not including, `end`. Element `i` is `start + i * step`. */
export function range(start: number, end: number, step?: number): AsyncIterable<number> {
  return lift(sync.range(start, end, step));
}

/** `start`, `start + 1`, and so on without end. */
export function naturals(start?: number): AsyncIterable<number> {
  return lift(sync.naturals(start));
}

/** `x`, `f(x)`, `f(f(x))`, and so on without end, each awaited. `f` runs only when the next element is wanted. */
export function iterate<T>(f: (value: T) => Awaitable<T>, x: Awaitable<T>): AsyncIterable<T> {
  checkFunction(f, "iterate");
  return new AsyncLazy<T>(async function* () {
    for (let current = await x; ; current = await f(current)) yield current;
  });
}

/** A stream grown from `seed`: `step` gives an element and the next state, or `undefined` to end. Suits paged APIs. */
export function unfold<S, T>(step: (state: S) => Awaitable<readonly [T, S] | undefined>, seed: S): AsyncIterable<T> {
  checkFunction(step, "unfold");
  return new AsyncLazy<T>(async function* () {
    // No callback of an async pipeline runs before its caller has gone on, compiled or not.
    await undefined;
    for (let state = seed; ; ) {
      const result = await step(state);
      if (result === undefined) return;
      const [value, next] = result;
      state = next;
      yield value;
    }
  });
}

/** Tuples of one element from each stream, pulled left to right. The first stream to end closes the others. */
export function zip<T extends readonly unknown[]>(...streams: Sources<T>): AsyncIterable<Settled<T>> {
  streams.forEach(watch);
  return new AsyncLazy<Settled<T>>(async function* () {
    const parts = streams.map((xs) => new AsyncCursor(xs));
    try {
      for (const part of parts) part.start();
      while (parts.length > 0) {
        const tuple: unknown[] = [];
        for (const part of parts) {
          const x = await part.next();
          if (x === DONE) return;
          tuple.push(x);
        }
        yield tuple as unknown as Settled<T>;
      }
    } catch (error) {
      await abandonAsync(...parts);
      throw error;
    } finally {
      await closeAsync(...parts);
    }
  });
}

/** The streams one after another. Each is opened only when it is reached. */
export function concat<T extends readonly unknown[]>(...streams: Sources<T>): AsyncIterable<Awaited<T[number]>> {
  streams.forEach(watch);
  return new AsyncLazy<Awaited<T[number]>>(async function* () {
    for (const xs of streams) for await (const x of settled<T[number]>(xs)) yield x;
  });
}

/** `f(x, y, …)` over one or more streams, lazily, ending with the shortest. */
export function streamMap<T extends readonly [unknown, ...unknown[]], R>(
  f: (...values: Settled<T>) => Awaitable<R>,
  ...streams: Sources<T>
): AsyncIterable<R> {
  checkFunction(f, "streamMap");
  return map((values: Settled<T>) => f(...values))(zip<T>(...streams));
}
