export * from "./macros.js";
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
export * from "./threads/index.js";
export * from "./values/index.js";
