import { checkFunction } from "./checks.js";
import { DONE, plainCursor, type Done } from "./cursor.js";
import type { ElementOf } from "./types.js";

/** A persistent lazy list. Each element is computed once, when first needed, and then kept. */
export interface Stream<T> extends Iterable<T> {
  readonly isEmpty: boolean;
  /** A `RangeError` on an empty stream. */
  readonly first: T;
  /** A `RangeError` on an empty stream. */
  readonly rest: Stream<T>;
}

/** Remembers an error too: a source that has thrown cannot be asked again. */
function once<T>(compute: () => T): () => T {
  let recall = (): T => {
    recall = () => {
      throw new TypeError("This part of the stream needs itself to be computed.");
    };
    try {
      const value = compute();
      recall = () => value;
    } catch (error) {
      recall = () => {
        throw error;
      };
    }
    return recall();
  };
  return () => recall();
}

// Not private fields, which cannot be had through a Proxy.
const HEAD = /* @__PURE__ */ Symbol("head");
const TAIL = /* @__PURE__ */ Symbol("tail");

class Memoised<T> implements Stream<T> {
  declare readonly [HEAD]: () => T | Done;
  declare readonly [TAIL]: () => Stream<T>;

  constructor(head: () => T | Done, tail: () => Stream<T>) {
    this[HEAD] = once(head);
    this[TAIL] = once(tail);
  }

  get isEmpty(): boolean {
    return this[HEAD]() === DONE;
  }

  get first(): T {
    if (this.isEmpty) throw lacking("first");
    return this[HEAD]() as T;
  }

  get rest(): Stream<T> {
    if (this.isEmpty) throw lacking("rest");
    return this[TAIL]();
  }

  [Symbol.iterator](): Iterator<T> {
    return walk(this);
  }
}

const lacking = (part: string): RangeError => new RangeError(`An empty stream has no ${part}.`);

// Not a method, whose `this` would keep every element alive.
function* walk<T>(stream: Stream<T>): Generator<T, void> {
  for (; !stream.isEmpty; stream = stream.rest) yield stream.first;
}

/**
 * A `Stream` of the elements of `xs`, which is read at most once, and only as far as needed.
 * Stopping early leaves `xs` open, since the stream may yet be read further.
 */
export function toStream<T, S extends Iterable<unknown> = never>(xs: Iterable<T> | S): Stream<T | ElementOf<S>>;
export function toStream<T>(xs: Iterable<T>): Stream<T> {
  if (xs instanceof Memoised) return xs as Stream<T>;
  const source = plainCursor(xs);
  const remaining = (): Stream<T> => new Memoised(() => source.next(), remaining);
  return remaining();
}

/**
 * A `Stream` that starts with `first`. `rest` is called once, when what follows is first needed.
 *
 * @example
 * const from = (n: number): Stream<number> => streamCons(n, () => from(n + 1));
 */
export function streamCons<T, S extends Iterable<unknown> = never>(
  first: T,
  rest: () => Iterable<T> | S,
): Stream<T | ElementOf<S>>;
export function streamCons<T>(first: T, rest: () => Iterable<T>): Stream<T> {
  checkFunction(rest, "streamCons");
  return new Memoised(() => first, () => toStream(rest()));
}

/** The `Stream` with no elements. */
export const emptyStream: Stream<never> = /* @__PURE__ */ toStream<never>([]);
