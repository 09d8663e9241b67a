export { streamPipe } from "../streams/pipe.js";
export * from "./collectors.js";
export * from "./helpers.js";
export * from "./sources.js";
export * from "./stages.js";
export * from "./threads/index.js";
export type { ChunkOf, Descending, WindowOf } from "../streams/types.js";
export type { Collector, ElementOf, Source, Stage, Taken } from "./types.js";
