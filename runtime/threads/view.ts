// What a take function gets: the rest of the stream, to be read any number of times until its take is over.
import { DONE, Lazy, type Done } from "../streams/cursor.js";

export interface Sight<T> {
  has(ahead: number): boolean;
  peek(ahead: number): T;
}

export const outdated = (): TypeError => new TypeError("The view that a take function gets ends with its take.");

export const tooLong = (): RangeError => new RangeError("A take function gave more elements than the stream has left.");

/** Gives a pass the iterator helpers, where the engine has them. */
const BuiltInIterator = /* @__PURE__ */ (() => {
  function Base(): void {}
  Base.prototype = Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]())) as object;
  return Base as unknown as new () => object;
})();

/** Behaves as a generator would, at a fraction of the cost. */
class Pass<T> extends BuiltInIterator implements Iterator<T> {
  #view: View<T> | undefined;
  #ahead = 0;

  constructor(view: View<T>) {
    super();
    this.#view = view;
  }

  next(): IteratorResult<T> {
    const view = this.#view;
    this.#view = undefined;
    const done = view === undefined || !view.has(this.#ahead);
    if (!done) this.#view = view;
    return { value: done ? undefined : view.peek(this.#ahead++), done } as IteratorResult<T>;
  }

  return(value?: unknown): IteratorResult<T> {
    this.#view = undefined;
    return { value, done: true };
  }

  throw(error?: unknown): never {
    this.#view = undefined;
    throw error;
  }
}

export class View<T> implements Sight<T> {
  /** What the function is handed. */
  readonly rest: Iterable<T> = new Lazy<T>(
    () => new Pass(this),
    () => {
      let ahead = 0;
      return { next: (): T | Done => (this.has(ahead) ? this.peek(ahead++) : DONE), close() {} };
    },
  );
  #sight: Sight<T> | undefined;

  constructor(sight: Sight<T>) {
    this.#sight = sight;
  }

  has(ahead: number): boolean {
    if (this.#sight === undefined) throw outdated();
    return this.#sight.has(ahead);
  }

  peek(ahead: number): T {
    return this.#sight!.peek(ahead);
  }

  end(): void {
    this.#sight = undefined;
  }
}
