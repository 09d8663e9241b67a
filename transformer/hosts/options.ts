// The options that every host takes.
import { badOptionValue, unknownOption, type Problem } from "../diagnostics.js";

export interface Options {
  /** Fails the build at each macro that has to stay a run-time call, and says why. */
  readonly strict?: boolean;
}

export interface OptionProblem extends Problem {
  readonly option: string;
}

/** Makes sense of what the user wrote, which no type checker need have seen. */
export function readOptions(written: object = {}): { strict: boolean; problems: OptionProblem[] } {
  const problems = Object.entries(written).flatMap(([option, value]) => {
    if (option !== "strict") return [{ option, ...unknownOption(option) }];
    return value === undefined || typeof value === "boolean" ? [] : [{ option, ...badOptionValue(option) }];
  });
  return { strict: (written as Options).strict === true, problems };
}

/** For hosts that are set up in code, where a throw points at the call to mend. */
export function checkOptions(written: Options | undefined): Required<Options> {
  const { strict, problems } = readOptions(written ?? {});
  if (problems.length > 0) throw new TypeError(problems.map(({ code, message }) => `TS${code}: ${message}`).join("\n"));
  return { strict };
}
