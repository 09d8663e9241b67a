export { defineMacro, firstValue, values } from "./macros.js";
export {
  count,
  every,
  find,
  first,
  forEach,
  groupBy,
  includes,
  join,
  last,
  max,
  min,
  reduce,
  some,
  sum,
  toArray,
  toBytes,
  toMap,
  toSet,
  toTypedArray,
} from "./streams/collectors.js";
export { streamGroupBy, streamMember, streamSum } from "./streams/helpers.js";
export { emptyStream, streamCons, toStream, type Stream } from "./streams/memoised.js";
export { streamPipe } from "./streams/pipe.js";
export { concat, iterate, naturals, range, streamMap, unfold, zip } from "./streams/sources.js";
export {
  chunk,
  distinct,
  drop,
  dropWhile,
  filter,
  flatMap,
  map,
  scan,
  take,
  takeWhile,
  tap,
  windows,
} from "./streams/stages.js";
export type { Collector, Stage } from "./streams/types.js";
export * from "./structs/index.js";
export { end, isEmpty, more, nonEmpty, repeat, type Clause, type Keyword, type Taken } from "./threads/clauses.js";
export { _ } from "./threads/hole.js";
export type { Explanation } from "./threads/program.js";
export { explainStreamThread, lambdaStreamThread, streamThread } from "./threads/thread.js";
export * from "./values/index.js";
