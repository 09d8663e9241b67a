export { defineStruct } from "./define-struct.js";
export { deserialize } from "./deserialize.js";
export { serialize } from "./serialize.js";
export type { AnyStructClass, DefineStruct, Struct, StructClass, StructOptions, StructStatics } from "./types.js";
