import { filter, flatMap, map, pipe, range, sum, take, zipWith } from "remeda";
import { asyncReadings, collect, readings, type Limited, type Order, type Pair } from "./inputs.js";

export const evenSquares = (xs: number[]): number => pipe(xs, filter((x) => x % 2 === 0), map((x) => x * x), sum());

export const fiveMaps = (xs: number[]): number =>
  pipe(xs, map((x) => x + 1), map((x) => x * 3), map((x) => x - 7), map((x) => x ^ 21), map((x) => x >> 1), sum());

export const cartesian = ([xs, ys]: Pair): number => pipe(xs, flatMap((x) => map(ys, (y) => x * y)), sum());

export const dotProduct = ([xs, ys]: Pair): number => sum(zipWith(xs, ys, (x, y) => x * y));

export const flatMapTake = ([xs, ys, limit]: Limited): number =>
  pipe(xs, flatMap((x) => map(ys, (y) => x * y)), take(limit), sum());

export const filterObjects = (orders: Order[]): number[] =>
  pipe(orders, filter((order) => order.paid && order.cents > 5000), map((order) => order.id));

export function smallArrays(rows: number[][]): number {
  let total = 0;
  for (let i = 0; i < rows.length; i++) total += evenSquares(rows[i]);
  return total;
}

export const rangeToBytes = (length: number): Uint8Array =>
  new Uint8Array(map(range(0, length), (i) => (i * 31) & 255));

export const generator = (count: number): number => evenSquares([...readings(count)]);

export const asyncSource = async (count: number): Promise<number> => evenSquares(await collect(asyncReadings(count)));
