// What a take function gets: the rest of the stream, to be read any number of times until its take is over.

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

const FINISHED = -1;

/** What the passes over one view share. It has no sight once the take is over. */
export interface Lease<T> {
  sight: Sight<T> | undefined;
}

/** Behaves as a generator would, at a fraction of the cost. */
class Pass<T> extends BuiltInIterator implements Iterator<T> {
  readonly #lease: Lease<T>;
  #ahead = 0;

  constructor(lease: Lease<T>) {
    super();
    this.#lease = lease;
  }

  next(): IteratorResult<T> {
    const ahead = this.#ahead;
    const { sight } = this.#lease;
    this.#ahead = FINISHED;
    if (sight === undefined && ahead !== FINISHED) throw outdated();
    const done = ahead === FINISHED || !sight!.has(ahead);
    if (!done) this.#ahead = ahead + 1;
    return { value: done ? undefined : sight!.peek(ahead), done } as IteratorResult<T>;
  }

  return(value?: unknown): IteratorResult<T> {
    this.#ahead = FINISHED;
    return { value, done: true };
  }

  throw(error?: unknown): never {
    this.#ahead = FINISHED;
    throw error;
  }
}

export class View<T> implements Iterable<T> {
  readonly #lease: Lease<T>;

  constructor(lease: Lease<T>) {
    this.#lease = lease;
  }

  [Symbol.iterator](): Iterator<T> {
    return new Pass(this.#lease);
  }
}
