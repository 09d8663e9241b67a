import { abandon, cursor, DONE, drain, fromCursor, isDone, isIndexed, type Cursor } from "../streams/cursor.js";
import type { Callback } from "../streams/types.js";
import type { TakeFunction, Taker } from "./clauses.js";
import { Lookahead, tooLong } from "./lookahead.js";

/** The rest of a thread's stream. An array is read in place; anything else is pulled no further than asked. */
export class Reader<T> extends Lookahead<T> {
  readonly #source: Cursor<T> | undefined;
  #isEnded = false;

  constructor(xs: Iterable<T>) {
    super();
    if (isIndexed(xs)) this.items = xs as unknown as T[];
    else this.#source = cursor(xs);
  }

  /** Whether there is an element `ahead` places on. Elements before it must have been asked for. */
  has(ahead = 0): boolean {
    if (this.#source === undefined) return this.head + ahead < this.items.length;
    return this.head + ahead < this.tail || (!this.#isEnded && this.#pull(this.#source));
  }

  #pull(source: Cursor<T>): boolean {
    let x;
    try {
      x = source.next();
    } catch (error) {
      // A take function may catch this and ask again.
      this.#isEnded = true;
      abandon(source);
      throw error;
    }
    if (isDone(x)) this.#isEnded = true;
    else this.append(x);
    return !this.#isEnded;
  }

  /** Consumes the prefix that `taker` chooses, and gives it. */
  take(taker: Taker): T[] {
    if (typeof taker === "number") return this.#takeCount(taker);
    if (typeof taker === "function") return this.#takeBy(taker as TakeFunction<T>);
    return this.#takeWhile(taker.test as Callback<T, unknown>);
  }

  #takeCount(count: number): T[] {
    // An array that grows starts with room for 17, which costs a short prefix more than all else.
    const prefix = new Array<T>(count < 17 ? count : 0);
    let length = 0;
    for (; length < count && this.has(); this.skip()) prefix[length++] = this.peek();
    if (length < count) prefix.length = length;
    return prefix;
  }

  #takeWhile(test: Callback<T, unknown>): T[] {
    const prefix: T[] = [];
    for (let x; this.has() && test((x = this.peek()), prefix.length); this.skip()) prefix.push(x);
    return prefix;
  }

  #takeBy(choose: TakeFunction<T>): T[] {
    const epoch = this.epoch;
    const view = fromCursor(() => {
      let ahead = 0;
      return { next: () => (this.checkView(epoch), this.has(ahead) ? this.peek(ahead++) : DONE), close() {} };
    });
    const prefix: T[] = [];
    try {
      drain(choose(view), (x) => {
        if (!this.has(prefix.length)) throw tooLong();
        prefix.push(x);
      });
    } finally {
      this.epoch++;
    }
    this.skip(prefix.length);
    return prefix;
  }

  close(): void {
    this.#source?.close();
  }
}
