import { brief, oneLine, widthOf } from "./layout.js";

/** One part of a condition, and what it came to. */
export interface CheckStep {
  readonly source: string;
  readonly value: unknown;
}

const LONGEST_CONDITION = 400;
const LONGEST_PART = 60;

/** What a failed {@link check} throws. */
export class CheckError extends Error {
  /** The parts that ran, in the order that they finished, so the whole condition is last. Empty if not compiled. */
  declare readonly steps: readonly CheckStep[];

  constructor(message = "Check failed.", steps: readonly CheckStep[] = []) {
    super(steps.length > 0 ? `${message}\n\n${explain(steps)}\n` : message);
    // Not enumerable, or an uncaught error would print each value again, at length.
    Object.defineProperty(this, "steps", { value: steps });
  }

  override get name(): string {
    return "CheckError";
  }
}

/**
 * Throws a {@link CheckError} unless `condition` is truthy, and narrows types as an assertion does.
 * Compiled, the error shows the value of each part of the condition that ran.
 *
 * @example
 * check(order.lines.length > 0 && order.total === sumOf(order.lines), "The order does not add up.");
 */
export function check(condition: unknown, message?: string): asserts condition {
  if (!condition) fail(new CheckError(message), check);
}

/** The trace starts where `entry` was called. */
export function fail(error: CheckError, entry: (...args: never[]) => unknown): never {
  Error.captureStackTrace?.(error, entry);
  throw error;
}

function explain(steps: readonly CheckStep[]): string {
  const whole = steps.at(-1)!;
  const bare = (text: string): string => text.replace(/\s/g, "").replaceAll("'", '"');
  const rows = steps
    .filter((step) => step !== whole || step.value !== false)
    .map(({ source, value }) => ({ source: oneLine(source, LONGEST_PART), shown: brief(value) }))
    .filter(({ source, shown }) => bare(source) !== bare(shown));
  const width = widthOf(rows.map(({ source }) => source));
  const lines = new Set(rows.map(({ source, shown }) => `    ${source.padEnd(width)}  →  ${shown}`));
  return [`  ${oneLine(whole.source, LONGEST_CONDITION)}`, ...lines].join("\n");
}
