import { compiled, uncompiled } from "../contestants.js";
import { listOf, seededIntegers } from "../random.js";
import type { Table } from "../table.js";

const draw = seededIntegers();
const some = (count: number) => (): number[] => listOf(count, () => draw(86_400));
const seconds = some(1_000_000);

const LOOP = [{ contestant: "compiled", atMost: 1.05 }];

export const tables: Table[] = [
  {
    id: "macros",
    title: "Your own macros",
    contestants: [{ name: "hand-inlined", module: "hand-inlined" }, compiled, uncompiled],
    targets: [{ contestant: "compiled", atMost: 1.1 }],
    cases: {
      twoValues: { title: "a two-value macro, used twice", input: seconds },
      customStage: { title: "a custom stage in a pipeline", input: seconds },
    },
  },
  {
    id: "computed",
    title: "Macros that compute",
    contestants: [
      { name: "hand-written", module: "computed-by-hand" },
      { name: "compiled", module: "computed", compiled: true },
      { name: "uncompiled", module: "computed" },
    ],
    targets: [{ contestant: "compiled", atMost: 1.1 }],
    cases: {
      formatLines: { title: "`format`, 10,000 lines", input: some(10_000) },
      makeQueries: { title: "`sql`, 10,000 queries", input: some(10_000) },
      makeCrcTable: { title: "making a CRC table", input: some(0), summarise: (table: Uint32Array) => [...table] },
      gcds: { title: "`loop`: 100,000 greatest common divisors", input: some(100_000), targets: LOOP },
      sumOfSquares: { title: "`loop`: a sum over 1,000,000 rounds", input: seconds, targets: LOOP },
    },
  },
];
