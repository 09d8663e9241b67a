import type { Explanation, Failure } from "../../threads/explanation.js";
import { accept, failureOf, type Pushed } from "../../threads/monitor.js";
import { pushedProgram } from "../../threads/program.js";
import { Run } from "../../threads/run.js";
import { AsyncInterpreter } from "./interpreter.js";
import type { Clause } from "./types.js";

/** A thread that is handed its elements. Calls take effect in order, whether or not each is awaited. */
export interface Monitor<T> {
  /** Promises the failure as soon as it is certain, and from then on. */
  readonly push: (element: T | PromiseLike<T>) => Promise<Failure<T> | undefined>;
  /** Says that the stream is over, and promises what `explainStreamThread` would. */
  readonly end: () => Promise<Explanation<T>>;
}

/** `resume` takes the run as far as it can go. */
export function asyncMonitorOf<T, R extends Pushed<T>>(run: R, resume: (run: R) => unknown): Monitor<T> {
  let last: Promise<unknown> = Promise.resolve();
  const inTurn = <V>(result: Promise<V>): Promise<V> => ((last = result), result);
  async function push(element: T | PromiseLike<T>, earlier: Promise<unknown>): Promise<Failure<T> | undefined> {
    const [x] = await Promise.all([element, earlier]);
    if (accept(run, x as T)) await resume(run);
    return failureOf(run);
  }
  async function end(): Promise<Explanation<T>> {
    run.isEnded = true;
    if (run.outcome === undefined) await resume(run);
    return run.outcome!;
  }
  return { push: (element) => inTurn(push(element, last)), end: () => inTurn(last.then(end)) };
}

/** As the sync `monitor`, but tests and guards may give promises. After a rejection, every call rejects. */
export function monitor<T>(...clauses: Clause<T>[]): Monitor<T> {
  const interpreter = new AsyncInterpreter(pushedProgram(clauses, "monitor"), { explains: true });
  return asyncMonitorOf(new Run<T>(), (run) => interpreter.advance(run));
}
