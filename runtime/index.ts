export * from "./macros.js";
export * from "./streams/collectors.js";
export { streamGroupBy, streamMember, streamSum } from "./streams/helpers.js";
export { emptyStream, streamCons, toStream, type Stream } from "./streams/memoised.js";
export { descending } from "./streams/ordering.js";
export { streamPipe } from "./streams/pipe.js";
export { concat, iterate, naturals, range, streamMap, unfold, zip } from "./streams/sources.js";
export * from "./streams/stages.js";
export type { Collector, Stage } from "./streams/types.js";
export * from "./structs/index.js";
export * from "./threads/index.js";
export * from "./values/index.js";

// For declaration files, which must be able to name whatever is inferred.
export type * from "./streams/named.js";
export type { TakeFunction } from "./streams/takes.js";
export type { Callback, ElementOf, Streams } from "./streams/types.js";
export type { IfTemplate } from "./threads/clauses.js";
