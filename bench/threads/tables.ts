import { byHand, compiled, uncompiled } from "../contestants.js";
import { listOf, seededIntegers } from "../random.js";
import type { Contestant, Table } from "../table.js";
import type { Event } from "./inputs.js";

const MILLION = 1_000_000;
const draw = seededIntegers();

/** `length` elements or a few more, so that the last round is whole. */
function rounds<T>(length: number, round: (index: number) => T[]): T[] {
  const xs: T[] = [];
  for (let index = 0; xs.length < length; index++) xs.push(...round(index));
  return xs;
}

// Lengths are regular, since mispredicted branches would slow the baseline too and hide what the macro adds.
const runs = (length: number): number[] =>
  rounds(length, (index) => [...listOf(1 + (index % 8), () => 2 * draw(500) + 1), ...listOf(index % 4, () => 0)]);

function transaction(id: number): Event[] {
  const kinds: Event["kind"][] = ["begin", ...listOf(1 + (id % 8), () => "write" as const), "commit"];
  return kinds.map((kind) => ({ kind, id }));
}

/** Each is its length, and then that many elements. */
function frame(): number[] {
  const length = draw(16);
  return [length, ...listOf(length, () => draw(256))];
}

const BY_FUNCTION = [{ contestant: "compiled", atMost: 1.5 }];

/** Each form of the macros beside itself on `scale` times the input. */
const scaled = (scale: number): Contestant[] =>
  [compiled, uncompiled].flatMap((contestant) => [
    { ...contestant, baseline: contestant.name },
    { ...contestant, name: `${contestant.name}, ${scale}× input`, baseline: contestant.name, scale },
  ]);

const growsAtMost = (atMost: number, contestants: Contestant[]) =>
  contestants.filter(({ scale }) => scale).map(({ name }) => ({ contestant: name, atMost }));

export const tables: Table[] = [
  {
    id: "threads",
    title: "streamThread",
    contestants: [byHand, compiled, uncompiled],
    targets: [
      { contestant: "compiled", atMost: 1.1 },
      { contestant: "uncompiled", atMost: 15 },
    ],
    cases: {
      oddsAndZeros: { title: "odd runs and zeros", input: () => runs(MILLION) },
      template: { title: "the same as a template, on an Int32Array", input: () => Int32Array.from(runs(MILLION)) },
      generator: { title: "the same on a generator", input: () => MILLION },
      transactions: { title: "transactions in a log", input: () => rounds(MILLION, transaction) },
      orderedPairs: { title: "pairs, with a guard that reads them", input: () => listOf(MILLION, (i) => i) },
      heldClauses: { title: "odd runs and zeros, with clauses in constants", input: () => runs(MILLION) },
      checksums: {
        title: "blocks, with a guard that sums them",
        input: () => new Uint8Array(MILLION).map(() => 2 * draw(99)),
      },
      frames: { title: "frames, taken by a generator", input: () => rounds(MILLION, frame), targets: BY_FUNCTION },
      records: {
        title: "records, taken by a function that fills an array",
        input: () => runs(MILLION),
        targets: BY_FUNCTION,
      },
    },
  },
  {
    id: "scaling",
    title: "Ten times the input",
    contestants: scaled(10),
    targets: growsAtMost(13, scaled(10)),
    cases: {
      oddsAndZeros: { title: "odd runs and zeros", input: (scale) => runs(100_000 * scale) },
      frames: { title: "frames by take(fn)", input: (scale) => rounds(100_000 * scale, frame) },
      generatedFrames: { title: "take(fn) on a generator", input: (scale) => 100_000 * scale },
    },
  },
  {
    id: "memory",
    title: "Peak memory",
    contestants: scaled(100),
    targets: growsAtMost(1.25, scaled(100)),
    cases: {
      generator: { title: "odd runs and zeros", input: (scale) => MILLION * scale, measure: "peak" },
      generatedFrames: { title: "frames by take(fn)", input: (scale) => MILLION * scale, measure: "peak" },
    },
  },
];
