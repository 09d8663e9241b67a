export { end, isEmpty, more, nonEmpty, repeat, type Keyword } from "../../threads/clauses.js";
export { _ } from "../../threads/hole.js";
export type { Explanation } from "../../threads/program.js";
export * from "./thread.js";
export type { Clause } from "./types.js";
