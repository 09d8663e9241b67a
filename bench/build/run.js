// What the package costs a build, and a bundle.
import { measureSize } from "./size.js";
import { measureBuildTime, measureScaling } from "./time.js";

export const tables = { build: measureBuildTime, "build-scaling": measureScaling, size: measureSize };
