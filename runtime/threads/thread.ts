import { abandon } from "../streams/cursor.js";
import type { ElementOf } from "../streams/types.js";
import type { Clause, IfTemplate, TemplatePart } from "./clauses.js";
import type { Explanation } from "./explanation.js";
import { advance, type Mode } from "./interpreter.js";
import { program, readClauses, readThread, type Program } from "./program.js";
import { Reader } from "./reader.js";
import type { Run } from "./run.js";
import { errorOf } from "./thread-error.js";
import { Trail } from "./trail.js";

/** Gives what `conclude` makes of the finished run, once the stream is closed. */
function read<T, R>(xs: Iterable<T>, thread: Program, mode: Mode, conclude: (run: Run<T>) => R): R {
  const rest = new Reader(xs);
  try {
    advance(rest, thread, mode);
    return conclude(rest);
  } catch (error) {
    abandon(rest);
    throw error;
  } finally {
    rest.close();
  }
}

const passes = (xs: unknown, thread: Program): boolean =>
  read(xs as Iterable<unknown>, thread, { explains: false }, ({ outcome }) => outcome!.ok);

/**
 * Whether a stream has the shape that the template describes.
 *
 * @example
 * streamThread`${xs} #:take ${takeWhile(isOdd)} ${nonEmpty} #:take ${2} #:repeat`;
 */
export function streamThread<T, S extends Iterable<unknown> = never, Head = TemplateStringsArray>(
  template: Head,
  ...parts: IfTemplate<Head, [xs: Iterable<T> | S, ...parts: TemplatePart<NoInfer<T | ElementOf<S>>>[]]>
): boolean;
/**
 * Whether a stream has the shape that the clauses describe, in one lazy pass.
 *
 * A pattern moves its longest match into the prefix, and fails if it has none.
 * A take (`take`, `takeWhile`) moves the next elements into the prefix, or answers `true` if the stream has ended.
 * Any other function is a guard on that prefix. `end` and `more` test what is left, and `repeat` starts again.
 * The answer is `false` as soon as a clause fails, and `true` after the last.
 *
 * @example
 * streamThread([1, 3, 0, 0, 7], takeWhile(isOdd), nonEmpty, takeWhile(isZero), repeat); // true
 */
export function streamThread<T, S extends Iterable<unknown> = never>(
  xs: Iterable<T> | S,
  ...clauses: Clause<NoInfer<T | ElementOf<S>>>[]
): boolean;
export function streamThread(head: unknown, ...args: unknown[]): boolean {
  return passes(...readThread(head, args));
}

/**
 * A `streamThread` that waits for its stream. The clauses are evaluated once, here.
 *
 * @example
 * const isPairs = lambdaStreamThread<number>(take(2), (pair) => pair.length === 2, repeat);
 */
export function lambdaStreamThread<T>(...clauses: Clause<T>[]): (xs: Iterable<T>) => boolean;
/** A `streamThread` template that waits for its stream. */
export function lambdaStreamThread<T>(
  template: TemplateStringsArray,
  ...parts: TemplatePart<T>[]
): (xs: Iterable<T>) => boolean;
export function lambdaStreamThread(...args: unknown[]): (xs: Iterable<unknown>) => boolean {
  const thread = readClauses(args);
  return (xs) => passes(xs, thread);
}

/** Runs the clauses as `streamThread` does, and on failure says which clause failed, where, and on what prefix. */
export function explainStreamThread<T, S extends Iterable<unknown> = never>(
  xs: Iterable<T> | S,
  ...clauses: Clause<NoInfer<T | ElementOf<S>>>[]
): Explanation<T | ElementOf<S>> {
  return read(xs as Iterable<T>, program(clauses), { explains: true }, ({ outcome }) => outcome!);
}

/** Runs the clauses as `streamThread` does, and on failure throws a `ThreadError` that shows the element at fault. */
export function assertStreamThread<T, S extends Iterable<unknown> = never>(
  xs: Iterable<T> | S,
  ...clauses: Clause<NoInfer<T | ElementOf<S>>>[]
): void {
  const trail = new Trail();
  const error = read(xs as Iterable<T>, program(clauses), { explains: true, trail }, (run) => errorOf(run, trail));
  if (error) throw error;
}
