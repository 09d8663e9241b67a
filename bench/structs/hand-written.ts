import { type Coordinates, type Pairs, preparing, type Sale } from "./inputs.js";

class Point {
  declare readonly x: number;
  declare readonly y: number;
  declare readonly z: number;

  constructor(x: number, y: number, z: number) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  equals(other: unknown): boolean {
    return other instanceof Point && this.x === other.x && this.y === other.y && this.z === other.z;
  }

  /** Refuses an unknown key, as a struct's does. */
  with(changes: Partial<Coordinates>): Point {
    for (const key in changes) if (key !== "x" && key !== "y" && key !== "z") throw new TypeError(`No field ${key}`);
    return new Point(changes.x ?? this.x, changes.y ?? this.y, changes.z ?? this.z);
  }

  uncheckedWith(changes: Partial<Coordinates>): Point {
    return new Point(changes.x ?? this.x, changes.y ?? this.y, changes.z ?? this.z);
  }
}

class Row {
  declare readonly region: string;
  declare readonly product: number;
  declare readonly cents: number;

  constructor(region: string, product: number, cents: number) {
    this.region = region;
    this.product = product;
    this.cents = cents;
  }
}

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

export function uncheckedCopy(points: Point[]): Point[] {
  const copies = new Array<Point>(points.length);
  for (let i = 0; i < points.length; i++) copies[i] = points[i].uncheckedWith({ y: i });
  return copies;
}

export function group(sales: Sale[]): number[] {
  const totals = new Map<string, { cents: number }>();
  for (const { region, product, cents } of sales) {
    const key = `${region}|${product}`;
    const total = totals.get(key);
    if (total) total.cents += cents;
    else totals.set(key, { cents });
  }
  return Array.from(totals.values(), (total) => total.cents);
}

export const groupSparse = group;

export function groupNested(sales: Sale[]): number[] {
  const byRegion = new Map<string, Map<number, { cents: number }>>();
  for (const { region, product, cents } of sales) {
    let byProduct = byRegion.get(region);
    if (!byProduct) byRegion.set(region, (byProduct = new Map()));
    const total = byProduct.get(product);
    if (total) total.cents += cents;
    else byProduct.set(product, { cents });
  }
  const totals: number[] = [];
  for (const byProduct of byRegion.values()) for (const total of byProduct.values()) totals.push(total.cents);
  return totals;
}

export function primitiveKeys(sales: Sale[]): number[] {
  const [totals, products] = [new Map<string, number>(), new Set<number>()];
  for (let i = 0; i < sales.length; i++) {
    const { region, product, cents } = sales[i];
    totals.set(region, (totals.get(region) ?? 0) + cents);
    if (!products.has(product)) products.add(product);
  }
  return [...totals.values(), products.size];
}

export const roundTrip = (rows: Row[]): Row[] =>
  JSON.parse(JSON.stringify(rows)).map(({ region, product, cents }: Sale) => new Row(region, product, cents));
