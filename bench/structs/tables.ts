import { byHand, compiled, uncompiled } from "../contestants.js";
import { listOf, seededIntegers } from "../random.js";
import type { Case, Table } from "../table.js";
import type { Coordinates, Pairs, Sale } from "./inputs.js";

// Few enough to stay in the cache and die young, so that the time is the operation's and not the collector's.
const POINTS = 1000;
const INSTANCES = 1_000_000;
const REGIONS = ["north", "south", "east", "west", "central", "coast", "islands", "overseas"];
const WITHIN_HALF = [{ contestant: "compiled", atMost: 1.5 }];
const draw = seededIntegers();

const point = (i: number): Coordinates => ({ x: i, y: i + 1, z: i + 2 });

/** Half are equal, and the others differ in the last field, so that every field is read. */
const pairs = (): Pairs<Coordinates> => listOf(POINTS, (i) => [point(i), { ...point(i), z: i + 2 + (i % 2) }]);

const sales = (count: number, products: number): Sale[] =>
  listOf(count, () => ({ region: REGIONS[draw(REGIONS.length)], product: draw(products), cents: draw(10_000) }));

const summarise = (points: Coordinates[]): number[][] => points.map(({ x, y, z }) => [x, y, z]);

const overPoints = (title: string): Case => ({
  title,
  input: () => listOf(POINTS, point),
  per: POINTS,
  summarise: (points: Coordinates[]) => summarise(points.slice(-POINTS)),
});

const overSales = (title: string, count: number, products: number): Case => ({
  title,
  input: () => sales(count, products),
  per: count,
  summarise: (totals: number[]) => totals.toSorted((a, b) => a - b),
});

export const tables: Table[] = [
  {
    id: "structs",
    title: "Structs",
    contestants: [
      byHand,
      compiled,
      uncompiled,
      { name: "Effect", module: "effect" },
      { name: "Immutable", module: "immutable" },
      { name: "fast-equals", module: "fast-equals" },
    ],
    targets: [{ contestant: "compiled", atMost: 1.2 }],
    cases: {
      construct: {
        title: "construction",
        input: () => POINTS,
        per: POINTS,
        summarise,
        targets: [{ contestant: "compiled", atMost: 1.1 }],
      },
      // An engine treats the body of this loop as it does that of a `try`, where it optimises less.
      constructEach: {
        ...overPoints("construction inside `for…of`"),
        targets: [{ contestant: "compiled", atMost: 1.1 }],
      },
      equals: { title: "`equals`", input: pairs, per: POINTS },
      copy: { ...overPoints("`with`"), atMillion: () => listOf(INSTANCES, point) },
      uncheckedCopy: { ...overPoints("`with`, beside one that lets unknown keys pass"), targets: WITHIN_HALF },
      memory: {
        title: "memory per instance",
        input: () => INSTANCES,
        per: INSTANCES,
        measure: "retained",
        summarise: (points: Coordinates[]) => summarise(points.slice(-POINTS)),
        targets: [{ contestant: "compiled", atMost: 1.01 }],
      },
      group: {
        ...overSales("grouping by two fields, beside joined strings", 20_000, 125),
        targets: [{ contestant: "compiled", atMost: 1 }],
      },
      groupNested: {
        ...overSales("the same, beside nested `Map`s", 20_000, 125),
        atMillion: () => sales(INSTANCES, 125),
        targets: WITHIN_HALF,
      },
      groupSparse: { ...overSales("beside joined strings, with nearly every key new", 1000, 1_000_000), targets: [] },
      primitiveKeys: { ...overSales("`HashMap` and `HashSet` on primitive keys", 20_000, 1000), summarise: undefined },
      roundTrip: {
        title: "`serialize`, then `deserialize`",
        input: () => sales(20_000, 1000),
        per: 20_000,
        summarise: (rows: Sale[]) => rows.map(({ region, product, cents }) => [region, product, cents]),
        targets: WITHIN_HALF,
      },
    },
  },
];
