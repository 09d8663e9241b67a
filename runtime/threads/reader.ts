import { abandon, cursor, DONE, drain, fromCursor, isIndexed, type Cursor } from "../streams/cursor.js";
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
    if (this.head + ahead < this.tail) return true;
    if (this.#isEnded) return false;
    let x;
    try {
      x = this.#source.next();
    } catch (error) {
      // A take function may catch this and ask again.
      this.#isEnded = true;
      abandon(this.#source);
      throw error;
    }
    if (x === DONE) this.#isEnded = true;
    else this.append(x);
    return !this.#isEnded;
  }

  /** Consumes the prefix that `taker` chooses, and gives it. */
  take(taker: Taker): T[] {
    if (typeof taker === "function") return this.#takeBy(taker as TakeFunction<T>);
    const count = typeof taker === "number" ? taker : Infinity;
    const test = typeof taker === "number" ? undefined : (taker.test as Callback<T, unknown>);
    const prefix: T[] = [];
    while (prefix.length < count && this.has()) {
      const x = this.peek();
      if (test && !test(x, prefix.length)) break;
      prefix.push(x);
      this.skip();
    }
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
