import { asyncReadings, readings, type Limited, type Order, type Pair } from "./inputs.js";

export function evenSquares(xs: number[]): number {
  let total = 0;
  for (let i = 0; i < xs.length; i++) {
    const x = xs[i];
    if (x % 2 === 0) total += x * x;
  }
  return total;
}

export function fiveMaps(xs: number[]): number {
  let total = 0;
  for (let i = 0; i < xs.length; i++) total += (((xs[i] + 1) * 3 - 7) ^ 21) >> 1;
  return total;
}

export function cartesian([xs, ys]: Pair): number {
  let total = 0;
  for (let i = 0; i < xs.length; i++) {
    const x = xs[i];
    for (let j = 0; j < ys.length; j++) total += x * ys[j];
  }
  return total;
}

export function dotProduct([xs, ys]: Pair): number {
  const length = Math.min(xs.length, ys.length);
  let total = 0;
  for (let i = 0; i < length; i++) total += xs[i] * ys[i];
  return total;
}

export function flatMapTake([xs, ys, limit]: Limited): number {
  let total = 0;
  let left = limit;
  for (let i = 0; i < xs.length && left > 0; i++) {
    const x = xs[i];
    const length = Math.min(ys.length, left);
    for (let j = 0; j < length; j++) total += x * ys[j];
    left -= length;
  }
  return total;
}

export function filterObjects(orders: Order[]): number[] {
  const ids: number[] = [];
  for (let i = 0; i < orders.length; i++) {
    const order = orders[i];
    if (order.paid && order.cents > 5000) ids.push(order.id);
  }
  return ids;
}

export function smallArrays(rows: number[][]): number {
  let total = 0;
  for (let i = 0; i < rows.length; i++) total += evenSquares(rows[i]);
  return total;
}

export function rangeToBytes(length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = (i * 31) & 255;
  return bytes;
}

export function generator(count: number): number {
  let total = 0;
  for (const x of readings(count)) if (x % 2 === 0) total += x * x;
  return total;
}

export async function asyncSource(count: number): Promise<number> {
  let total = 0;
  for await (const x of asyncReadings(count)) if (x % 2 === 0) total += x * x;
  return total;
}
