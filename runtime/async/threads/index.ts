export * from "../../threads/shared.js";
export { monitor, type Monitor } from "./monitor.js";
export * from "./thread.js";
export type { Clause, TemplatePart } from "./types.js";
export { violations, type ViolationOptions } from "./violations.js";
