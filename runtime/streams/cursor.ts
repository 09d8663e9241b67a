// The pull protocol under every stream. Unlike an iterator it allocates nothing per element.
//
// Invariants, which compiled loops keep too:
// - Making a cursor does nothing; a source is opened by its first pull.
// - A cursor that gives DONE has closed all that it opened, and is not pulled again.
// - `close` may be called at any time, any number of times. Inner streams close before outer ones.

export const DONE: unique symbol = /* @__PURE__ */ Symbol("done");
export type Done = typeof DONE;

/** V8 cannot tell that an imported constant is a symbol, and would compare any element with it the slow way. */
export const isDone = (x: unknown): x is Done => typeof x === "symbol" && x === DONE;

export interface Cursor<T> {
  next(): T | Done;
  close(): void;
  /** Opens a plain source ahead of its first pull. */
  start?(): void;
}

/** Whether reading `xs` by index is what its own iterator would do. */
export const isIndexed = (xs: unknown): xs is ArrayLike<unknown> =>
  Array.isArray(xs)
    ? xs[Symbol.iterator] === Array.prototype[Symbol.iterator]
    : ArrayBuffer.isView(xs) && (xs as Int8Array)[Symbol.iterator] === Int8Array.prototype[Symbol.iterator];

class IndexCursor<T> implements Cursor<T> {
  readonly #items: ArrayLike<T>;
  #index = 0;

  constructor(items: ArrayLike<T>) {
    this.#items = items;
  }

  next(): T | Done {
    return this.#index < this.#items.length ? this.#items[this.#index++] : DONE;
  }

  close(): void {}
}

export function checkResult<R>(result: R): R {
  if (typeof result !== "object" ? typeof result !== "function" : result === null) {
    throw new TypeError("An iterator gave a result that is not an object.");
  }
  return result;
}

export function finish(iterator: Iterator<unknown>): void {
  const method = iterator.return;
  if (method != null) checkResult(method.call(iterator));
}

/** Speaks the iterator protocol step for step as `for…of` does. */
class IteratorCursor<T> implements Cursor<T> {
  #source: Iterable<T> | undefined;
  #iterator: Iterator<T> | undefined;
  #next: Iterator<T>["next"] | undefined;
  #isOpen = false;

  constructor(source: Iterable<T>) {
    this.#source = source;
  }

  start(): void {
    this.#iterator = this.#source![Symbol.iterator]();
    // A memoised stream must not be held by its head.
    this.#source = undefined;
    this.#next = this.#iterator.next;
    this.#isOpen = true;
  }

  next(): T | Done {
    if (this.#iterator === undefined) this.start();
    // An iterator that throws or ends is not closed.
    this.#isOpen = false;
    const result = checkResult(this.#next!.call(this.#iterator));
    if (result.done) return DONE;
    const value = result.value;
    this.#isOpen = true;
    return value;
  }

  close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    finish(this.#iterator!);
  }
}

/** What a source or a stage returns, compiled or not. */
export class Lazy<T> implements Iterable<T> {
  readonly #iterate: () => Iterator<T>;
  readonly #open: (() => Cursor<T>) | undefined;

  constructor(iterate: () => Iterator<T>, open?: () => Cursor<T>) {
    this.#iterate = iterate;
    this.#open = open;
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#iterate();
  }

  static cursorOf<T>(xs: Lazy<T>): Cursor<T> | undefined {
    return xs.#open?.();
  }
}

/** Reads a pipeline as `for…of` would, so that one which throws has already closed itself. */
export const plainCursor = <T>(xs: Iterable<T>): Cursor<T> =>
  isIndexed(xs) ? new IndexCursor(xs as ArrayLike<T>) : new IteratorCursor(xs);

export const cursor = <T>(xs: Iterable<T>): Cursor<T> => (xs instanceof Lazy && Lazy.cursorOf<T>(xs)) || plainCursor(xs);

type Closable = { close(): void } | undefined;

/** Closes after a throw. As in `for…of`, the error under way wins over any from closing. */
export function abandon(...cursors: Closable[]): void {
  for (const open of cursors) {
    try {
      open?.close();
    } catch {
      // See above.
    }
  }
}

/** Closes all, in order, even if one throws. */
export function close(...cursors: Closable[]): void {
  try {
    for (const open of cursors) open?.close();
  } catch (error) {
    abandon(...cursors);
    throw error;
  }
}

function* elements<T>(source: Cursor<T>): Generator<T, void> {
  try {
    for (let x; !isDone((x = source.next())); ) yield x;
  } catch (error) {
    abandon(source);
    throw error;
  } finally {
    source.close();
  }
}

/** A re-iterable stream that calls `open` for each pass. */
export const fromCursor = <T>(open: () => Cursor<T>): Iterable<T> => new Lazy(() => elements(open()), open);

/** Visits each element until `visit` gives a truthy value, and says whether it did. */
export function drain<T>(xs: Iterable<T>, visit: (value: T, index: number) => unknown): boolean {
  if (isIndexed(xs)) {
    for (let index = 0; index < xs.length; index++) if (visit(xs[index] as T, index)) return true;
    return false;
  }
  const source = cursor(xs);
  try {
    for (let index = 0, x; !isDone((x = source.next())); ) {
      if (visit(x, index++)) {
        source.close();
        return true;
      }
    }
    return false;
  } catch (error) {
    abandon(source);
    throw error;
  }
}
