export { end, isEmpty, more, nonEmpty, repeat, type Clause, type Keyword, type Taken } from "./clauses.js";
export { _ } from "./hole.js";
export type { Explanation } from "./program.js";
export { explainStreamThread, lambdaStreamThread, streamThread } from "./thread.js";
