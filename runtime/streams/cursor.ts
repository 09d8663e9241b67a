// The two ways to read a stream: `feed` pushes it into a sink, and a cursor pulls it. Neither allocates per element.
//
// Invariants, which compiled loops keep too:
// - Making a cursor does nothing; a source is opened by its first pull.
// - A cursor that gives DONE has closed all that it opened, and is not pulled again.
// - `close` may be called at any time, any number of times. Inner streams close before outer ones.
// - Pushing opens, pulls and closes sources at just the moments when pulling would.
import type { Sink } from "./sinks.js";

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

/** Whether reading `xs` by index is what its own iterator would do. That of a detached typed array throws. */
export const isIndexed = (xs: unknown): xs is ArrayLike<unknown> =>
  Array.isArray(xs)
    ? xs[Symbol.iterator] === Array.prototype[Symbol.iterator]
    : ArrayBuffer.isView(xs) &&
      (xs as Int8Array)[Symbol.iterator] === Int8Array.prototype[Symbol.iterator] &&
      (xs as Int8Array).length > 0;

/** For the end of a read by index: throws as the iterator would, if `xs` has lost its buffer meanwhile. */
export function checkAttached(xs: ArrayLike<unknown>): void {
  if (xs.length === 0 && ArrayBuffer.isView(xs)) Int8Array.prototype.keys.call(xs);
}

class IndexCursor<T> implements Cursor<T> {
  readonly #items: ArrayLike<T>;
  #index = 0;

  constructor(items: ArrayLike<T>) {
    this.#items = items;
  }

  next(): T | Done {
    if (this.#index < this.#items.length) return this.#items[this.#index++];
    checkAttached(this.#items);
    return DONE;
  }

  close(): void {}
}

export function checkResult<R>(result: R): R {
  if (typeof result !== "object" ? typeof result !== "function" : result === null) {
    // In V8's words, since a loop may meet the same fault through `for…of`.
    throw new TypeError(`Iterator result ${String(result)} is not an object`);
  }
  return result;
}

export function finish(iterator: Iterator<unknown>): void {
  const method = iterator.return;
  if (method != null) checkResult(Reflect.apply(method, iterator, []));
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
    const result = checkResult(Reflect.apply(this.#next!, this.#iterator, []) as IteratorResult<T>);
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

/** How one of our own streams is read. */
export interface Plan<T> {
  open(): Cursor<T>;
  /** Does what `feed` does. */
  run?(sink: Sink<T>): boolean;
  /** In place of a generator over `open`. */
  iterate?(): Iterator<T>;
}

export const PLAN: unique symbol = /* @__PURE__ */ Symbol("plan");

/** What a source or a stage returns. Compiled, it is made from a generator function. */
export class Lazy<T> implements Iterable<T> {
  /** Not private, so that it can be had through a Proxy; a function, so that a store does not wrap what it holds. */
  declare readonly [PLAN]: () => Plan<T> | (() => Iterator<T>);

  constructor(given: Plan<T> | (() => Iterator<T>), open?: () => Cursor<T>) {
    const plan = open ? { open, iterate: given as () => Iterator<T> } : given;
    this[PLAN] = () => plan;
  }

  [Symbol.iterator](): Iterator<T> {
    const plan = this[PLAN]();
    return typeof plan === "function" ? plan() : (plan.iterate?.() ?? elements(plan.open()));
  }
}

export function planOf<T>(xs: Iterable<T>): Plan<T> | undefined {
  const plan = xs instanceof Lazy ? (xs as Lazy<T>)[PLAN]() : undefined;
  return typeof plan === "function" ? undefined : plan;
}

/** Reads a pipeline as `for…of` would, so that one which throws has already closed itself. */
export const plainCursor = <T>(xs: Iterable<T>): Cursor<T> =>
  isIndexed(xs) ? new IndexCursor(xs as ArrayLike<T>) : new IteratorCursor(xs);

export const cursor = <T>(xs: Iterable<T>): Cursor<T> => planOf(xs)?.open() ?? plainCursor(xs);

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
export const fromCursor = <T>(open: () => Cursor<T>): Iterable<T> => new Lazy({ open });

/** Pushes each element until `sink` says to stop, and says whether it did. */
export function feed<T>(xs: Iterable<T>, sink: Sink<T>): boolean {
  if (isIndexed(xs)) return feedIndexed(xs as ArrayLike<T>, sink);
  const plan = planOf(xs);
  if (!plan) return feedIterable(xs, sink);
  return plan.run ? plan.run(sink) : feedCursor(plan.open(), sink);
}

function feedIndexed<T>(xs: ArrayLike<T>, sink: Sink<T>): boolean {
  for (let i = 0; i < xs.length; i++) if (sink.push(xs[i])) return true;
  checkAttached(xs);
  return false;
}

function feedIterable<T>(xs: Iterable<T>, sink: Sink<T>): boolean {
  for (const x of xs) if (sink.push(x)) return true;
  return false;
}

export function feedCursor<T>(source: Cursor<T>, sink: Sink<T>): boolean {
  try {
    for (let x; !isDone((x = source.next())); ) {
      if (sink.push(x)) {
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

/** Visits each element until `visit` gives a truthy value, and says whether it did. */
export function drain<T>(xs: Iterable<T>, visit: (value: T, index: number) => unknown): boolean {
  let index = 0;
  return feed(xs, { push: (x) => !!visit(x, index++) });
}
