import { asyncReadings, collect, readings, type Limited, type Order, type Pair } from "./inputs.js";

const add = (a: number, b: number): number => a + b;

export const evenSquares = (xs: number[]): number => xs.filter((x) => x % 2 === 0).map((x) => x * x).reduce(add, 0);

export const fiveMaps = (xs: number[]): number =>
  xs.map((x) => x + 1).map((x) => x * 3).map((x) => x - 7).map((x) => x ^ 21).map((x) => x >> 1).reduce(add, 0);

export const cartesian = ([xs, ys]: Pair): number => xs.flatMap((x) => ys.map((y) => x * y)).reduce(add, 0);

export const dotProduct = ([xs, ys]: Pair): number => xs.map((x, i) => x * ys[i]).reduce(add, 0);

export const flatMapTake = ([xs, ys, limit]: Limited): number =>
  xs.flatMap((x) => ys.map((y) => x * y)).slice(0, limit).reduce(add, 0);

export const filterObjects = (orders: Order[]): number[] =>
  orders.filter((order) => order.paid && order.cents > 5000).map((order) => order.id);

export function smallArrays(rows: number[][]): number {
  let total = 0;
  for (let i = 0; i < rows.length; i++) total += evenSquares(rows[i]);
  return total;
}

export const rangeToBytes = (length: number): Uint8Array => new Uint8Array(length).map((_zero, i) => (i * 31) & 255);

export const generator = (count: number): number => evenSquares([...readings(count)]);

export const asyncSource = async (count: number): Promise<number> => evenSquares(await collect(asyncReadings(count)));
