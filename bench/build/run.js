// What the package costs a build, and a bundle.
import { measureSize } from "./size.js";
import { measureBuildTime, measureScaling } from "./time.js";

export async function measure({ rounds }) {
  return [measureBuildTime(rounds), measureScaling(rounds), await measureSize()];
}
