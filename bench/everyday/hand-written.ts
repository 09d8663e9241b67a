import type { Reading } from "./inputs.js";

export function rises(xs: number[]): number {
  let count = 0;
  for (let i = 1; i < xs.length; i++) if (xs[i] > xs[i - 1]) count++;
  return count;
}

export function brightness(pixels: Uint8Array): number {
  let total = 0;
  for (let i = 0; i < pixels.length; i += 4) total += pixels[i] + 2 * pixels[i + 1] + pixels[i + 2];
  return total;
}

export function movingAverage(xs: number[]): number[] {
  const averages: number[] = [];
  for (let i = 0; i + 5 <= xs.length; i++) {
    let total = 0;
    for (let j = 0; j < 5; j++) total += xs[i + j];
    averages.push(total / 5);
  }
  return averages;
}

export function widestSwing(xs: number[]): number | undefined {
  if (xs.length < 20) return undefined;
  let widest = xs[19] - xs[0];
  for (let i = 20; i < xs.length; i++) {
    const swing = xs[i] - xs[i - 19];
    if (swing > widest) widest = swing;
  }
  return widest;
}

export function calmStretches(xs: number[]): number {
  let count = 0;
  for (let i = 3; i < xs.length; i++) if (xs[i - 3] < 900 && xs[i - 2] < 900 && xs[i - 1] < 900 && xs[i] < 900) count++;
  return count;
}

export function largestTotal(xs: number[]): number | undefined {
  let largest = -Infinity;
  for (let i = 0; i < xs.length; i += 10) {
    const end = Math.min(i + 10, xs.length);
    let total = 0;
    for (let j = i; j < end; j++) total += xs[j];
    if (total > largest) largest = total;
  }
  return xs.length > 0 ? largest : undefined;
}

export function busiestBatch([xs, size]: [number[], number]): number | undefined {
  let most = -1;
  for (let start = 0; start < xs.length; start += size) {
    const end = Math.min(start + size, xs.length);
    let count = 0;
    for (let i = start; i < end; i++) if (xs[i] > 500) count++;
    if (count > most) most = count;
  }
  return most < 0 ? undefined : most;
}

export function heaviestBatch(readings: Reading[]): number | undefined {
  let most = -1;
  for (let start = 0; start < readings.length; start += 50) {
    const end = Math.min(start + 50, readings.length);
    let total = 0;
    for (let i = start; i < end; i++) total += readings[i].level;
    if (total > most) most = total;
  }
  return most < 0 ? undefined : most;
}

export function batches(xs: number[]): number[][] {
  const all: number[][] = [];
  for (let start = 0; start < xs.length; start += 100) all.push(xs.slice(start, start + 100));
  return all;
}

export function namedPipeline(xs: number[]): number {
  let total = 0;
  for (let i = 0; i < xs.length; i++) {
    const x = xs[i];
    if (x % 2 === 0) total += x * x;
  }
  return total;
}

export function namedSteps(readings: Reading[]): number {
  let total = 0;
  for (let i = 0; i < readings.length; i++) {
    const reading = readings[i];
    if (reading.isValid) total += reading.level;
  }
  return total;
}

export function madeByFunctions(readings: Reading[]): number {
  let count = 0;
  for (let i = 0; i < readings.length; i++) {
    const reading = readings[i];
    if (reading.isValid && reading.level > 100) count++;
  }
  return count;
}

export function spread(xs: number[]): number[] {
  const items: number[] = [];
  for (let i = 0; i < xs.length; i++) if (xs[i] % 2 === 0) items.push(xs[i] + 1);
  return items;
}

export function namedInMacro(xs: number[]): number {
  let total = 0;
  for (let i = 0; i < xs.length; i++) total += xs[i] * xs[i];
  return total / xs.length;
}

export function vowels(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i++) {
    const c = text[i];
    if (c === "a" || c === "e") count++;
  }
  return count;
}

export function differences([a, b]: [string, string]): number {
  const length = Math.min(a.length, b.length);
  let count = 0;
  for (let i = 0; i < length; i++) if (a[i] !== b[i]) count++;
  return count;
}

/** Reads its text once, since that is when the engine joins the pieces. */
export function labels(xs: number[]): number {
  let text = "";
  for (let i = 0; i < xs.length; i++) text += i > 0 ? `, #${xs[i]}` : `#${xs[i]}`;
  return text.lastIndexOf("#");
}

export function lowest(readings: Reading[]): Reading | undefined {
  if (readings.length === 0) return undefined;
  let best = readings[0];
  let least = best.level;
  for (let i = 1; i < readings.length; i++) {
    const reading = readings[i];
    if (reading.level < least) {
      best = reading;
      least = reading.level;
    }
  }
  return best;
}

export function distinctLevels(xs: number[]): number[] {
  const seen = new Set<number>();
  const found: number[] = [];
  for (let i = 0; i < xs.length; i++) {
    const x = xs[i];
    if (seen.has(x)) continue;
    seen.add(x);
    found.push(x);
  }
  return found;
}

export function bySensor(readings: Reading[]): Reading[][] {
  const groups = new Map<string, Reading[]>();
  for (let i = 0; i < readings.length; i++) {
    const reading = readings[i];
    const group = groups.get(reading.sensor);
    if (group) group.push(reading);
    else groups.set(reading.sensor, [reading]);
  }
  return [...groups.values()];
}
