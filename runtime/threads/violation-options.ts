import { checkOptionalFunction, complaint } from "../streams/checks.js";
import { isObject } from "../values/shape.js";
import { matcherOf } from "./clauses.js";

/** `time` is present exactly if `within` is. */
export interface CheckedOptions {
  readonly by: ((element: unknown, index: number) => unknown) | undefined;
  readonly within: number | undefined;
  readonly time: ((element: unknown, index: number) => unknown) | undefined;
}

export const OPTIONS_MISSING = "violations needs its options before its clauses. Write {} for none.";

export const TIME_MISSING = "violations needs time, a function of the element, to go with within.";

export function checkWithin(within: unknown): number | undefined {
  if (within === undefined || (typeof within === "number" && within >= 0)) return within;
  const fault = complaint("violations", "a number of 0 or more as within", within);
  throw typeof within === "number" ? new RangeError(fault) : new TypeError(fault);
}

export function checkViolationOptions(options: unknown): CheckedOptions {
  if (!isObject(options) || matcherOf(options) || "keyword" in options) {
    throw new TypeError(OPTIONS_MISSING);
  }
  const { by, within, time } = options as CheckedOptions;
  checkOptionalFunction(by, "The by of violations");
  checkOptionalFunction(time, "The time of violations");
  if (checkWithin(within) !== undefined && !time) throw new TypeError(TIME_MISSING);
  return { by, within, time: within === undefined ? undefined : time };
}
