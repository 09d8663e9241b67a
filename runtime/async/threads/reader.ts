import { DONE } from "../../streams/cursor.js";
import type { Taker } from "../../streams/takes.js";
import { Run } from "../../threads/run.js";
import { outdated, tooLong } from "../../threads/view.js";
import { AsyncCursor, AsyncLazy, drain } from "../cursor.js";
import type { Callback, Source, TakeFunction } from "../types.js";

/** Fetches the elements of an async thread's run, no further than asked. */
export class AsyncReader<T> {
  readonly run = new Run<T>();
  readonly #source: AsyncCursor<T>;
  #pulling: Promise<void> | undefined;
  /** Counts the take functions that have finished, each of which outdates its view. */
  #epoch = 0;

  constructor(xs: Source<T>) {
    this.#source = new AsyncCursor(xs);
  }

  /** How many elements have been consumed. */
  get position(): number {
    return this.run.position;
  }

  /** Whether there is an element `ahead` places on. */
  async has(ahead = 0): Promise<boolean> {
    while (!this.run.has(ahead) && !this.run.isEnded) await this.pull();
    return this.run.has(ahead);
  }

  peek(ahead = 0): T {
    return this.run.peek(ahead);
  }

  skip(count = 1): void {
    this.run.skip(count);
  }

  /** A take function may read its view twice at once; both readers then wait on one pull. */
  pull(): Promise<void> {
    return (this.#pulling ??= this.#pull());
  }

  async #pull(): Promise<void> {
    let x: T | typeof DONE = DONE;
    try {
      x = await this.#source.next();
    } finally {
      if (x === DONE) this.run.isEnded = true;
      else this.run.append(x);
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
    for (let ahead = 0; ; ahead++) {
      if (epoch !== this.#epoch) throw outdated();
      if (!this.run.has(ahead) && !(await this.has(ahead))) return;
      yield this.peek(ahead);
    }
  }

  async #takeBy(choose: TakeFunction<T>): Promise<T[]> {
    const epoch = this.#epoch;
    const prefix: T[] = [];
    const keep = (x: T): void => void prefix.push(x);
    const keepIfThere = async (x: T): Promise<void> => {
      if (!(await this.has(prefix.length))) throw tooLong();
      keep(x);
    };
    try {
      const chosen = await choose(new AsyncLazy(() => this.#view(epoch)));
      await drain(chosen, (x) => (this.run.has(prefix.length) ? keep(x) : keepIfThere(x)));
    } finally {
      this.#epoch++;
    }
    this.skip(prefix.length);
    return prefix;
  }

  close(): Promise<void> {
    return this.#source.close();
  }
}
