export { checkState } from "../../loop.js";
