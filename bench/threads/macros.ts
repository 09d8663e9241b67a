import { every, more, nonEmpty, repeat, streamSum, streamThread, take, takeWhile } from "stream-macros";
import { generatedRuns, type Event } from "./inputs.js";

const isOdd = (x: number): boolean => x % 2 === 1;
const isZero = (x: number): boolean => x === 0;

export function oddsAndZeros(xs: number[]): boolean {
  return streamThread(xs, takeWhile(isOdd), nonEmpty, takeWhile(isZero), repeat);
}

export function template(xs: Int32Array): boolean {
  return streamThread`${xs} #:take ${takeWhile(isOdd)} ${nonEmpty} #:take ${takeWhile(isZero)} #:repeat`;
}

export function generator(count: number): boolean {
  return streamThread(generatedRuns(count), takeWhile(isOdd), nonEmpty, takeWhile(isZero), repeat);
}

export function transactions(events: Event[]): boolean {
  return streamThread(
    events,
    take(1),
    every((event) => event.kind === "begin"),
    more,
    takeWhile((event) => event.kind === "write"),
    nonEmpty,
    more,
    take(1),
    every((event) => event.kind === "commit"),
    repeat,
  );
}

export function orderedPairs(xs: number[]): boolean {
  return streamThread(xs, take(2), (pair) => pair.length === 2 && pair[0] < pair[1], repeat);
}

export function heldClauses(xs: number[]): boolean {
  const odds = takeWhile(isOdd);
  const zeros = takeWhile(isZero);
  return streamThread(xs, odds, nonEmpty, zeros, repeat);
}

export function checksums(bytes: Uint8Array): boolean {
  return streamThread(bytes, take(16), (block) => streamSum(block) % 2 === 0, repeat);
}

/** A length, and then up to that many elements. */
function* frame(rest: Iterable<number>): Generator<number> {
  let left: number | undefined;
  for (const byte of rest) {
    yield byte;
    left = left === undefined ? byte : left - 1;
    if (left === 0) return;
  }
}

export function frames(xs: number[]): boolean {
  return streamThread(xs, take(frame), (f) => f.length === f[0] + 1, repeat);
}

export function generatedFrames(count: number): boolean {
  return streamThread(generatedRuns(count), take(frame), nonEmpty, repeat);
}

function upToZero(rest: Iterable<number>): number[] {
  const taken: number[] = [];
  for (const x of rest) {
    taken.push(x);
    if (x === 0) break;
  }
  return taken;
}

export function records(xs: number[]): boolean {
  return streamThread(xs, take(upToZero), (record) => record.length < 1000, repeat);
}
