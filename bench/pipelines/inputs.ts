export type Pair = readonly [xs: number[], ys: number[]];
export type Limited = readonly [xs: number[], ys: number[], limit: number];

export interface Order {
  readonly id: number;
  readonly paid: boolean;
  readonly cents: number;
}

export function* readings(count: number): Generator<number> {
  for (let i = 0; i < count; i++) yield i % 1000;
}

export async function* asyncReadings(count: number): AsyncGenerator<number> {
  for (let i = 0; i < count; i++) yield i % 1000;
}

/** What a library without async streams needs first. */
export async function collect<T>(xs: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const x of xs) all.push(x);
  return all;
}
