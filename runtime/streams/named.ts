// The types in the signatures of both entries, which a user's declaration file may have to name.
export type { TypedArray } from "./buffers.js";
export type { Same } from "./groups.js";
export type { Accepts, ChunkOf, Descending, Ordered, ReadByAll, Sortable, Stepping, WindowOf } from "./types.js";
