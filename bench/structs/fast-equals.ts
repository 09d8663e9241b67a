import { deepEqual } from "fast-equals";
import type { Coordinates, Pairs } from "./inputs.js";

export function equals(pairs: Pairs<Coordinates>): number {
  let count = 0;
  for (let i = 0; i < pairs.length; i++) if (deepEqual(pairs[i][0], pairs[i][1])) count++;
  return count;
}
