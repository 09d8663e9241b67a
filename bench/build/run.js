// What the package costs a build, and a bundle.
import { measureExpanders } from "./expanders.js";
import { measureEditor } from "./editor.js";
import { measureOverhead } from "./overhead.js";
import { measureSize } from "./size.js";
import { measureScaling } from "./time.js";

export const tables = {
  build: measureOverhead,
  "build-scaling": measureScaling,
  "build-expanders": measureExpanders,
  editor: measureEditor,
  size: measureSize,
};
