// Every build error. A code keeps its meaning for good; docs/diagnostics.md lists them.
export type { Problem } from "./diagnostics/problem.js";
export * from "./diagnostics/set-up.js";
export * from "./diagnostics/threads.js";
export * from "./diagnostics/pipelines.js";
export * from "./diagnostics/macros.js";
export * from "./diagnostics/structs.js";
