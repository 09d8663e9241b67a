export * from "../../structs/compiled.js";
export { equal } from "../../values/equal.js";
export { HashSet } from "../../values/hash-set.js";
