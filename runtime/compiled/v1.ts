// What generated code calls; not for use by hand. Compiled libraries depend on these names and
// meanings for good, so a change that would break one goes into a new version beside this file.
export * from "./v1/loops.js";
export * from "./v1/macros.js";
export * from "./v1/streams.js";
export * from "./v1/structs.js";
export * from "./v1/threads.js";
