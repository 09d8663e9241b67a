import { add, comp, filter, map, mapcat, push, range, take, transduce, zip } from "@thi.ng/transducers";
import { asyncReadings, collect, readings, type Limited, type Order, type Pair } from "./inputs.js";

export const evenSquares = (xs: Iterable<number>): number =>
  transduce(comp(filter((x: number) => x % 2 === 0), map((x) => x * x)), add(), xs);

export const fiveMaps = (xs: number[]): number =>
  transduce(
    comp(map((x: number) => x + 1), map((x) => x * 3), map((x) => x - 7), map((x) => x ^ 21), map((x) => x >> 1)),
    add(),
    xs,
  );

export const cartesian = ([xs, ys]: Pair): number => transduce(mapcat((x: number) => ys.map((y) => x * y)), add(), xs);

export const dotProduct = ([xs, ys]: Pair): number =>
  transduce(map(([x, y]: [number, number]) => x * y), add(), zip(xs, ys));

export const flatMapTake = ([xs, ys, limit]: Limited): number =>
  transduce(comp(mapcat((x: number) => ys.map((y) => x * y)), take(limit)), add(), xs);

export const filterObjects = (orders: Order[]): number[] =>
  transduce(comp(filter((order: Order) => order.paid && order.cents > 5000), map((order) => order.id)), push(), orders);

export function smallArrays(rows: number[][]): number {
  let total = 0;
  for (let i = 0; i < rows.length; i++) total += evenSquares(rows[i]);
  return total;
}

export const rangeToBytes = (length: number): Uint8Array =>
  new Uint8Array(transduce(map((i: number) => (i * 31) & 255), push<number>(), range(length)));

export const generator = (count: number): number => evenSquares(readings(count));

export const asyncSource = async (count: number): Promise<number> => evenSquares(await collect(asyncReadings(count)));
