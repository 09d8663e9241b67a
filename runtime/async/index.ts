export { streamPipe } from "../streams/pipe.js";
export * from "./collectors.js";
export * from "./helpers.js";
export * from "./sources.js";
export * from "./stages.js";
export * from "./threads/index.js";
export type { Collector, Source, Stage, Taken } from "./types.js";

// For declaration files, which must be able to name whatever is inferred.
export type * from "../streams/named.js";
export type { Work } from "./concurrent.js";
export type { Awaitable, Callback, ElementOf, Settled, Signal, Sources, TakeFunction } from "./types.js";
export type { IfTemplate } from "../threads/clauses.js";
