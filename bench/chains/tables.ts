import { byHand, compiled, uncompiled } from "../contestants.js";
// The shapes of array chain that application code is full of. array-methods.ts has each as it is usually written.
import type { Case, Table } from "../table.js";
import { orders, parameters, settings } from "./inputs.js";

const MANY = 10_000;

const building = (title: string, input: (length: number) => unknown): Case => ({
  title,
  input: () => input(MANY),
  atMillion: () => input(1_000_000),
});

const cases: Record<string, Case> = {
  rows: building("map to objects", orders),
  coupons: building("map, then drop the missing", orders),
  revenue: { title: "filter, flatMap and total", input: () => orders(MANY) },
  tags: { title: "flatMap to unique tags", input: () => orders(MANY) },
  byId: { ...building("filter to a Map by id", orders), summarise: (map: Map<number, unknown>) => [...map.keys()] },
  page: { title: "a page of search results", input: () => [orders(MANY), "r 1", 1000] },
  lookUp: { title: "find by id", input: () => [orders(MANY), MANY - 1] },
  complete: { title: "every inside filter", input: () => orders(MANY) },
  lines: building("split, trim and filter lines", settings),
  query: { title: "entries to a query string", input: () => parameters(12) },
};

export const tables: Table[] = [
  {
    id: "chains",
    title: "Array chains",
    contestants: [byHand, compiled, uncompiled, { name: "array methods", module: "array-methods" }],
    cases,
    targets: [{ contestant: "compiled", atMost: 1.15 }],
  },
];
