// The language has no zip, no range and no async helpers yet; the first two are written as a user would write them.
import { readings, type Limited, type Order, type Pair } from "./inputs.js";

const add = (a: number, b: number): number => a + b;

function* upTo(end: number): Generator<number> {
  for (let i = 0; i < end; i++) yield i;
}

export const evenSquares = (xs: number[]): number =>
  xs.values().filter((x) => x % 2 === 0).map((x) => x * x).reduce(add, 0);

export const fiveMaps = (xs: number[]): number =>
  xs
    .values()
    .map((x) => x + 1)
    .map((x) => x * 3)
    .map((x) => x - 7)
    .map((x) => x ^ 21)
    .map((x) => x >> 1)
    .reduce(add, 0);

export const cartesian = ([xs, ys]: Pair): number =>
  xs.values().flatMap((x) => ys.values().map((y) => x * y)).reduce(add, 0);

export const dotProduct = ([xs, ys]: Pair): number => xs.values().map((x, i) => x * ys[i]).reduce(add, 0);

export const flatMapTake = ([xs, ys, limit]: Limited): number =>
  xs.values().flatMap((x) => ys.values().map((y) => x * y)).take(limit).reduce(add, 0);

export const filterObjects = (orders: Order[]): number[] =>
  orders.values().filter((order) => order.paid && order.cents > 5000).map((order) => order.id).toArray();

export function smallArrays(rows: number[][]): number {
  let total = 0;
  for (let i = 0; i < rows.length; i++) total += evenSquares(rows[i]);
  return total;
}

export const rangeToBytes = (length: number): Uint8Array => Uint8Array.from(upTo(length).map((i) => (i * 31) & 255));

export const generator = (count: number): number =>
  readings(count).filter((x) => x % 2 === 0).map((x) => x * x).reduce(add, 0);
