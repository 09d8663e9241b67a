import { byHand, compiled, uncompiled } from "../contestants.js";
import type { Case, Table } from "../table.js";
import { integers, prose, readings } from "./inputs.js";

const MILLION = 1_000_000;

const reading = (title: string, input: (length: number) => unknown): Case => ({ title, input: () => input(MILLION) });

const building = (title: string, input: (length: number) => unknown): Case => ({
  title,
  input: () => input(10_000),
  atMillion: () => input(MILLION),
});

const cases: Record<string, Case> = {
  rises: reading("rises, by windows of 2", integers),
  brightness: reading("pixels, by chunks of 4", (length) => Uint8Array.from(integers(length))),
  movingAverage: building("moving average of 5", integers),
  widestSwing: reading("both ends of windows of 20", integers),
  calmStretches: reading("`every` of each window of 4", integers),
  largestTotal: reading("`reduce` of each chunk of 10", integers),
  busiestBatch: reading("a pipeline over each chunk", (length) => [integers(length), 50]),
  heaviestBatch: reading("the same, over chunks of objects", (length) => readings(length / 10)),
  batches: building("chunks that are kept", integers),
  namedPipeline: reading("a named pipeline in for…of", integers),
  namedSteps: reading("named steps", (length) => readings(length / 10)),
  madeByFunctions: reading("a stream and a step from functions", (length) => readings(length / 10)),
  spread: building("a pipeline spread into an array", integers),
  namedInMacro: reading("a stream that a macro names", integers),
  vowels: reading("vowels in a string", prose),
  differences: reading("two strings zipped", (length) => [
    prose(length),
    prose(length, "the rain in Maine stays mostly on the plain"),
  ]),
  labels: building("join", integers),
  lowest: reading("min by key", (length) => readings(length / 10)),
  distinctLevels: building("distinct numbers", integers),
  bySensor: {
    ...building("groupBy a string", readings),
    summarise: (groups: unknown[][]) => groups.map((g) => g.length),
  },
};

export const tables: Table[] = [
  {
    id: "everyday",
    title: "Everyday pipelines",
    contestants: [byHand, compiled, uncompiled],
    cases,
    targets: [{ contestant: "compiled", atMost: 1.15 }],
  },
];
