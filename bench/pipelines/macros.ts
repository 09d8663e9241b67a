import { filter, flatMap, map, range, streamPipe, sum, take, toArray, toBytes, zip } from "stream-macros";
import * as async from "stream-macros/async";
import { asyncReadings, readings, type Limited, type Order, type Pair } from "./inputs.js";

export function evenSquares(xs: number[]): number {
  return streamPipe(xs, filter((x) => x % 2 === 0), map((x) => x * x), sum());
}

export function fiveMaps(xs: number[]): number {
  return streamPipe(
    xs,
    map((x) => x + 1),
    map((x) => x * 3),
    map((x) => x - 7),
    map((x) => x ^ 21),
    map((x) => x >> 1),
    sum(),
  );
}

export function cartesian([xs, ys]: Pair): number {
  return streamPipe(xs, flatMap((x) => streamPipe(ys, map((y) => x * y))), sum());
}

export function dotProduct([xs, ys]: Pair): number {
  return streamPipe(zip(xs, ys), map(([x, y]) => x * y), sum());
}

export function flatMapTake([xs, ys, limit]: Limited): number {
  return streamPipe(xs, flatMap((x) => streamPipe(ys, map((y) => x * y))), take(limit), sum());
}

export function filterObjects(orders: Order[]): number[] {
  return streamPipe(orders, filter((order) => order.paid && order.cents > 5000), map((order) => order.id), toArray());
}

export function smallArrays(rows: number[][]): number {
  let total = 0;
  for (let i = 0; i < rows.length; i++) total += evenSquares(rows[i]);
  return total;
}

export function rangeToBytes(length: number): Uint8Array {
  return streamPipe(range(0, length), map((i) => (i * 31) & 255), toBytes());
}

export function generator(count: number): number {
  return streamPipe(readings(count), filter((x) => x % 2 === 0), map((x) => x * x), sum());
}

export function asyncSource(count: number): Promise<number> {
  return async.streamPipe(asyncReadings(count), async.filter((x) => x % 2 === 0), async.map((x) => x * x), async.sum());
}
