import { byHand, compiled, uncompiled } from "../contestants.js";
import { listOf, seededIntegers } from "../random.js";
import type { Contestant, Table, Target } from "../table.js";
import { saleOf, type Sale } from "./inputs.js";

const MILLION = 1_000_000;

const draw = seededIntegers();
const sales = (length: number): Sale[] => listOf(length, (id) => saleOf(id, draw));
const within = (atMost: number): Target[] => [{ contestant: "compiled", atMost }];

const ours: Contestant[] = [compiled, uncompiled];
const sorting = { input: () => sales(20_000), targets: within(1) };

export const tables: Table[] = [
  {
    id: "steps",
    title: "Totals and sorting",
    contestants: [byHand, ...ours],
    targets: within(1.15),
    cases: {
      totalByKey: { title: "total by key", input: () => sales(MILLION) },
      countByText: { title: "count by text", input: () => sales(MILLION) },
      totalOfFeed: { title: "peak memory, totals of a feed", input: () => 5 * MILLION, measure: "peak" },
      summary: { title: "count, total and largest", input: () => sales(MILLION) },
      topTen: { title: "top ten", input: () => sales(MILLION), targets: within(1.3) },
      sortByNumber: { ...sorting, title: "sort by a number" },
      sortByTwoKeys: { ...sorting, title: "sort by text, then a number" },
      sortSorted: { ...sorting, title: "sort what is in order" },
      sortShort: { ...sorting, title: "sort many 8-element arrays", input: () => listOf(2500, () => sales(8)) },
    },
  },
  {
    id: "concurrency",
    title: "Tasks that resolve at once",
    contestants: [{ name: "p-map", module: "p-map" }, ...ours],
    targets: within(1),
    cases: { tenAtATime: { title: "ten at a time", input: () => listOf(20_000, (id) => id) } },
  },
];
