import { problem, type Problem } from "./problem.js";

export const expansionLimit = (name: string, limit: string): Problem =>
  problem(91301, `Expanding ${name} passes the limit of ${limit}.`, "Make one of the macros involved an ordinary function.");
