// Odd corners that the first release accepted, and so every later one must.
import * as S from "stream-macros";
import * as A from "stream-macros/async";
import { chunk, filter, map, reduce, streamPipe, sum, take, toArray, toMap, windows, count } from "stream-macros";
interface Ev {
  type: "a" | "b";
}
declare const ns: number[], evs: Set<Ev> | undefined, loose: ReturnType<typeof JSON.parse>, live: AsyncIterable<Ev>;
const types = map((e: Ev) => e.type);
streamPipe([{ type: "a" }], types);
streamPipe(evs ?? [{ type: "a" }], types);
streamPipe(
  [[1, 2]],
  map(([a, b]: [number, number]) => a + b),
);
streamPipe([1, 2], ([a, b]: [number, number]) => a + b);
streamPipe(
  ["a"],
  map((x: "a" | "b") => x),
);
streamPipe("a", (x: "a" | "b") => x);
streamPipe(
  ns,
  map(() => ({ type: "a" })),
  types,
);
A.streamPipe(
  [{ type: "a" }],
  A.map((e: Ev) => e.type),
);
export const x1: number = streamPipe(
  loose,
  map((x) => x),
  count(),
);
export const x2: number = streamPipe(loose, sum());
export const x3: number = streamPipe(
  loose,
  map((e: Ev) => e.type.length),
  sum(),
);
export const x4: number = streamPipe([], sum());
export const x5: number[][] = streamPipe(ns, chunk(2), toArray());
export const x6: number[][] = streamPipe(
  ns,
  windows(2),
  filter((w) => w.length > 1),
  toArray(),
);
export const x7: number[] = streamPipe(
  ns,
  windows(2),
  reduce((a, w) => a.concat(w), [] as number[]),
);
export const x8: number = streamPipe<number[], Iterable<number>, number>(ns, take(2), sum());
export const x9 = <C extends unknown[]>(xs: C): C =>
  streamPipe(
    xs,
    (x) => x,
    (x) => x,
  );
export const x10 = <O extends { items: Ev[] }>(o: O["items"]): string[] => streamPipe(o, types, toArray());
export const x11 = <O extends { items: Ev[] }>(o: O["items"] & { n: 1 }): Ev[] =>
  streamPipe(
    o,
    filter((e) => e.type === "a"),
    toArray(),
  );
export const x12 = <T>(x: T, f: (x: T) => T): T => streamPipe(x, f, f);
export const x13 = <T>(xs: Iterable<T>, ...steps: S.Stage<T, T>[]): Iterable<T> => streamPipe(xs, ...steps);
export const x14 = <T, U>(xs: Iterable<T>, s: S.Stage<T, U>, c: S.Collector<U, number>): number => streamPipe(xs, s, c);
export const x15: S.Stage<number, string> = function* (xs) {
  for (const x of xs) yield x.toFixed();
};
export const x16: (xs: number[]) => Iterable<string> = map((x) => x.toFixed());
export const x17: S.Stage<1, unknown> = map((x: number) => x);
export const x18: S.Collector<number, Iterable<number>> = filter((x) => x > 0);
export const x19: string = streamPipe(
  null as string | null,
  (s) => s ?? "",
  (s) => s.trim(),
);
export const x20: number = streamPipe(ns, Math.random() ? map((n) => n + 1) : filter((n) => n > 0), sum());
export const x21 = <K extends string, V>(r: Record<K, V[]>, k: K): V[] => streamPipe(r[k], take(1), toArray());
export const x22 = <T extends string | number[]>(x: T): number => streamPipe(x, (v) => v.length);
export const x23 = <T extends Iterable<number> | number[]>(x: T): number => streamPipe(x, sum());
export const x24 = <T>(xs: NonNullable<T>[] | readonly T[]): T[] => streamPipe(xs, toArray());
export const x25: Promise<string[]> = A.streamPipe(
  live,
  A.take(1),
  A.map((e) => e.type),
  A.toArray(),
);
export const x26: Promise<number> = A.streamPipe(
  [Promise.resolve(1)],
  A.map((n) => n + 1),
  A.sum(),
);
export const x27: Promise<number> = A.streamPipe(
  ns,
  map((n) => n),
  A.sum(),
);
export const x28 = <T>(xs: A.Source<T>): Promise<T[]> =>
  A.streamPipe(
    xs,
    A.filter(() => true),
    A.toArray(),
  );
export const x29: [number, number] = streamPipe(ns, (xs) => [xs.length, 1]);
export const x30: Map<string, number> = streamPipe(
  ns,
  map((n) => [`${n}`, n] as const),
  toMap(),
);
export const x31 = <C extends Iterable<Ev>>(xs: C) =>
  streamPipe(
    xs,
    filter((e) => e.type === "a"),
    toArray(),
  );
export const x32: boolean = streamPipe(true as boolean, (b) => !b);
export const x33 = <T>(xs: Parameters<(x: T[]) => void>[0] | undefined) => streamPipe(xs, (x) => x ?? [], toArray());
export const x34 = <T>(xs: T extends string ? string[] : string[]): number =>
  streamPipe(
    xs,
    map((s) => s.length),
    sum(),
  );
export const x35 = <T>(xs: T): number => (Array.isArray(xs) ? streamPipe(xs, count()) : 0);
export const x36: typeof sum = ((s?: number) => sum(s)) as typeof sum;
export const x37 = streamPipe(ns, chunk(2), toArray());
x37[0] = [1, 2, 3];
export const x38 = <T extends Record<string, number[]>>(t: T, k: keyof T): number => streamPipe(t[k]!, sum());
