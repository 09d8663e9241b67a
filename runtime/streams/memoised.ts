import { checkFunction } from "./checks.js";
import { DONE, plainCursor, type Done } from "./cursor.js";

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

class Memoised<T> implements Stream<T> {
  readonly #head: () => T | Done;
  readonly #tail: () => Stream<T>;

  constructor(head: () => T | Done, tail: () => Stream<T>) {
    this.#head = once(head);
    this.#tail = once(tail);
  }

  get isEmpty(): boolean {
    return this.#head() === DONE;
  }

  get first(): T {
    return this.#expect("first")() as T;
  }

  get rest(): Stream<T> {
    this.#expect("rest");
    return this.#tail();
  }

  #expect(part: string): () => T | Done {
    if (this.isEmpty) throw new RangeError(`An empty stream has no ${part}.`);
    return this.#head;
  }

  [Symbol.iterator](): Iterator<T> {
    return walk(this);
  }
}

// Not a method, whose `this` would keep every element alive.
function* walk<T>(stream: Stream<T>): Generator<T, void> {
  for (; !stream.isEmpty; stream = stream.rest) yield stream.first;
}

/**
 * A `Stream` of the elements of `xs`, which is read at most once, and only as far as needed.
 * Stopping early leaves `xs` open, since the stream may yet be read further.
 */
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
export function streamCons<T>(first: T, rest: () => Iterable<T>): Stream<T> {
  checkFunction(rest, "streamCons");
  return new Memoised(() => first, () => toStream(rest()));
}

/** The `Stream` with no elements. */
export const emptyStream: Stream<never> = /* @__PURE__ */ toStream<never>([]);
