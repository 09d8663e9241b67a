import { checkResult, finish } from "../streams/cursor.js";

const GENERATOR_NEXT: Iterator<unknown>["next"] = /* @__PURE__ */ (() => (function* () {})().next)();

const WAITING = 0;
const HOLDING = 1;
const ENDED = 2;

/** A reader for compiled threads that never look more than one element ahead. It pulls and closes as `Reader` does. */
export class Peeker<T> {
  /** How many elements have been consumed. */
  position = 0;
  #source: Iterable<T> | undefined;
  #iterator: Iterator<T> | undefined;
  #next: Iterator<T>["next"] | undefined;
  #value: T | undefined;
  #state = WAITING;

  constructor(source: Iterable<T>) {
    this.#source = source;
  }

  has(): boolean {
    return this.#state === HOLDING || (this.#state === WAITING && this.#pull());
  }

  #pull(): boolean {
    // An iterator that throws or ends is not closed.
    this.#state = ENDED;
    if (this.#iterator === undefined) this.#open();
    // V8 inlines a call only if it knows the function.
    const isGenerator = this.#next === GENERATOR_NEXT;
    const result = isGenerator ? GENERATOR_NEXT.call(this.#iterator) : checkResult(this.#next!.call(this.#iterator));
    if (result.done) return false;
    this.#value = result.value as T;
    this.#state = HOLDING;
    return true;
  }

  #open(): void {
    this.#iterator = this.#source![Symbol.iterator]();
    // A memoised stream must not be held by its head.
    this.#source = undefined;
    this.#next = this.#iterator.next;
  }

  peek(): T {
    return this.#value as T;
  }

  skip(): void {
    this.#state = WAITING;
    this.position++;
  }

  close(): void {
    const isOpen = this.#state !== ENDED;
    this.#state = ENDED;
    if (isOpen && this.#iterator) finish(this.#iterator);
  }
}
