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

/** What a monitor asks of a `Run`. */
export type Pushed<T> = Pick<Run<T>, "isEnded" | "outcome" | "append">;

export const failureOf = <T>({ outcome }: Pushed<T>): Failure<T> | undefined => (outcome?.ok ? undefined : outcome);

/** Whether `run` now has an element to deal with. */
export function accept<T>(run: Pushed<T>, element: T): boolean {
  if (run.isEnded && !failureOf(run)) throw new TypeError("This monitor has ended. Make a new one for a new stream.");
  if (run.outcome === undefined) run.append(element);
  return run.outcome === undefined;
}

const OPEN = 0;
const BUSY = 1;
const DECIDED = 2;
const BROKEN = 3;

/** Takes a run as far as it can go, but never from within itself, nor after it has thrown. */
class Pusher<T, R extends Pushed<T>> {
  readonly #run: R;
  readonly #resume: (run: R) => void;
  #status: number = OPEN;
  #error: unknown;

  constructor(run: R, resume: (run: R) => void) {
    this.#run = run;
    this.#resume = resume;
  }

  push(element: T): Failure<T> | undefined {
    const run = this.#run;
    if (this.#status === OPEN) {
      run.append(element);
      this.#proceed(run);
      if (run.outcome === undefined) return undefined;
      this.#status = DECIDED;
    }
    this.#checkIdle();
    accept(run, element);
    return failureOf(run);
  }

  end(): Explanation<T> {
    this.#checkIdle();
    this.#run.isEnded = true;
    if (this.#status === OPEN) this.#proceed(this.#run);
    this.#status = DECIDED;
    return this.#run.outcome!;
  }

  #proceed(run: R): void {
    const resume = this.#resume;
    this.#status = BUSY;
    try {
      resume(run);
    } catch (error) {
      this.#status = BROKEN;
      throw (this.#error = error);
    }
    this.#status = OPEN;
  }

  #checkIdle(): void {
    if (this.#status === BROKEN) throw this.#error;
    if (this.#status === BUSY) throw new TypeError("A monitor cannot be used from one of its own tests or guards.");
  }
}

/** `resume` takes the run as far as it can go. */
export function monitorOf<T, R extends Pushed<T>>(run: R, resume: (run: R) => void): Monitor<T> {
  const pusher = new Pusher<T, R>(run, resume);
  return { push: (element) => pusher.push(element), end: () => pusher.end() };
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
  return monitorOf(new Run<T>(), (run) => advance(run, program, mode));
}
