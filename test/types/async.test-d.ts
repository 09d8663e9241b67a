import type { Interface } from "node:readline";
import type { ReadableStream } from "node:stream/web";
import { expectTypeOf, test } from "vitest";
import * as a from "../../runtime/async/index.js";
import { filter, map, streamPipe, streamThread, take, toArray } from "../../runtime/async/index.js";
import * as sync from "../../runtime/index.js";

declare const lines: Interface;
declare const chunks: ReadableStream<Uint8Array>;
declare const pending: Promise<number>[];
declare const mixed: AsyncGenerator<string | null>;

test("elements are what sources and callbacks promise", () => {
  expectTypeOf(streamPipe(lines, map(async (line) => line.length))).toEqualTypeOf<AsyncIterable<number>>();
  expectTypeOf(streamPipe(chunks, a.flatMap((bytes) => bytes), a.sum())).toEqualTypeOf<Promise<number>>();
  expectTypeOf(streamPipe(pending, map((n) => n.toFixed()), toArray())).toEqualTypeOf<Promise<string[]>>();
  expectTypeOf(streamPipe([1], take(1), a.chunk(1), a.first())).toEqualTypeOf<Promise<[number, ...number[]] | undefined>>();
  expectTypeOf(streamPipe(lines, a.flatMap(async () => pending), toArray())).toEqualTypeOf<Promise<number[]>>();
  expectTypeOf(streamPipe(lines, a.reduce(async (n, line) => n + line.length, 0))).toEqualTypeOf<Promise<number>>();
  expectTypeOf(streamPipe(a.zip(lines, pending), a.toMap())).toEqualTypeOf<Promise<Map<string, number>>>();
  expectTypeOf(a.concat(lines, pending)).toEqualTypeOf<AsyncIterable<string | number>>();
  expectTypeOf(a.unfold(async (page) => [`${page}`, page + 1], 0)).toEqualTypeOf<AsyncIterable<string>>();
  expectTypeOf(a.streamMap(async (line, n) => line[n], lines, pending)).toEqualTypeOf<AsyncIterable<string>>();
  expectTypeOf(a.streamGroupBy(lines, async (line) => line.length)).toEqualTypeOf<Promise<string[][]>>();
});

test("type guards narrow", () => {
  expectTypeOf(streamPipe(mixed, filter((x) => x !== null), toArray())).toEqualTypeOf<Promise<string[]>>();
  expectTypeOf(streamPipe(mixed, a.find((x) => x !== null))).toEqualTypeOf<Promise<string | undefined>>();
});

test("lambdas in clauses get their types from the stream", () => {
  const result = streamThread(
    lines,
    a.takeWhile(async (line) => expectTypeOf(line).toEqualTypeOf<string>()),
    async (prefix) => expectTypeOf(prefix).toEqualTypeOf<readonly string[]>(),
    a.every((line) => line.length > 0),
    take((rest) => (expectTypeOf(rest).toEqualTypeOf<AsyncIterable<string>>(), rest)),
    take(1),
    a.nonEmpty,
    a.repeat,
  );
  expectTypeOf(result).toEqualTypeOf<Promise<boolean>>();
  expectTypeOf(streamThread`${lines} #:take ${a.takeWhile((line) => line.length > 0)} #:end`).toEqualTypeOf(result);
});

test("a waiting thread", () => {
  const check = a.lambdaStreamThread<number>(a.takeWhile((n) => n > 0), take(1), a.repeat);
  expectTypeOf(check(pending)).toEqualTypeOf<Promise<boolean>>();
});

test("wrong uses are rejected", () => {
  // @ts-expect-error Lines are not numbers.
  streamPipe(lines, a.sum());
  // @ts-expect-error A sync stage cannot read an async stream.
  streamPipe(lines, sync.map(String));
  // @ts-expect-error A guard gives a boolean.
  streamThread(lines, async (prefix) => prefix.length);
  // @ts-expect-error The view is async.
  streamThread(lines, take((rest: Iterable<string>) => rest));
});
