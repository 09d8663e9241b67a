import { cursor, DONE, fromCursor, isDone, type Done } from "../streams/cursor.js";
import type { Callback, Stage } from "../streams/types.js";
import type { Clause } from "./clauses.js";
import type { Violation } from "./explanation.js";
import { advance } from "./interpreter.js";
import { pushedProgram } from "./program.js";
import { Round } from "./round.js";
import { checkViolationOptions } from "./violation-options.js";
import { Watch } from "./watch.js";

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
 * One fault makes one report: after it, a key's rounds that fail at their first element go unreported.
 *
 * @example
 * streamPipe(log, violations({ by: (e) => e.id }, transaction, repeat), toArray());
 */
export function violations<T, K = undefined>(
  options: ViolationOptions<T, K>,
  ...clauses: Clause<NoInfer<T>>[]
): Stage<T, Violation<T, K>> {
  const { by, within, time } = checkViolationOptions(options);
  const program = pushedProgram(clauses, "violations");
  const mode = { explains: true, isOneRound: true };
  return (xs) =>
    fromCursor(() => {
      const source = cursor(xs);
      const watch = new Watch<T, K, Round<T, K>>(Round, program.repeats, within);
      function next(): Violation<T, K> | Done {
        for (;;) {
          let round = watch.next();
          if (round === undefined) {
            if (watch.isEnded) return DONE;
            const x = source.next();
            round = isDone(x) ? watch.end() : watch.add(x, by?.(x, watch.count) as K, time?.(x, watch.count));
            if (round === undefined) continue;
          }
          advance(round, program, mode);
          const report = round.outcome && watch.settle(round);
          if (report) return report;
        }
      }
      return { next, close: () => source.close() };
    });
}
