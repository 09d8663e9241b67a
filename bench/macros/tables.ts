import { listOf, seededIntegers } from "../random.js";
import type { Table } from "../table.js";

const draw = seededIntegers();
const seconds = (): number[] => listOf(1_000_000, () => draw(86_400));

export const tables: Table[] = [
  {
    id: "macros",
    title: "Your own macros",
    contestants: [
      { name: "hand-inlined", module: "hand-inlined" },
      { name: "compiled", module: "macros", compiled: true },
      { name: "uncompiled", module: "macros" },
    ],
    targets: [{ contestant: "compiled", atMost: 1.1 }],
    cases: {
      twoValues: { title: "a two-value macro, used twice", input: seconds },
      customStage: { title: "a custom stage in a pipeline", input: seconds },
    },
  },
];
