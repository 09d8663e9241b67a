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
export { checkViolationOptions, checkWithin } from "../../threads/violation-options.js";
export { Watch } from "../../threads/watch.js";

/** The labels whose bits are set in `state`, each once. The lowest bit has no label. */
export const labelsIn = (state: number, labels: readonly string[]): string[] => [
  ...new Set(labels.filter((_label, bit) => state & (2 << bit))),
];

/** The elements of `xs` from `start` on, as a plain array whatever `xs` is. */
export function remainder<T>(xs: ArrayLike<T>, start: number): T[] {
  const items: T[] = [];
  for (let i = start; i < xs.length; i++) items.push(xs[i]);
  return items;
}
