import { problem, type Problem } from "./problem.js";

export const noClauses = (): Problem =>
  problem(91101, "A thread needs at least one clause.", "Add one, such as take(1).");

export const clauseAfterRepeat = (): Problem =>
  problem(91102, "A clause after repeat can never run.", "Move repeat to the end.");

export const repeatWithoutTake = (): Problem =>
  problem(
    91103,
    "repeat has no take before it, so no round could consume anything.",
    "Add take(…), takeWhile(…) or a pattern.",
  );

export const badTemplate = (fault: string, mend: string): Problem => problem(91104, fault, mend);

export const notAClause = (): Problem =>
  problem(
    91105,
    "This is not a clause.",
    "Write take(…), takeWhile(…), a pattern such as one(…), a guard function, end, more or repeat.",
  );

export const strayHole = (): Problem =>
  problem(
    91106,
    "The hole _ may only be an argument of a call that is a clause, or that is take's argument.",
    "Write an arrow: x => f(x).",
  );

export const secondHole = (): Problem =>
  problem(91107, "A call may hold only one hole.", "Write an arrow: x => f(x, x).");

export const suspendingHole = (): Problem =>
  problem(
    91108,
    "A call with a hole becomes a function, so it cannot hold await or yield.",
    "Put that value in a variable first.",
  );

/** `message` has the fault and its mend, in the runtime's words. */
export const badPattern = (message: string): Problem => ({ code: 91109, message });

export const pushedTakeFunction = (who: string): Problem =>
  problem(91110, `${who} cannot take by a function, which pulls its elements.`, "Use a pattern, a count or takeWhile.");

export const badViolationOptions = (message: string): Problem => ({ code: 91111, message });
