import { matcherOf } from "../../threads/clauses.js";
import { testsIn } from "../../threads/patterns/expression.js";

export { asyncMonitorOf } from "../../async/threads/monitor.js";
export { AsyncReader } from "../../async/threads/reader.js";
export { checkTakeArgument, checkTaker, stageCount } from "../../streams/takes.js";
export { isGuard, matcherOf, verdict } from "../../threads/clauses.js";
export { monitorOf } from "../../threads/monitor.js";
export { labelOf, passed } from "../../threads/patterns/tests.js";
export { Peeker } from "../../threads/peeker.js";
export { checkClause } from "../../threads/program.js";
export { Reader } from "../../threads/reader.js";
export { Round } from "../../threads/round.js";
export { between, Run } from "../../threads/run.js";
export { threadError } from "../../threads/thread-error.js";
export { KeyedTrack, Track } from "../../threads/track.js";
export { Trail } from "../../threads/trail.js";
export { tooLong } from "../../threads/view.js";
export { checkViolationOptions, checkWithin } from "../../threads/violation-options.js";
export { Watch } from "../../threads/watch.js";

/** The labels whose bits are set in `state`, each once. The lowest bit has no label. */
export const labelsIn = (state: number, labels: readonly string[]): string[] => [
  ...new Set(labels.filter((_label, bit) => state & (2 << bit))),
];

/** The predicate of a pattern's test, counting its tests in written order. */
export const operandOf = (pattern: unknown, position: number): unknown =>
  testsIn(matcherOf(pattern)!.expression)[position].operand;

/** The elements of `xs` from `start` on, as a plain array whatever `xs` is. */
export function remainder<T>(xs: ArrayLike<T>, start: number): T[] {
  const items: T[] = [];
  for (let i = start; i < xs.length; i++) items.push(xs[i]);
  return items;
}

/** For a `for…of` that runs once, with `reader`, and closes that however it ends. */
export const using = <R extends { close(): void }>(reader: R): Iterable<R> => new Using(reader) as Iterable<R>;

/** Its own iterator, and its own result. */
class Using<R extends { close(): void }> {
  readonly value: R;
  done: boolean | undefined;

  constructor(reader: R) {
    this.value = reader;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): this {
    this.done = this.done !== undefined;
    return this.done ? this.return() : this;
  }

  return(): this {
    this.value.close();
    return this;
  }
}
