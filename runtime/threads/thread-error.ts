// The error of `assertStreamThread`, and its message.
//
//     Clause 0 fails at index 2: expected write or commit, but found "begin".
//         0  "begin"
//         1  "write"
//       > 2  "begin"
//         3  "commit"
import type { Failure, PatternFailure } from "./explanation.js";
import { MARGIN, NOWHERE, sliceOf, type Run, type Seen } from "./run.js";
import { show } from "./show.js";
import type { Trail } from "./trail.js";

/** What `assertStreamThread` throws. */
export class ThreadError<T = unknown> extends Error {
  override readonly name = "ThreadError";
  /** What `explainStreamThread` would have given. */
  declare readonly failure: Failure<T>;

  constructor(message: string, failure: Failure<T>) {
    super(message);
    // Not enumerable, or an uncaught error would print all of a long prefix.
    Object.defineProperty(this, "failure", { value: failure, configurable: true });
  }
}

const MOST_LABELS = 8;
const LONGEST_LABEL = 120;

/** `seen` is the stream as far as it has been read, which is no further for the message's sake. */
export function threadError<T>(
  failure: Failure<T>,
  seen: Seen<T>,
  position: number,
  trail: Pick<Trail, "at" | "expected"> = { at: NOWHERE, expected: [] },
): ThreadError<T> {
  const elementAt = (at: number): string | undefined => sliceOf(seen, at, at + 1).map(show)[0];
  const { reason, clause, index } = failure;
  const isOfPrefix = reason === "guard" && position > index;
  const [first, last] = isOfPrefix ? [index, position - 1] : [position, position];
  // A pattern that stopped before the prefix has no bearing on it.
  const furthest = trail.at >= index ? trail.at : NOWHERE;
  const mismatch = (expected: readonly string[], at: number): string =>
    `expected ${alternatives(expected)}, but ${elementAt(at) ? `found ${elementAt(at)}` : "the stream ended"}`;

  const faults = {
    guard: () =>
      !isOfPrefix ? "the guard refuses an empty prefix"
      : first === last ? `the guard refuses ${elementAt(first)}`
      : `the guard refuses the ${position - index} elements from there`,
    end: () => mismatch(["the end of the stream"], position),
    more: () => mismatch(["another element"], position),
    "no-progress": () => `a round consumed nothing, and ${elementAt(position) ?? "nothing"} is next`,
    pattern: () => mismatch(furthest === position ? trail.expected : (failure as PatternFailure<T>).expected, position),
  };
  const lines = [`Clause ${clause} fails at index ${first}: ${faults[reason]()}.`];
  if (furthest !== NOWHERE && !(reason === "pattern" && furthest === position)) {
    lines.push(`A pattern got as far as index ${furthest}: ${mismatch(trail.expected, furthest)}.`);
  }

  const around = (at: number): number[] => Array.from({ length: 2 * MARGIN + 1 }, (_x, k) => at - MARGIN + k);
  const marks = furthest === NOWHERE ? [first, last] : [first, last, furthest];
  const rows = [...new Set(marks.flatMap(around))]
    .filter((at) => at >= Math.max(index - MARGIN, 0) && elementAt(at) !== undefined)
    .sort((a, b) => a - b);
  const width = String(rows.at(-1)).length;
  rows.forEach((at, row) => {
    const isMarked = (at >= first && at <= last) || (at === furthest && reason !== "guard");
    if (row > 0 && rows[row - 1] < at - 1) lines.push("    …");
    lines.push(`  ${isMarked ? ">" : " "} ${String(at).padStart(width)}  ${elementAt(at)}`);
  });
  return new ThreadError(lines.join("\n"), failure);
}

/** Nothing for a run that has passed. */
export const errorOf = <T>(run: Run<T>, trail: Trail): ThreadError<T> | undefined =>
  run.outcome!.ok ? undefined : threadError(run.outcome!, run, run.position, trail);

function alternatives(labels: readonly string[]): string {
  const shown = labels
    .slice(0, MOST_LABELS)
    .map((label) => (label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label));
  const last = labels.length > MOST_LABELS ? `${labels.length - MOST_LABELS} more` : shown.pop()!;
  return shown.length > 0 ? `${shown.join(", ")} or ${last}` : last;
}
