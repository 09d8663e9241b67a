import { generatedRuns, type Event } from "./inputs.js";

export function oddsAndZeros(xs: ArrayLike<number>): boolean {
  const length = xs.length;
  let i = 0;
  while (i < length) {
    const start = i;
    while (i < length && xs[i] % 2 === 1) i++;
    if (i === start) return false;
    while (i < length && xs[i] === 0) i++;
  }
  return true;
}

export const template = oddsAndZeros;

export function generator(count: number): boolean {
  let isFirst = true;
  for (const x of generatedRuns(count)) {
    if (x % 2 !== 1 && (isFirst || x !== 0)) return false;
    isFirst = false;
  }
  return true;
}

export function transactions(events: Event[]): boolean {
  const length = events.length;
  let i = 0;
  while (i < length) {
    if (events[i++].kind !== "begin" || i === length) return false;
    const start = i;
    while (i < length && events[i].kind === "write") i++;
    if (i === start || i === length || events[i++].kind !== "commit") return false;
  }
  return true;
}

export function orderedPairs(xs: number[]): boolean {
  const length = xs.length;
  for (let i = 0; i + 1 < length; i += 2) if (!(xs[i] < xs[i + 1])) return false;
  return length % 2 === 0;
}

export const heldClauses = oddsAndZeros;

export function checksums(bytes: Uint8Array): boolean {
  for (let start = 0; start < bytes.length; start += 16) {
    const end = Math.min(start + 16, bytes.length);
    let total = 0;
    for (let i = start; i < end; i++) total += bytes[i];
    if (total % 2 !== 0) return false;
  }
  return true;
}

export function frames(xs: number[]): boolean {
  let left = 0;
  for (let i = 0; i < xs.length; i++) left = left === 0 ? xs[i] : left - 1;
  return left === 0;
}

export function records(xs: number[]): boolean {
  let start = 0;
  for (let i = 0; i < xs.length; i++) {
    if (i - start >= 999) return false;
    if (xs[i] === 0) start = i + 1;
  }
  return true;
}
