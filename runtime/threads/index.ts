export * from "./shared.js";
export type { Taken } from "../streams/takes.js";
export type { Clause, TemplatePart } from "./clauses.js";
export { monitor, type Monitor } from "./monitor.js";
export { assertStreamThread, explainStreamThread, lambdaStreamThread, streamThread } from "./thread.js";
export { violations, type ViolationOptions } from "./violations.js";
