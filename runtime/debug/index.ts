export { check, CheckError, type CheckStep } from "./check.js";
export { currentScope, evalIn, type Scope } from "./scope.js";
export { timeBlock, timed, type BlockTiming, type Timing } from "./timing.js";
