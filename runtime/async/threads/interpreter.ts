// Lets the one interpreter run async threads: it stops at a promise, and is run again once that has settled.
import type { Taker } from "../../streams/takes.js";
import { advance, type Mode, type Waiter } from "../../threads/interpreter.js";
import type { Program } from "../../threads/program.js";
import type { Run } from "../../threads/run.js";
import { isThenable } from "../cursor.js";

type Take = (taker: Taker) => Promise<unknown[]>;

export class AsyncInterpreter implements Waiter {
  readonly #program: Program;
  readonly #mode: Mode;
  readonly #take: Take | undefined;
  #promise: PromiseLike<unknown> | undefined;
  #settled: [answer: unknown] | undefined;

  constructor(program: Program, mode: Mode, take?: Take) {
    this.#program = program;
    this.#mode = { ...mode, waiter: this };
    this.#take = take;
  }

  get isWaiting(): boolean {
    return this.#promise !== undefined;
  }

  call<A extends unknown[], R>(f: (...args: A) => R | PromiseLike<R>, ...args: A): R {
    const settled = this.#settled;
    this.#settled = undefined;
    if (settled) return settled[0] as R;
    const result = f(...args);
    if (isThenable(result)) this.#promise = result;
    return result as R;
  }

  take(taker: Taker): unknown[] {
    return this.call(this.#take!, taker);
  }

  /** Leaves `run` with an outcome, or in need of an element. Gives a promise only if a callback does. */
  advance<T>(run: Run<T>): Promise<void> | undefined {
    advance(run, this.#program, this.#mode);
    return this.#promise && this.#resume(run);
  }

  async #resume<T>(run: Run<T>): Promise<void> {
    while (this.#promise) {
      this.#settled = [await this.#promise];
      this.#promise = undefined;
      advance(run, this.#program, this.#mode);
    }
  }
}
