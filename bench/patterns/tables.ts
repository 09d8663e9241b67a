import { byHand, compiled, uncompiled } from "../contestants.js";
import type { Table } from "../table.js";
import { events } from "./inputs.js";

const MILLION = 1_000_000;

const inTurn = () => [...events(MILLION, 1)];
const interleaved = () => [...events(MILLION, 1000, 1000)];
const summarise = (reports: { key: number; index: number }[]) => reports.map(({ key, index }) => [key, index]);

export const tables: Table[] = [
  {
    id: "patterns",
    title: "Patterns, over 1,000,000 events",
    contestants: [
      byHand,
      compiled,
      uncompiled,
      { name: "letters and a RegExp", module: "regexp" },
      { name: "XState", module: "xstate" },
    ],
    targets: [
      { contestant: "compiled", atMost: 1.2 },
      { contestant: "uncompiled", atMost: 15 },
    ],
    cases: {
      transactions: { title: "transactions, one after another", input: inTurn },
      guarded: { title: "with a guard on their length", input: inTurn },
      whole: { title: "as one pattern for the whole log", input: inTurn },
      generated: { title: "from a generator", input: () => MILLION },
      explained: { title: "explainStreamThread", input: inTurn },
      asserted: { title: "assertStreamThread", input: inTurn },
      monitored: { title: "monitor", input: inTurn },
    },
  },
  {
    id: "violations",
    title: "violations, over 1,000,000 events with 1,000 keys open",
    contestants: [byHand, compiled, uncompiled, { name: "by hand, keeping no events", module: "positions-only" }],
    targets: [
      { contestant: "compiled", atMost: 1.3 },
      { contestant: "uncompiled", atMost: 15 },
    ],
    cases: {
      interleaved: { title: "interleaved transactions", input: interleaved, summarise },
      timed: { title: "with a timeout", input: interleaved, summarise },
    },
  },
  {
    id: "violations-memory",
    title: "Peak memory of violations",
    contestants: [compiled, uncompiled].flatMap((each) => [
      { ...each, baseline: each.name },
      { ...each, name: `${each.name}, 10× input`, baseline: each.name, scale: 10 },
    ]),
    targets: [compiled, uncompiled].map(({ name }) => ({ contestant: `${name}, 10× input`, atMost: 1.25 })),
    cases: {
      // A shorter run ends before the engine has grown its young generation to full size.
      endless: { title: "10,000,000 events, 1,000 keys open", input: (scale) => 1e7 * scale, measure: "peak" },
    },
  },
];
