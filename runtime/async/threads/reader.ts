import { DONE } from "../../streams/cursor.js";
import type { Taker } from "../../threads/clauses.js";
import { Lookahead, tooLong } from "../../threads/lookahead.js";
import { AsyncCursor, AsyncLazy, drain } from "../cursor.js";
import type { Callback, Source, TakeFunction } from "../types.js";

/** The rest of an async thread's stream, pulled no further than asked. */
export class AsyncReader<T> extends Lookahead<T> {
  readonly #source: AsyncCursor<T>;
  #isEnded = false;
  #pulling: Promise<void> | undefined;

  constructor(xs: Source<T>) {
    super();
    this.#source = new AsyncCursor(xs);
  }

  /** Whether there is an element `ahead` places on. */
  async has(ahead = 0): Promise<boolean> {
    // A take function may read its view twice at once; both readers then wait on one pull.
    while (this.head + ahead >= this.tail && !this.#isEnded) await (this.#pulling ??= this.#pull());
    return this.head + ahead < this.tail;
  }

  async #pull(): Promise<void> {
    let x: T | typeof DONE = DONE;
    try {
      x = await this.#source.next();
    } finally {
      if (x === DONE) this.#isEnded = true;
      else this.append(x);
      this.#pulling = undefined;
    }
  }

  /** Consumes the prefix that `taker` chooses, and gives it. */
  async take(taker: Taker): Promise<T[]> {
    if (typeof taker === "function") return this.#takeBy(taker as TakeFunction<T>);
    const count = typeof taker === "number" ? taker : Infinity;
    const test = typeof taker === "number" ? undefined : (taker.test as Callback<T, unknown>);
    const prefix: T[] = [];
    while (prefix.length < count && (await this.has())) {
      const x = this.peek();
      if (test && !(await test(x, prefix.length))) break;
      prefix.push(x);
      this.skip();
    }
    return prefix;
  }

  async *#view(epoch: number): AsyncGenerator<T, void> {
    for (let ahead = 0; this.checkView(epoch), await this.has(ahead); ahead++) yield this.peek(ahead);
  }

  async #takeBy(choose: TakeFunction<T>): Promise<T[]> {
    const epoch = this.epoch;
    const prefix: T[] = [];
    try {
      await drain(await choose(new AsyncLazy(() => this.#view(epoch))), async (x) => {
        if (!(await this.has(prefix.length))) throw tooLong();
        prefix.push(x);
      });
    } finally {
      this.epoch++;
    }
    this.skip(prefix.length);
    return prefix;
  }

  close(): Promise<void> {
    return this.#source.close();
  }
}
