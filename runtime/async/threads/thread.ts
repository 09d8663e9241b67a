import { verdict } from "../../threads/clauses.js";
import { failure, program, readClauses, readThread, type Explanation, type Instruction } from "../../threads/program.js";
import { abandonAsync } from "../cursor.js";
import { AsyncReader } from "./reader.js";
import type { Source } from "../types.js";
import type { Clause, TemplatePart } from "./types.js";

async function run<T>(xs: Source<T>, instructions: readonly Instruction[]): Promise<Explanation<T>> {
  const rest = new AsyncReader(xs);
  try {
    for (;;) {
      const roundStart = rest.position;
      let prefixStart = roundStart;
      let prefix: T[] = [];
      for (let clause = 0; ; clause++) {
        if (clause === instructions.length) return { ok: true };
        const { kind, operand } = instructions[clause];
        if (kind === "take") {
          if (!(await rest.has())) return { ok: true };
          prefixStart = rest.position;
          prefix = await rest.take(operand);
        } else if (kind === "repeat" && rest.position > roundStart) {
          break;
        } else if (
          kind === "guard"
            ? !verdict(await operand(prefix), clause)
            : kind === "repeat" || (await rest.has()) === (kind === "end")
        ) {
          return failure(kind, clause, prefixStart, prefix);
        }
      }
    }
  } catch (error) {
    await abandonAsync(rest);
    throw error;
  } finally {
    await rest.close();
  }
}

const isOk = ({ ok }: Explanation<unknown>): boolean => ok;

/** Whether a stream has the shape that the template describes. */
export function streamThread<T>(
  template: TemplateStringsArray,
  xs: Source<T>,
  ...parts: TemplatePart<NoInfer<T>>[]
): Promise<boolean>;
/**
 * Whether a stream has the shape that the clauses describe, in one lazy pass.
 * As the `streamThread` of the main entry, but predicates, guards and take functions may give promises.
 */
export function streamThread<T>(xs: Source<T>, ...clauses: Clause<NoInfer<T>>[]): Promise<boolean>;
export function streamThread(head: unknown, ...args: unknown[]): Promise<boolean> {
  const [xs, instructions] = readThread(head, args);
  return run(xs as Source<unknown>, instructions).then(isOk);
}

/** A `streamThread` that waits for its stream. The clauses are evaluated once, here. */
export function lambdaStreamThread<T>(...clauses: Clause<T>[]): (xs: Source<T>) => Promise<boolean>;
/** A `streamThread` template that waits for its stream. */
export function lambdaStreamThread<T>(
  template: TemplateStringsArray,
  ...parts: TemplatePart<T>[]
): (xs: Source<T>) => Promise<boolean>;
export function lambdaStreamThread(...args: unknown[]): (xs: Source<unknown>) => Promise<boolean> {
  const instructions = readClauses(args);
  return (xs) => run(xs, instructions).then(isOk);
}

/** Runs the clauses as `streamThread` does, and on failure says which clause failed, where, and on what prefix. */
export function explainStreamThread<T>(xs: Source<T>, ...clauses: Clause<NoInfer<T>>[]): Promise<Explanation<T>> {
  return run(xs, program(clauses));
}
