import { every, more, nonEmpty, repeat, streamThread, take, takeWhile } from "stream-macros";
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

/** A length, and then up to that many elements. */
function frame(rest: Iterable<number>): number[] {
  const taken: number[] = [];
  for (const x of rest) if (taken.push(x) > taken[0]) break;
  return taken;
}

export function frames(xs: number[]): boolean {
  return streamThread(xs, take(frame), nonEmpty, repeat);
}

export function generatedFrames(count: number): boolean {
  return streamThread(generatedRuns(count), take(frame), nonEmpty, repeat);
}
