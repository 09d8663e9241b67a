export { equalBy } from "./content.js";
export { equal } from "./equal.js";
export { HashMap } from "./hash-map.js";
export { HashSet } from "./hash-set.js";
export { hash } from "./hash.js";
export { objectId } from "./object-id.js";
