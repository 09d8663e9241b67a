// The options that every host takes.
import type { Problem } from "../diagnostics/problem.js";
import { badOptionValue, unknownOption } from "../diagnostics/set-up.js";

export interface Options {
  /** Fails the build at each macro that has to stay a run-time call, and says why. */
  readonly strict?: boolean;
  /** Expands only what needs the transformer, so that a coverage tool counts the code as it was written. */
  readonly coverage?: boolean;
}

export interface OptionProblem extends Problem {
  readonly option: string;
}

const NAMES: readonly string[] = ["strict", "coverage"] satisfies (keyof Options)[];

/** Makes sense of what the user wrote, which no type checker need have seen. */
export function readOptions(written: object = {}): Required<Options> & { problems: OptionProblem[] } {
  const problems = Object.entries(written).flatMap(([option, value]) => {
    if (!NAMES.includes(option)) return [{ option, ...unknownOption(option) }];
    return value === undefined || typeof value === "boolean" ? [] : [{ option, ...badOptionValue(option) }];
  });
  const { strict, coverage } = written as Options;
  return { strict: strict === true, coverage: coverage === true, problems };
}

/** For hosts that are set up in code, where a throw points at the call to mend. */
export function checkOptions(written: Options | undefined): Required<Options> {
  const { problems, ...options } = readOptions(written ?? {});
  if (problems.length > 0) throw new TypeError(problems.map(({ code, message }) => `TS${code}: ${message}`).join("\n"));
  return options;
}
