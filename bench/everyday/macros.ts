import { chunk, count, defineMacro, distinct, filter, groupBy, join, map, max, min } from "stream-macros";
import { streamPipe, streamSum, sum, sumBy, toArray, windows, zip } from "stream-macros";
import type { Reading } from "./inputs.js";

export function rises(xs: number[]): number {
  return streamPipe(xs, windows(2), filter(([a, b]) => b > a), count());
}

export function brightness(pixels: Uint8Array): number {
  return streamPipe(pixels, chunk(4), map(([r, g, b]) => r + 2 * g + b), sum());
}

export function movingAverage(xs: number[]): number[] {
  return streamPipe(xs, windows(5), map((w) => streamSum(w) / w.length), toArray());
}

export function widestSwing(xs: number[]): number | undefined {
  return streamPipe(xs, windows(20), map((w) => w[w.length - 1] - w[0]), max());
}

export function calmStretches(xs: number[]): number {
  return streamPipe(xs, windows(4), filter((w) => w.every((x) => x < 900)), count());
}

export function largestTotal(xs: number[]): number | undefined {
  return streamPipe(xs, chunk(10), map((batch) => batch.reduce((total, x) => total + x, 0)), max());
}

export function busiestBatch([xs, size]: [number[], number]): number | undefined {
  return streamPipe(xs, chunk(size), map((batch) => streamPipe(batch, filter((x) => x > 500), count())), max());
}

export function heaviestBatch(readings: Reading[]): number | undefined {
  return streamPipe(readings, chunk(50), map((batch) => streamPipe(batch, sumBy((reading) => reading.level))), max());
}

export function batches(xs: number[]): number[][] {
  return streamPipe(xs, chunk(100), toArray());
}

export function namedPipeline(xs: number[]): number {
  const evens = streamPipe(xs, filter((x) => x % 2 === 0), map((x) => x * x));
  let total = 0;
  for (const x of evens) total += x;
  return total;
}

export function namedSteps(readings: Reading[]): number {
  const valid = filter((reading: Reading) => reading.isValid);
  const level = map((reading: Reading) => reading.level);
  return streamPipe(readings, valid, level, sum());
}

const validOf = (readings: Reading[]) => streamPipe(readings, filter((reading) => reading.isValid));
const above = (least: number) => filter((reading: Reading) => reading.level > least);

export function madeByFunctions(readings: Reading[]): number {
  return streamPipe(validOf(readings), above(100), count());
}

export function spread(xs: number[]): number[] {
  return [...streamPipe(xs, filter((x) => x % 2 === 0), map((x) => x + 1))];
}

const meanSquare = defineMacro((xs: number[]) => {
  const squares = streamPipe(xs, map((x) => x * x));
  return streamSum(squares) / xs.length;
});

export function namedInMacro(xs: number[]): number {
  return meanSquare(xs);
}

export function vowels(text: string): number {
  return streamPipe(text, filter((c) => c === "a" || c === "e"), count());
}

export function differences([a, b]: [string, string]): number {
  return streamPipe(zip(a, b), filter(([x, y]) => x !== y), count());
}

/** Reads its text once, since that is when the engine joins the pieces. */
export function labels(xs: number[]): number {
  return streamPipe(xs, map((x) => `#${x}`), join(", ")).lastIndexOf("#");
}

export function lowest(readings: Reading[]): Reading | undefined {
  return streamPipe(readings, min((reading) => reading.level));
}

export function distinctLevels(xs: number[]): number[] {
  return streamPipe(xs, distinct(), toArray());
}

export function bySensor(readings: Reading[]): Reading[][] {
  return streamPipe(readings, groupBy((reading) => reading.sensor));
}
