import { abandon, cursor, isDone, isIndexed, type Cursor } from "../streams/cursor.js";
import type { TakeFunction, Taker } from "../streams/takes.js";
import type { Callback } from "../streams/types.js";
import { between, Run } from "./run.js";
import { tooLong, View, type Lease } from "./view.js";

/** A run that fetches its own elements. An array is read in place; anything else is pulled no further than asked. */
export class Reader<T> extends Run<T> {
  readonly #source: Cursor<T> | undefined;

  constructor(xs: Iterable<T>) {
    super();
    if (isIndexed(xs)) {
      this.items = xs as unknown as T[];
      this.isEnded = this.isInPlace = true;
    } else {
      this.#source = cursor(xs);
    }
  }

  /** Whether there is an element `ahead` places on. Elements before it must have been asked for. */
  override has(ahead = 0): boolean {
    if (this.#source === undefined) return this.position + ahead < this.items.length;
    return this.position + ahead < this.length || (!this.isEnded && this.#pull(this.#source));
  }

  hasAll(count: number): boolean {
    for (let ahead = 0; ahead < count; ahead++) if (!this.has(ahead)) return false;
    return true;
  }

  #pull(source: Cursor<T>): boolean {
    let x;
    try {
      x = source.next();
    } catch (error) {
      // A take function may catch this and ask again.
      this.isEnded = true;
      abandon(source);
      throw error;
    }
    if (isDone(x)) this.isEnded = true;
    else this.append(x);
    return !this.isEnded;
  }

  override slice(from: number, to: number): T[] {
    return this.#source === undefined ? between(this.items, from, to) : super.slice(from, to);
  }

  /** Consumes the prefix that `taker` chooses, and gives it. */
  take(taker: Taker): T[] {
    if (typeof taker === "function") return this.#takeBy(taker as TakeFunction<T>);
    const count = typeof taker === "number" ? taker : Infinity;
    const test = typeof taker === "number" ? undefined : (taker.test as Callback<T, unknown>);
    const prefix: T[] = [];
    for (; prefix.length < count && this.has(); this.skip()) {
      const x = this.peek();
      if (test && !test(x, prefix.length)) break;
      prefix.push(x);
    }
    return prefix;
  }

  #takeBy(choose: TakeFunction<T>): T[] {
    const lease: Lease<T> = { sight: this };
    const prefix: T[] = [];
    try {
      for (const x of choose(new View(lease))) {
        if (!this.has(prefix.length)) throw tooLong();
        prefix.push(x);
      }
    } finally {
      lease.sight = undefined;
    }
    this.skip(prefix.length);
    return prefix;
  }

  close(): void {
    this.#source?.close();
  }
}
