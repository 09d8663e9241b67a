import { expectTypeOf, test } from "vitest";
import * as s from "../../runtime/index.js";
import { filter, map, streamPipe, sum, take, toArray } from "../../runtime/index.js";

declare const numbers: number[];
declare const words: Set<string>;
declare const mixed: (string | number | null)[];
const isString = (x: unknown): x is string => typeof x === "string";

test("sources", () => {
  expectTypeOf(s.range(0, 1)).toEqualTypeOf<Iterable<number>>();
  expectTypeOf(s.iterate((x) => `${x}!`, "a")).toEqualTypeOf<Iterable<string>>();
  expectTypeOf(s.iterate((x) => x * 2, 1)).toEqualTypeOf<Iterable<number>>();
  expectTypeOf(s.unfold((n) => (n > 0 ? [`${n}`, n - 1] : undefined), 3)).toEqualTypeOf<Iterable<string>>();
  expectTypeOf(s.zip(numbers, words)).toEqualTypeOf<Iterable<[number, string]>>();
  expectTypeOf(s.concat(numbers, words)).toEqualTypeOf<Iterable<number | string>>();
  expectTypeOf(s.streamMap((n, word) => word.length > n, numbers, words)).toEqualTypeOf<Iterable<boolean>>();
  expectTypeOf(s.streamMap((n) => n.toFixed(), numbers)).toEqualTypeOf<Iterable<string>>();
});

test("stages take their parameter types from the step before", () => {
  const result = streamPipe(
    words,
    s.flatMap((word) => word.split("")),
    s.distinct((letter) => letter.toLowerCase()),
    map((letter, index) => letter.length + index),
    s.tap((n) => expectTypeOf(n).toEqualTypeOf<number>()),
    s.drop(1),
    s.dropWhile((n) => n < 0),
    s.takeWhile((n) => n < 9),
    take(5),
    s.scan((text, n) => text + n.toFixed(), ""),
    s.chunk(2),
    s.windows(2),
  );
  expectTypeOf(result).toEqualTypeOf<Iterable<[[string, ...string[]], [string, ...string[]]]>>();
});

test("a pipeline nests, and a zip's tuples can be taken apart", () => {
  const nested = s.flatMap((n: number) => streamPipe(words, map((word) => word.repeat(n)), take(n)));
  expectTypeOf(streamPipe(numbers, nested, toArray())).toEqualTypeOf<string[]>();
  expectTypeOf(streamPipe(s.zip(numbers, words), map(([n, word]) => word[n]), toArray())).toEqualTypeOf<string[]>();
});

test("collectors", () => {
  expectTypeOf(streamPipe(words, toArray())).toEqualTypeOf<string[]>();
  expectTypeOf(streamPipe(numbers, s.toSet())).toEqualTypeOf<Set<number>>();
  expectTypeOf(streamPipe(s.zip(words, numbers), s.toMap())).toEqualTypeOf<Map<string, number>>();
  expectTypeOf(streamPipe(words, map((w) => s.values(w, w.length)), s.toMap())).toEqualTypeOf<Map<string, number>>();
  expectTypeOf(streamPipe(numbers, s.toBytes())).toEqualTypeOf<Uint8Array<ArrayBuffer>>();
  expectTypeOf(streamPipe(numbers, s.toTypedArray(Float64Array))).toEqualTypeOf<Float64Array<ArrayBuffer>>();
  expectTypeOf(streamPipe([1n], s.toTypedArray(BigInt64Array))).toEqualTypeOf<BigInt64Array<ArrayBuffer>>();
  expectTypeOf(streamPipe(numbers, sum())).toEqualTypeOf<number>();
  expectTypeOf(streamPipe([1n], sum(0n))).toEqualTypeOf<bigint>();
  expectTypeOf(streamPipe(words, s.count())).toEqualTypeOf<number>();
  expectTypeOf(streamPipe(words, s.reduce((total, word) => total + word.length, 0))).toEqualTypeOf<number>();
  expectTypeOf(streamPipe(words, s.min())).toEqualTypeOf<string | undefined>();
  expectTypeOf(streamPipe([{ n: 1 }], s.max((o) => o.n))).toEqualTypeOf<{ n: number } | undefined>();
  expectTypeOf(streamPipe(words, s.first())).toEqualTypeOf<string | undefined>();
  expectTypeOf(streamPipe(words, s.last())).toEqualTypeOf<string | undefined>();
  expectTypeOf(streamPipe(words, s.find((word) => word.length))).toEqualTypeOf<string | undefined>();
  expectTypeOf(streamPipe(words, s.some((word) => word.length))).toEqualTypeOf<boolean>();
  expectTypeOf(streamPipe(words, s.every((word) => word.length))).toEqualTypeOf<boolean>();
  expectTypeOf(streamPipe(words, s.includes("a"))).toEqualTypeOf<boolean>();
  expectTypeOf(streamPipe(words, s.forEach((word) => word.length))).toBeVoid();
  expectTypeOf(streamPipe(mixed, s.join())).toEqualTypeOf<string>();
  expectTypeOf(streamPipe(words, s.groupBy((word) => word.length, (a, b) => a - b < 2))).toEqualTypeOf<string[][]>();
});

test("reduce may keep a tuple", () => {
  const result = streamPipe(numbers, s.reduce(([total, count], n) => s.values(total + n, count + 1), s.values(0, 0)));
  expectTypeOf(result).toEqualTypeOf<[number, number]>();
});

test("type guards narrow, written or inferred", () => {
  expectTypeOf(streamPipe(mixed, filter(isString), toArray())).toEqualTypeOf<string[]>();
  expectTypeOf(streamPipe(mixed, filter((x) => x !== null), toArray())).toEqualTypeOf<(string | number)[]>();
  expectTypeOf(streamPipe(mixed, s.takeWhile(isString), toArray())).toEqualTypeOf<string[]>();
  expectTypeOf(streamPipe(mixed, s.find((x) => typeof x === "number"))).toEqualTypeOf<number | undefined>();
});

test("a callback for a wider type does not widen the elements", () => {
  const isShort = (x: { length: number }): boolean => x.length < 3;
  expectTypeOf(streamPipe(words, filter(isShort), toArray())).toEqualTypeOf<string[]>();
  expectTypeOf(streamPipe(words, filter(Boolean), s.tap(console.log), toArray())).toEqualTypeOf<string[]>();
  const rest = streamPipe(words, s.dropWhile(isShort), s.takeWhile(isShort), s.distinct(isShort), s.groupBy(isShort));
  expectTypeOf(rest).toEqualTypeOf<string[][]>();
  expectTypeOf(streamPipe(words, s.find(isShort))).toEqualTypeOf<string | undefined>();
  expectTypeOf(streamPipe(words, s.min(Number))).toEqualTypeOf<string | undefined>();
});

test("steps may be held in variables", () => {
  const [positive, five, rest, pairs] = [filter((n: number) => n > 0), take(5), s.drop(1), s.chunk(2)];
  expectTypeOf(positive).toEqualTypeOf<s.Stage<number, number>>();
  expectTypeOf(streamPipe(numbers, positive, five, rest, pairs, toArray())).toEqualTypeOf<[number, ...number[]][]>();
  expectTypeOf(filter<number>((n) => n > 0)).toEqualTypeOf(positive);
  expectTypeOf(toArray()(words)).toEqualTypeOf<string[]>();
});

test("types flow through 20 steps", () => {
  const wrap = <T>(x: T): { next: T } => ({ next: x });
  const result = streamPipe(
    numbers,
    map((n) => n.toFixed()), map((text) => text.length), map(wrap), map((o) => o.next), map((n) => n > 0),
    map((yes) => (yes ? 1n : 0n)), map((big) => big.toString()), map((text) => [text]), map(([text]) => text.length),
    map((n) => new Date(n)), map((date) => date.getTime()), filter((n) => n > 0), take(1), map(wrap), map(wrap),
    map((o) => o.next.next), s.chunk(2), map((pair) => pair.join()), toArray(), (all) => all.length > 0,
  );
  expectTypeOf(result).toEqualTypeOf<boolean>();
});

test("helpers and memoised streams", () => {
  expectTypeOf(s.streamGroupBy(words, (word) => word.length)).toEqualTypeOf<string[][]>();
  expectTypeOf(s.streamSum([1n], 0n)).toEqualTypeOf<bigint>();
  expectTypeOf(s.toStream(words).rest.first).toEqualTypeOf<string>();
  expectTypeOf(s.streamCons(1, () => s.emptyStream)).toExtend<s.Stream<number>>();
});

test("a macro keeps its type, generic or not", () => {
  const split = s.defineMacro((n: number) => s.values(n, `${n}`));
  expectTypeOf(split(1)).toEqualTypeOf<[number, string]>();
  expectTypeOf(s.firstValue(split(1))).toEqualTypeOf<number>();
  const pairs = s.defineMacro(<T>(xs: Iterable<T>) => streamPipe(xs, s.windows(2)));
  expectTypeOf(streamPipe(words, pairs, toArray())).toEqualTypeOf<[string, string][]>();
});

test("wrong uses are rejected", () => {
  // @ts-expect-error Words are not numbers.
  streamPipe(words, sum());
  // @ts-expect-error Bigints need a start of 0n.
  streamPipe([1n], sum());
  // @ts-expect-error A collector is called.
  streamPipe(numbers, toArray, (all) => all.map(String));
  // @ts-expect-error A number is no stream.
  streamPipe(numbers, sum(), map(String));
  // @ts-expect-error The callback wants other elements.
  streamPipe(numbers, map((word: string) => word.length));
  // @ts-expect-error The test wants other elements.
  streamPipe(numbers, filter((word: string) => word.length));
  // @ts-expect-error flatMap needs streams.
  streamPipe(numbers, s.flatMap((n) => n));
  // @ts-expect-error toMap needs pairs.
  streamPipe(numbers, s.toMap());
  // @ts-expect-error Objects need a key.
  streamPipe([{ n: 1 }], s.min());
  // @ts-expect-error No word is a number.
  streamPipe(words, s.includes(1));
  // @ts-expect-error No word is a number.
  s.streamMember(words, 1);
  // @ts-expect-error This array holds bigints.
  streamPipe(numbers, s.toTypedArray(BigInt64Array));
  // @ts-expect-error An async stream needs the async entry.
  streamPipe((async function* () {})(), toArray());
  // @ts-expect-error There is no first of none.
  s.firstValue(s.values());
});
