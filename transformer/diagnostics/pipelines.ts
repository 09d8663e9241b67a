import { problem, type Problem } from "./problem.js";

export const badArgument = (fault: string): Problem => problem(91201, fault, "Pass a valid value.");

export const uncalledOperator = (name: string): Problem =>
  problem(91202, `${name} makes a step, and is not one itself.`, `Call it: ${name}(…).`);

export const notAStep = (): Problem =>
  problem(
    91203,
    "This is not a step.",
    "Pass a stage, a collector or a one-argument function; a thread's clauses belong in streamThread.",
  );
