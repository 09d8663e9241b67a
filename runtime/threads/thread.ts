import { abandon } from "../streams/cursor.js";
import { verdict, type Clause, type TemplatePart } from "./clauses.js";
import { failure, program, readClauses, readThread, type Explanation, type Instruction } from "./program.js";
import { Reader } from "./reader.js";

function run<T>(xs: Iterable<T>, instructions: readonly Instruction[]): Explanation<T> {
  const rest = new Reader(xs);
  try {
    for (;;) {
      const roundStart = rest.position;
      let prefixStart = roundStart;
      let prefix: T[] = [];
      for (let clause = 0; ; clause++) {
        if (clause === instructions.length) return { ok: true };
        const { kind, operand } = instructions[clause];
        if (kind === "take") {
          if (!rest.has()) return { ok: true };
          prefixStart = rest.position;
          prefix = rest.take(operand);
        } else if (kind === "repeat" && rest.position > roundStart) {
          break;
        } else if (kind === "guard" ? !verdict(operand(prefix), clause) : kind === "repeat" || rest.has() === (kind === "end")) {
          return failure(kind, clause, prefixStart, prefix);
        }
      }
    }
  } catch (error) {
    abandon(rest);
    throw error;
  } finally {
    rest.close();
  }
}

/**
 * Whether a stream has the shape that the template describes.
 *
 * @example
 * streamThread`${xs} #:take ${takeWhile(isOdd)} ${nonEmpty} #:take ${2} #:repeat`;
 */
export function streamThread<T>(template: TemplateStringsArray, xs: Iterable<T>, ...parts: TemplatePart<NoInfer<T>>[]): boolean;
/**
 * Whether a stream has the shape that the clauses describe, in one lazy pass.
 *
 * A take (`take`, `takeWhile`) moves the next elements into the prefix, or answers `true` if the stream has ended.
 * Any other function is a guard on that prefix. `end` and `more` test what is left, and `repeat` starts again.
 * The answer is `false` as soon as a clause fails, and `true` after the last.
 *
 * @example
 * streamThread([1, 3, 0, 0, 7], takeWhile(isOdd), nonEmpty, takeWhile(isZero), repeat); // true
 */
export function streamThread<T>(xs: Iterable<T>, ...clauses: Clause<NoInfer<T>>[]): boolean;
export function streamThread(head: unknown, ...args: unknown[]): boolean {
  const [xs, instructions] = readThread(head, args);
  return run(xs as Iterable<unknown>, instructions).ok;
}

/**
 * A `streamThread` that waits for its stream. The clauses are evaluated once, here.
 *
 * @example
 * const isPairs = lambdaStreamThread<number>(take(2), (pair) => pair.length === 2, repeat);
 */
export function lambdaStreamThread<T>(...clauses: Clause<T>[]): (xs: Iterable<T>) => boolean;
/** A `streamThread` template that waits for its stream. */
export function lambdaStreamThread<T>(template: TemplateStringsArray, ...parts: TemplatePart<T>[]): (xs: Iterable<T>) => boolean;
export function lambdaStreamThread(...args: unknown[]): (xs: Iterable<unknown>) => boolean {
  const instructions = readClauses(args);
  return (xs) => run(xs, instructions).ok;
}

/** Runs the clauses as `streamThread` does, and on failure says which clause failed, where, and on what prefix. */
export function explainStreamThread<T>(xs: Iterable<T>, ...clauses: Clause<NoInfer<T>>[]): Explanation<T> {
  return run(xs, program(clauses));
}
