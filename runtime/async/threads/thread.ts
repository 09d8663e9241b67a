import type { IfTemplate } from "../../threads/clauses.js";
import type { Explanation } from "../../threads/explanation.js";
import type { Mode } from "../../threads/interpreter.js";
import { program, readClauses, readThread, type Program } from "../../threads/program.js";
import type { Run } from "../../threads/run.js";
import { errorOf } from "../../threads/thread-error.js";
import { Trail } from "../../threads/trail.js";
import { abandonAsync } from "../cursor.js";
import type { ElementOf, Source } from "../types.js";
import { AsyncInterpreter } from "./interpreter.js";
import { AsyncReader } from "./reader.js";
import type { Clause, TemplatePart } from "./types.js";

/** Gives what `conclude` makes of the finished run, once the stream is closed. */
async function read<T, R>(xs: Source<T>, thread: Program, mode: Mode, conclude: (run: Run<T>) => R): Promise<R> {
  const rest = new AsyncReader(xs);
  const interpreter = new AsyncInterpreter(thread, mode, (taker) => rest.take(taker));
  try {
    for (;;) {
      const waiting = interpreter.advance(rest.run);
      if (waiting) await waiting;
      if (rest.run.outcome) return conclude(rest.run);
      await rest.pull();
    }
  } catch (error) {
    await abandonAsync(rest);
    throw error;
  } finally {
    await rest.close();
  }
}

const passes = (xs: unknown, thread: Program): Promise<boolean> =>
  read(xs as Source<unknown>, thread, { explains: false }, ({ outcome }) => outcome!.ok);

/** Whether a stream has the shape that the template describes. */
export function streamThread<T, S extends Source<unknown> = never, Head = TemplateStringsArray>(
  template: Head,
  ...parts: IfTemplate<Head, [xs: Source<T> | S, ...parts: TemplatePart<NoInfer<T | ElementOf<S>>>[]]>
): Promise<boolean>;
/**
 * Whether a stream has the shape that the clauses describe, in one lazy pass.
 * As the `streamThread` of the main entry, but predicates, guards and take functions may give promises.
 */
export function streamThread<T, S extends Source<unknown> = never>(
  xs: Source<T> | S,
  ...clauses: Clause<NoInfer<T | ElementOf<S>>>[]
): Promise<boolean>;
export function streamThread(head: unknown, ...args: unknown[]): Promise<boolean> {
  return passes(...readThread(head, args));
}

/** A `streamThread` that waits for its stream. The clauses are evaluated once, here. */
export function lambdaStreamThread<T>(...clauses: Clause<T>[]): (xs: Source<T>) => Promise<boolean>;
/** A `streamThread` template that waits for its stream. */
export function lambdaStreamThread<T>(
  template: TemplateStringsArray,
  ...parts: TemplatePart<T>[]
): (xs: Source<T>) => Promise<boolean>;
export function lambdaStreamThread(...args: unknown[]): (xs: Source<unknown>) => Promise<boolean> {
  const thread = readClauses(args);
  return (xs) => passes(xs, thread);
}

/** Runs the clauses as `streamThread` does, and on failure says which clause failed, where, and on what prefix. */
export function explainStreamThread<T, S extends Source<unknown> = never>(
  xs: Source<T> | S,
  ...clauses: Clause<NoInfer<T | ElementOf<S>>>[]
): Promise<Explanation<T | ElementOf<S>>> {
  return read(xs as Source<T>, program(clauses), { explains: true }, ({ outcome }) => outcome!);
}

/** Runs the clauses as `streamThread` does, and on failure rejects with a `ThreadError` that shows the element. */
export function assertStreamThread<T, S extends Source<unknown> = never>(
  xs: Source<T> | S,
  ...clauses: Clause<NoInfer<T | ElementOf<S>>>[]
): Promise<void> {
  const trail = new Trail();
  const fault = read(xs as Source<T>, program(clauses), { explains: true, trail }, (run) => errorOf(run, trail));
  return fault.then((error) => {
    if (error) throw error;
  });
}
