import { Map, Record, type RecordOf } from "immutable";
import { type Coordinates, type Pairs, preparing, type Sale } from "./inputs.js";

const Point = Record<Coordinates>({ x: 0, y: 0, z: 0 });
type Point = RecordOf<Coordinates>;

const Key = Record({ region: "", product: 0 });

export const prepare = preparing(({ x, y, z }) => Point({ x, y, z }));

export function construct(count: number): Point[] {
  const points = new Array<Point>(count);
  for (let i = 0; i < count; i++) points[i] = Point({ x: i, y: i + 1, z: i + 2 });
  return points;
}

export function constructEach(all: Coordinates[]): Point[] {
  const points = new Array<Point>(all.length);
  let i = 0;
  for (const { x, y, z } of all) points[i++] = Point({ x, y, z });
  return points;
}

export const memory = construct;

export function equals(pairs: Pairs<Point>): number {
  let count = 0;
  for (let i = 0; i < pairs.length; i++) if (pairs[i][0].equals(pairs[i][1])) count++;
  return count;
}

export function copy(points: Point[]): Point[] {
  const copies = new Array<Point>(points.length);
  for (let i = 0; i < points.length; i++) copies[i] = points[i].set("y", i);
  return copies;
}

export function group(sales: Sale[]): number[] {
  const totals = Map<ReturnType<typeof Key>, { cents: number }>().asMutable();
  for (const { region, product, cents } of sales) {
    const key = Key({ region, product });
    const total = totals.get(key);
    if (total) total.cents += cents;
    else totals.set(key, { cents });
  }
  return Array.from(totals.values(), (total) => total.cents);
}
