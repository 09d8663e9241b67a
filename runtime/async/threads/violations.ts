import { isDone } from "../../streams/cursor.js";
import type { Violation } from "../../threads/explanation.js";
import { pushedProgram } from "../../threads/program.js";
import { Round } from "../../threads/round.js";
import { checkViolationOptions } from "../../threads/violation-options.js";
import { Watch } from "../../threads/watch.js";
import { abandonAsync, AsyncCursor, AsyncLazy, isThenable } from "../cursor.js";
import type { Callback, Source, Stage } from "../types.js";
import { AsyncInterpreter } from "./interpreter.js";
import type { Clause } from "./types.js";

export interface ViolationOptions<T, K> {
  /** Elements whose keys are `equal` are checked together. Without it, all are. */
  readonly by?: Callback<T, K> | undefined;
  /** How long after its first element a round may stay open, in the unit of `time`. */
  readonly within?: number | undefined;
  /** When an element happened. A `Date` counts in milliseconds. */
  readonly time?: Callback<T, number | Date> | undefined;
}

/**
 * Checks the elements of each key as a stream of their own, and passes on each failure as soon as it is certain.
 * As the `violations` of the main entry, but every callback may give a promise.
 */
export function violations<T, K = undefined>(
  options: ViolationOptions<T, K>,
  ...clauses: Clause<NoInfer<T>>[]
): Stage<T, Violation<T, K>> {
  const { by, within, time } = checkViolationOptions(options);
  const program = pushedProgram(clauses, "violations");

  async function* reports(xs: Source<T>): AsyncGenerator<Violation<T, K>, void> {
    const interpreter = new AsyncInterpreter(program, { explains: true, isOneRound: true });
    const watch = new Watch<T, K, Round<T, K>>(Round, program.repeats, within);
    const source = new AsyncCursor(xs);
    async function roundOf(x: T): Promise<Round<T, K> | undefined> {
      let key = by?.(x, watch.count);
      if (isThenable(key)) key = await key;
      const when = time?.(x, watch.count);
      return watch.add(x, key as K, isThenable(when) ? await when : when);
    }
    try {
      while (!watch.isEnded) {
        const x = await source.next();
        for (let round = isDone(x) ? watch.end() : await roundOf(x); round; round = watch.next()) {
          const waiting = interpreter.advance(round);
          if (waiting) await waiting;
          const report = round.outcome && watch.settle(round);
          if (report) yield report;
        }
      }
    } catch (error) {
      await abandonAsync(source);
      throw error;
    } finally {
      await source.close();
    }
  }
  return (xs) => new AsyncLazy(() => reports(xs));
}
