import { Data, Equal, MutableHashMap, Option } from "effect";
import { type Coordinates, type Pairs, preparing, type Sale } from "./inputs.js";

class Point extends Data.Class<Coordinates> {}

class Key extends Data.Class<{ region: string; product: number }> {}

export const prepare = preparing(({ x, y, z }) => new Point({ x, y, z }));

export function construct(count: number): Point[] {
  const points = new Array<Point>(count);
  for (let i = 0; i < count; i++) points[i] = new Point({ x: i, y: i + 1, z: i + 2 });
  return points;
}

export function constructEach(all: Coordinates[]): Point[] {
  const points = new Array<Point>(all.length);
  let i = 0;
  for (const { x, y, z } of all) points[i++] = new Point({ x, y, z });
  return points;
}

export const memory = construct;

export function equals(pairs: Pairs<Point>): number {
  let count = 0;
  for (let i = 0; i < pairs.length; i++) if (Equal.equals(pairs[i][0], pairs[i][1])) count++;
  return count;
}

export function copy(points: Point[]): Point[] {
  const copies = new Array<Point>(points.length);
  for (let i = 0; i < points.length; i++) copies[i] = new Point({ ...points[i], y: i });
  return copies;
}

export function group(sales: Sale[]): number[] {
  const totals = MutableHashMap.empty<Key, { cents: number }>();
  for (const { region, product, cents } of sales) {
    const key = new Key({ region, product });
    const total = MutableHashMap.get(totals, key);
    if (Option.isSome(total)) total.value.cents += cents;
    else MutableHashMap.set(totals, key, { cents });
  }
  return Array.from(MutableHashMap.values(totals), (total) => total.cents);
}
