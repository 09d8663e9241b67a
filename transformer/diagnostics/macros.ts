import { problem, type Problem } from "./problem.js";

export const expansionLimit = (name: string, limit: string): Problem =>
  problem(
    91301,
    `Expanding ${name} passes the limit of ${limit}.`,
    "Make one of the macros involved an ordinary function, or give its recursion an end.",
  );

/** `who` is "The function of comptime", or an expander with the place of its definition. */
export const buildTimeThrow = (who: string, thrown: string): Problem =>
  problem(91302, `${who} threw at build time: ${thrown.replace(/[^.?!]$/, "$&.")}`, "Mend it, or what it was given.");

export const buildTimeTooSlow = (who: string, seconds: number): Problem =>
  problem(91303, `${who} gave no result in ${seconds} seconds.`, "End its loop, or do the work at run time.");

export const buildTimeTooLarge = (who: string, limit: string): Problem =>
  problem(91304, `${who} gave a result over the limit of ${limit}.`, "Make it smaller, or build it at run time.");

export const badExpansion = (who: string, fault: string): Problem =>
  problem(91305, `${who} ${fault}.`, "Have it return code`…` that is one expression, or undefined.");

/** The fault and the mend are the expander's own. */
export const expanderFailure = (message: string, macro: string): Problem => problem(91306, message, `(From ${macro}.)`);

export const unreturnedRecur = (): Problem =>
  problem(
    91307,
    "The result of this recur is not returned.",
    "Return it as it is, and carry what is left to do in the loop's state.",
  );

export const badMacroArgument = (fault: string): Problem => problem(91308, fault, "Pass a valid value.");
