import { defineStruct, deserialize, HashMap, HashSet, serialize } from "stream-macros";
import { type Coordinates, type Pairs, preparing, type Sale } from "./inputs.js";

class Point extends defineStruct("Point", ["x", "y", "z"], { transparent: true })<Coordinates> {}

class Key extends defineStruct("Key", ["region", "product"], { transparent: true })<{
  region: string;
  product: number;
}> {}

class Row extends defineStruct("Row", ["region", "product", "cents"], { prefab: true })<Sale> {}

export const prepare = {
  ...preparing(({ x, y, z }) => new Point(x, y, z)),
  roundTrip: (sales: Sale[]): Row[] => sales.map(({ region, product, cents }) => new Row(region, product, cents)),
};

export function construct(count: number): Point[] {
  const points = new Array<Point>(count);
  for (let i = 0; i < count; i++) points[i] = new Point(i, i + 1, i + 2);
  return points;
}

export function constructEach(all: Coordinates[]): Point[] {
  const points = new Array<Point>(all.length);
  let i = 0;
  for (const { x, y, z } of all) points[i++] = new Point(x, y, z);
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
  for (let i = 0; i < points.length; i++) copies[i] = points[i].with({ y: i });
  return copies;
}

export const uncheckedCopy = copy;

export function group(sales: Sale[]): number[] {
  const totals = new HashMap<Key, { cents: number }>();
  for (const { region, product, cents } of sales) {
    const key = new Key(region, product);
    const total = totals.get(key);
    if (total) total.cents += cents;
    else totals.set(key, { cents });
  }
  return Array.from(totals.values(), (total) => total.cents);
}

export const groupSparse = group;

export const groupNested = group;

export function primitiveKeys(sales: Sale[]): number[] {
  const [totals, products] = [new HashMap<string, number>(), new HashSet<number>()];
  for (let i = 0; i < sales.length; i++) {
    const { region, product, cents } = sales[i];
    totals.set(region, (totals.get(region) ?? 0) + cents);
    if (!products.has(product)) products.add(product);
  }
  return [...totals.values(), products.size];
}

export const roundTrip = (rows: Row[]): unknown => deserialize(serialize(rows), [Row]);
