import { byHand, compiled, uncompiled } from "../contestants.js";
import { listOf } from "../random.js";
import type { Case, Contestant, Table, Target } from "../table.js";
import type { Order } from "./inputs.js";

const MILLION = 1_000_000;
// For cases that build a result. At a million, much of every contestant's time goes on page faults.
const BATCH = 4000;

// Regular, since mispredicted branches would slow the baseline too and hide what each contestant adds.
const integers = (length: number): number[] => listOf(length, (i) => i % 1000);
const order = (id: number): Order => ({ id, paid: id % 4 > 0, cents: (id % 100) * 100 });

const cases: Record<string, Case> = {
  evenSquares: { title: "sum of even squares", input: () => integers(MILLION) },
  fiveMaps: { title: "five maps", input: () => integers(MILLION) },
  cartesian: { title: "cartesian product", input: () => [integers(1000), integers(1000)] },
  dotProduct: { title: "dot product by zip", input: () => [integers(MILLION), integers(MILLION)] },
  flatMapTake: { title: "flatMap, then take", input: () => [integers(1000), integers(1000), MILLION / 2] },
  filterObjects: {
    title: "objects to an array",
    input: () => listOf(BATCH, order),
    atMillion: () => listOf(MILLION, order),
  },
  smallArrays: { title: "many 8-element arrays", input: () => listOf(MILLION / 8, () => integers(8)) },
  rangeToBytes: { title: "range to bytes", input: () => BATCH, atMillion: () => MILLION },
  generator: { title: "generator source", input: () => MILLION },
  asyncSource: { title: "async source", input: () => MILLION / 10 },
};

const ours: Contestant[] = [byHand, compiled, uncompiled];
const helpers: Contestant = { name: "iterator helpers", module: "iterator-helpers" };
const peers: Contestant[] = [
  { name: "array methods", module: "array-methods" },
  { name: "lodash", module: "lodash" },
  { name: "Remeda", module: "remeda" },
  { name: "transducers", module: "transducers" },
];

const rivals = [helpers, ...peers].map(({ name }) => name);
const targets: Target[] = [
  { contestant: "compiled", atMost: 1.1 },
  { contestant: "compiled", atMost: 1, of: rivals },
  { contestant: "uncompiled", atMost: 1, of: rivals },
];

export const tables: Table[] = [
  { id: "pipelines", title: "Pipelines", contestants: [...ours, ...peers], cases, targets },
  {
    id: "pipelines-newer-node",
    title: "Pipelines on a Node with iterator helpers",
    newerNode: true,
    contestants: [...ours, helpers, ...peers],
    cases,
    targets,
  },
];
