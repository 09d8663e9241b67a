// What the sync and async entries both export.
export { end, isEmpty, more, nonEmpty, repeat, type Keyword, type Pattern, type PatternOver } from "./clauses.js";
export type {
  ClauseFailure,
  Explanation,
  Failure,
  PatternFailure,
  TimeoutFailure,
  Violation,
} from "./explanation.js";
export { _ } from "./hole.js";
export { either, many, one, optional, sequence, type ElementTest, type PatternPart } from "./patterns/pattern.js";
export { ThreadError } from "./thread-error.js";
