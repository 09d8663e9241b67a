import pMap from "p-map";
import { lookUp } from "./inputs.js";

export const tenAtATime = (ids: number[]): Promise<number[]> => pMap(ids, lookUp, { concurrency: 10 });
