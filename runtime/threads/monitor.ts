import type { Clause } from "./clauses.js";
import type { Explanation, Failure } from "./explanation.js";
import { advance } from "./interpreter.js";
import { pushedProgram } from "./program.js";
import { Run } from "./run.js";

/** A thread that is handed its elements. Its functions need no `this`. */
export interface Monitor<T> {
  /** Gives the failure as soon as it is certain, and from then on. */
  readonly push: (element: T) => Failure<T> | undefined;
  /** Says that the stream is over, and gives what `explainStreamThread` would. */
  readonly end: () => Explanation<T>;
}

export const failureOf = <T>({ outcome }: Run<T>): Failure<T> | undefined => (outcome?.ok ? undefined : outcome);

/** Whether `run` now has an element to deal with. */
export function accept<T>(run: Run<T>, element: T): boolean {
  if (run.isEnded && !failureOf(run)) throw new TypeError("This monitor has ended. Make a new one for a new stream.");
  if (run.outcome === undefined) run.append(element);
  return run.outcome === undefined;
}

/** `resume` takes the run as far as it can go. */
export function monitorOf<T>(resume: (run: Run<T>) => void): Monitor<T> {
  const run = new Run<T>();
  let isBusy = false;
  let thrown: [error: unknown] | undefined;
  function checkIdle(): void {
    if (thrown) throw thrown[0];
    if (isBusy) throw new TypeError("A monitor cannot be used from one of its own tests or guards.");
  }
  function proceed(): void {
    isBusy = true;
    try {
      resume(run);
    } catch (error) {
      thrown = [error];
      throw error;
    }
    isBusy = false;
  }
  return {
    push(element) {
      if (isBusy) checkIdle();
      if (accept(run, element)) proceed();
      return failureOf(run);
    },
    end() {
      checkIdle();
      run.isEnded = true;
      if (run.outcome === undefined) proceed();
      return run.outcome!;
    },
  };
}

/**
 * The check of `explainStreamThread`, for elements that are pushed. If a test or a guard throws, so does every later
 * call.
 *
 * @example
 * const protocol = monitor<Event>(transaction, repeat);
 * socket.on("event", (event) => protocol.push(event) && socket.close());
 */
export function monitor<T>(...clauses: Clause<T>[]): Monitor<T> {
  const program = pushedProgram(clauses, "monitor");
  const mode = { explains: true };
  return monitorOf((run) => advance(run, program, mode));
}
