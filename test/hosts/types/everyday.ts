// Ordinary code, whose inferred types a declaration file must be able to name.
import * as S from "stream-macros";
import * as A from "stream-macros/async";
import * as D from "stream-macros/debug";
import {
  aggregate,
  aggregateBy,
  chunk,
  compact,
  concat,
  count,
  countBy,
  defineStruct,
  descending,
  filter,
  flat,
  flatMap,
  map,
  mean,
  partition,
  sortBy,
  streamPipe,
  sum,
  sumBy,
  take,
  toArray,
  toMap,
  windows,
  zip,
} from "stream-macros";
declare const tags: Set<string> | undefined;
declare const mixed: number[] | string[];
declare const either: Set<number> | number[] | Generator<number>;
declare const amixed: AsyncIterable<number> | string[];
type Order = { id: number; customer: string; cents: number; note?: string | null; tags?: string[] };
declare const orders: readonly Order[];
export const u1: (number | string)[] = streamPipe(mixed, toArray());
export const u2: (number | string)[] = streamPipe(mixed, take(2), toArray());
export const u3: number = streamPipe(either, sum());
export const u4: string[] = streamPipe(
  zip(mixed, tags ?? []),
  map(([a, b]) => a.toString() + b.trim()),
  toArray(),
);
export const u5: string[] = streamPipe(
  concat(mixed, tags ?? []),
  map((a) => a.toString()),
  toArray(),
);
export const u6: Iterable<string> = S.streamMap((a, b) => a.toString() + b.trim(), mixed, tags ?? []);
export const u7: string[][] = S.streamGroupBy(tags ?? [], (t) => t.length);
export const u8: boolean = S.streamMember(mixed, 1) && S.streamMember(tags ?? [], "a");
export const u9: number = S.streamSum(either);
export const u10: S.Stream<number | string> = S.toStream(mixed);
export const u11: string[] = streamPipe(
  orders,
  flatMap((o) => o.tags ?? []),
  map((t) => t.trim()),
  toArray(),
);
export const u12: (number | string)[] = streamPipe(
  orders,
  flatMap(() => mixed),
  toArray(),
);
export const u13: (number | string)[] = streamPipe([mixed], flat(), toArray());
export const u14: string[] = streamPipe(
  mixed,
  filter((x) => typeof x === "string"),
  toArray(),
);
export const u15: string[] = streamPipe(
  orders,
  () => mixed,
  map((x) => x.toString()),
  toArray(),
);
export const u17: Promise<string[]> = A.streamPipe(
  mixed,
  A.map((x) => x.toString()),
  A.toArray(),
);
export const u18: Promise<number[]> = A.streamPipe(
  tags ?? [],
  A.mapConcurrent(async (x) => x.length, 2),
  A.toArray(),
);
export const u19: Promise<string[]> = A.streamPipe(
  A.zip(amixed, mixed),
  A.map(([a, b]) => a.toString() + b.toString()),
  A.toArray(),
);
export const u20: Promise<(number | string)[]> = A.streamPipe(A.concat(amixed, tags ?? []), A.toArray());
export const u21: Promise<(number | string)[][]> = A.streamGroupBy(amixed, (x) => x.toString());
export const u22 = new S.HashSet(tags ?? []);
export const u25: S.Stream<number | string> = S.streamCons<number | string>(1, () => mixed);
export const u26: (number | string)[] = streamPipe(
  mixed,
  S.sortBy((x) => x.toString()),
  S.distinct(),
  S.drop(1),
  S.reverse(),
  toArray(),
);
export const u27: (number | string)[] = [...S.drop(1)(mixed), ...toArray()(mixed)];
export const u28: boolean = S.streamThread(
  mixed,
  S.takeWhile((x) => x.toString() === "a"),
  (p) => p.length > 0,
);
export const u29: string[] = streamPipe(
  "abc" as string | string[],
  map((c) => c.trim()),
  toArray(),
);
export const u30: number[] = streamPipe(
  new Uint8Array(2) as Uint8Array | number[],
  map((c) => c + 1),
  toArray(),
);
export const u31 = <T>(xs: T[] | Set<T>): T[] =>
  streamPipe(
    xs,
    filter((x) => x !== null),
    toArray(),
  );
export const u32 = <T, C extends Iterable<T>>(xs: C): number => streamPipe(xs, count());
export const u33 = <C extends readonly Order[]>(xs: C): number =>
  streamPipe(
    xs,
    map((o) => o.cents),
    sum(),
  );
export const u34 = <C extends Iterable<number>>(xs: C): number => streamPipe(xs, sum());
export const w1: Promise<number[]> = A.streamPipe(
  [1],
  A.windows(3),
  A.map(([a, b, c]) => a + b + c),
  A.toArray(),
);
export const w2: Map<number, number> = streamPipe([1], windows(2), toMap());
export const w3: Promise<number[]> = A.streamPipe(
  [1],
  A.chunk(3),
  A.map(([a]) => a),
  A.toArray(),
);
export const a1: { n: number; total: number } = streamPipe(
  orders,
  aggregate({ n: count(), total: sumBy((o) => o.cents) }),
);
export const a2: Map<string, { n: number; top: Order | undefined; ids: Order[] }> = streamPipe(
  orders,
  aggregateBy((o) => o.customer, aggregate({ n: count(), top: S.max((o) => o.cents), ids: toArray() })),
);
export const a3: Map<string, Map<number, number>> = streamPipe(
  orders,
  aggregateBy(
    (o) => o.customer,
    aggregateBy(
      (o) => o.id,
      sumBy((o) => o.cents),
    ),
  ),
);
export const a4: Map<string, Order[]> = streamPipe(
  orders,
  aggregateBy((o) => o.customer, toArray()),
);
export const a5: Map<string, number> = streamPipe(
  orders,
  aggregateBy(
    (o) => o.customer,
    (xs) => xs.length,
  ),
);
export const a6: Promise<{ n: number; total: number }> = A.streamPipe(
  orders,
  A.aggregate({ n: A.count(), total: A.sumBy(async (o) => o.cents) }),
);
export const a7: Promise<Map<string, number | undefined>> = A.streamPipe(
  orders,
  A.aggregateBy(
    (o) => o.customer,
    A.mean((o) => o.cents),
  ),
);
export const a8: [string, number][] = streamPipe(
  orders,
  countBy((o) => o.customer),
  sortBy(
    descending(([, n]) => n),
    ([name]) => name,
  ),
  take(10),
  toArray(),
);
export const a9: string[] = streamPipe(
  orders,
  map((o) => o.note),
  compact(),
  toArray(),
);
export const a10: [string[], number[]] = streamPipe(
  mixed,
  partition((x) => typeof x === "string"),
);
export const a11: { a: { n: number }; m: number | undefined; by: Map<string, number> } = streamPipe(
  orders,
  aggregate({ a: aggregate({ n: sumBy((o) => o.id) }), m: mean((o) => o.cents), by: countBy((o) => o.customer) }),
);
export const a12: { f: Order | undefined; l: number } = streamPipe(
  orders,
  aggregate({ f: S.first(), l: (xs) => xs.length }),
);
export const a13: Promise<number[]> = A.streamPipe(
  ["u"],
  A.mapConcurrent(async (u, _i, signal) => (await fetch(u, { signal })).status, 10),
  A.toArray(),
);
export class User extends defineStruct("User", ["name", "email", "age"], { transparent: true })<{
  name: string;
  email?: string;
  age?: number;
}> {}
export class Admin extends defineStruct("Admin", ["level"], { parent: User })<{ level?: number }> {}
export class Owner extends defineStruct("Owner", ["level"], { parent: User })<{ level: number }> {}
export class Mid extends defineStruct("Mid", ["a", "b"], { mutable: true })<{ a?: string; b: number }> {}
export const s1 = [
  new User("x"),
  new User("x", "e"),
  new User("x", undefined, 3),
  new Admin("x"),
  new Owner("x", undefined, undefined, 1),
  new Mid(undefined, 1),
  new User("x").with({ email: undefined }),
];
export const s2: string | undefined = new User("x").email;
// @ts-expect-error A required field is missing.
new Mid("a");
// @ts-expect-error A required field is missing.
new User();
// @ts-expect-error A required field is missing.
new Owner("x");
export const Point = defineStruct("Point", ["x", "y"], { prefab: true })<{ x: number; y: number }>;
export const Point3 = defineStruct("Point3", ["z"], { parent: Point })<{ z: number }>;
export const Raw = defineStruct("Raw", ["x"], { mutable: ["x"] });
export const generic = <T>() => defineStruct("Box", ["value"], { parent: Point })<{ value: T }>;
export const named = <N extends string, F extends readonly string[]>(n: N, f: F) => defineStruct(n, f);
export class Box<T> extends defineStruct("Box", ["value"])<{ value: T }> {}
export const box = <T>(x: T) => new Box(x);
export const is = Point.is,
  p = new Point(1, 2),
  w = p.with;
export const everything = { ...S },
  everythingAsync = { ...A },
  everythingDebug = { ...D };
export const { map: m1, take: t1, aggregate: ag, streamPipe: sp, sortBy: sb, HashMap: hm, deserialize: de } = S;
export const held = [
  take(2),
  S.takeWhile((x: number) => x),
  chunk(2),
  windows(2),
  flat(),
  compact(),
  toArray(),
  toMap(),
  sum(),
  descending((x: number) => x),
  aggregate({ n: count() }),
  countBy((x: number) => x),
  S.toTypedArray(Float64Array),
  S.repeat,
  S.min(),
] as const;
export const heldAsync = [
  A.take(2),
  A.takeWhile((x: number) => x),
  A.chunk(2),
  A.windows(2),
  A.flat(),
  A.compact(),
  A.toArray(),
  A.toMap(),
  A.sum(),
  A.aggregate({ n: A.count() }),
  A.mapConcurrent((x: number) => x, 2),
  A.first(),
  A.drop(1),
  A.toSet(),
  A.reverse(),
] as const;
export const g1 = <T>(xs: Iterable<T>, n: number) =>
  [
    streamPipe(xs, chunk(n)),
    streamPipe(xs, windows(2)),
    streamPipe(xs, take(2)),
    streamPipe(xs, compact()),
    streamPipe(xs, aggregate({ a: toArray() })),
    zip(xs, xs),
    concat(xs, xs),
    S.toStream(xs),
  ] as const;
export const g2 = <T>(xs: AsyncIterable<T>) =>
  [
    A.streamPipe(xs, A.chunk(2)),
    A.streamPipe(xs, A.take(2)),
    A.zip(xs, xs),
    A.concat(xs, xs),
    A.streamPipe(xs, A.first()),
  ] as const;
export const g3 = <T extends unknown[]>(...xs: { [K in keyof T]: AsyncIterable<T[K]> }) => A.zip<T>(...xs);
export const g4 = <N extends number>(n: N) => streamPipe([1], windows(n), toArray());
export const g5 = <T>(f: (x: T) => number) =>
  [sortBy(f), descending(f), sumBy(f), A.sumBy(f), A.filter(f), aggregate({ s: sumBy(f) })] as const;
declare const byId: (x: { id: number }) => number;
export const o1: Order[] = streamPipe(
  orders,
  sortBy(
    byId,
    descending(byId),
    descending((o) => o.cents),
  ),
  toArray(),
);
export const o2: S.Stage<Order, Order> = sortBy(
    descending((o: Order) => o.cents),
    (o: Order) => o.id,
  ),
  o3 = sortBy(descending((o: Order) => o.cents));
export const o4: Promise<Order[]> = A.streamPipe(
  orders,
  A.sortBy(
    A.descending(async (o) => o.cents),
    (o) => o.id,
  ),
  A.toArray(),
);
export const raw = new Raw(1),
  rx: unknown = raw.x,
  bx: number = new Box(1).value;
export const wrap = <T>(value: T) => {
  class B extends defineStruct("B", ["value", "n"])<{ value: T; n?: number }> {}
  return new B(value).with({ value }).value;
};
export const digits: number = streamPipe(
  "a1".match(/\d/g) ?? [],
  map((digit) => digit.length),
  sum(),
);
export const byWord: Map<string, number> = streamPipe(
  ["ant"],
  toMap(
    (word) => word,
    (word) => word.length,
  ),
);
export const gaps: number[] = streamPipe(
  [1, 4, 9],
  windows(2),
  map(([a, b]) => b - a),
  toArray(),
);
export const heads: number[] = streamPipe(
  [1, 4, 9],
  chunk(2),
  map(([a]) => a),
  toArray(),
);
export const hasTwo = S.lambdaStreamThread<number>(take(2));
export const doubled = <T>(xs: AsyncIterable<T>) =>
  A.streamPipe(
    xs,
    A.map((x) => [x, x]),
  );
