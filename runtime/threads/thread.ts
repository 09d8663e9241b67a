import { abandon } from "../streams/cursor.js";
import type { Callback } from "../streams/types.js";
import { nonEmpty, verdict, type Clause, type TemplatePart } from "./clauses.js";
import { failure, program, readClauses, readThread, type Explanation, type Instruction } from "./program.js";
import { Reader } from "./reader.js";

function skipWhile<T>(rest: Reader<T>, test: Callback<T, unknown>): undefined {
  for (let index = 0; rest.has() && test(rest.peek(), index++); ) rest.skip();
}

/** A failure has its prefix only if `explains`. */
function run<T>(xs: Iterable<T>, instructions: readonly Instruction[], explains = false): Explanation<T> {
  const rest = new Reader(xs);
  try {
    for (;;) {
      const roundStart = rest.position;
      let prefixStart = roundStart;
      // Not made while it is empty, or while no guard will read it.
      let prefix: T[] | undefined;
      for (let clause = 0; ; clause++) {
        if (clause === instructions.length) return { ok: true };
        const { kind, operand, isRead } = instructions[clause];
        let holds;
        if (kind === "take") {
          if (!rest.has()) return { ok: true };
          prefixStart = rest.position;
          const isKept = explains || isRead || typeof operand !== "object";
          prefix = isKept ? rest.take(operand) : skipWhile(rest, operand.test as Callback<T, unknown>);
          continue;
        } else if (kind === "guard") {
          holds =
            !prefix && rest.position > prefixStart ? operand === nonEmpty : verdict(operand((prefix ??= [])), clause);
        } else if (kind !== "repeat") {
          holds = rest.has() === (kind === "more");
        } else if (rest.position > roundStart) {
          break;
        }
        if (!holds) return failure(kind, clause, prefixStart, prefix ?? []);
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
export function streamThread<T>(
  template: TemplateStringsArray,
  xs: Iterable<T>,
  ...parts: TemplatePart<NoInfer<T>>[]
): boolean;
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
export function lambdaStreamThread<T>(
  template: TemplateStringsArray,
  ...parts: TemplatePart<T>[]
): (xs: Iterable<T>) => boolean;
export function lambdaStreamThread(...args: unknown[]): (xs: Iterable<unknown>) => boolean {
  const instructions = readClauses(args);
  return (xs) => run(xs, instructions).ok;
}

/** Runs the clauses as `streamThread` does, and on failure says which clause failed, where, and on what prefix. */
export function explainStreamThread<T>(xs: Iterable<T>, ...clauses: Clause<NoInfer<T>>[]): Explanation<T> {
  return run(xs, program(clauses), true);
}
