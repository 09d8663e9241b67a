// What only the async entry does. The other tests of this folder run against it too.
import { createInterface } from "node:readline";
import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as turn } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import * as api from "../../runtime/async/index.js";
import * as sync from "../../runtime/index.js";
import { fail, failureOf, isOdd, listed, Trace } from "./trace.js";

const { filter, first, flatMap, forEach, map, nonEmpty, repeat, streamPipe, streamThread, take, toArray } = api;
const later = (f) => async (...args) => (await turn(), f(...args));

describe("promises", () => {
  test.each([
    ["map", map(later((x) => -x)), [-1, -2, -3]],
    ["filter", filter(later(isOdd)), [1, 3]],
    ["flatMap", flatMap(later((x) => [Promise.resolve(x), 0])), [1, 0, 2, 0, 3, 0]],
    ["takeWhile", api.takeWhile(later(isOdd)), [1]],
    ["dropWhile", api.dropWhile(later(isOdd)), [2, 3]],
    ["scan", api.scan(later((total, x) => total + x), 0), [1, 3, 6]],
    ["tap", api.tap(later(() => false)), [1, 2, 3]],
    ["distinct", api.distinct(later(isOdd)), [1, 2]],
  ])("the callback of %s is awaited", async (_name, stage, expected) => {
    expect(await streamPipe([1, 2, 3], stage, toArray())).toEqual(expected);
  });

  test.each([
    ["reduce", api.reduce(later((total, x) => total + x), 0), 6],
    ["min", api.min(later((x) => -x)), 3],
    ["max", api.max(later((x) => x % 3)), 2],
    ["find", api.find(later((x) => x > 1)), 2],
    ["some", api.some(later((x) => x > 3)), false],
    ["every", api.every(later(isOdd)), false],
    ["groupBy", api.groupBy(later(isOdd), later((a, b) => a === b)), [[1, 3], [2]]],
  ])("the callback of %s is awaited", async (_name, collect, expected) => {
    expect(await collect([1, 2, 3])).toEqual(expected);
  });

  test("the callbacks of sources are awaited", async () => {
    expect(await listed(take(3)(api.iterate(later((x) => x * 2), Promise.resolve(1))))).toEqual([1, 2, 4]);
    expect(await listed(api.unfold(later((n) => (n < 2 ? [n, n + 1] : undefined)), 0))).toEqual([0, 1]);
    expect(await listed(api.streamMap(later((a, b) => a + b), [1], [Promise.resolve(2)]))).toEqual([3]);
  });

  test("the clauses of a thread are awaited", async () => {
    const two = later((rest) => streamPipe(rest, take(2), toArray()));
    const clauses = [api.takeWhile(later(isOdd)), later(nonEmpty), take(two), later((p) => p.length === 2), repeat];
    expect(await streamThread([1, 2, 4, 5], ...clauses)).toBe(true);
    expect(await streamThread([1, 2], ...clauses)).toBe(false);
  });

  test("a take function may read its view twice at once", async () => {
    const trace = new Trace();
    const both = async (rest) => (await Promise.all([listed(rest), listed(rest)]))[1];
    expect(await streamThread(trace.source("a", [1, 2]), take(both), api.end)).toBe(true);
    expect(`${trace}`).toBe("a.open a:1 a:2 a.end");
  });

  test("elements that are promises or thenables are awaited", async () => {
    const xs = [Promise.resolve(1), { then: (resolve) => resolve(2) }, 3];
    expect([await api.streamSum(xs), await streamPipe(xs, filter(isOdd), toArray())]).toEqual([6, [1, 3]]);
  });

  test("nothing is pulled while a callback is pending", async () => {
    const trace = new Trace();
    const slow = (name) => later(trace.callback(name, (x) => x));
    await streamPipe(trace.source("a", [1, 2]), map(slow("f")), forEach(slow("g")));
    expect(`${trace}`).toBe("a.open a:1 f(1,0) g(1,0) a:2 f(2,1) g(2,1) a.end");
  });

  test("a rejection, of a callback or of an element, closes the source", async () => {
    const trace = new Trace();
    const failing = streamPipe(trace.source("a", [1]), map(later(() => fail())));
    expect(await failureOf(() => toArray()(failing))).toBe("Error: boom");
    const rejecting = { then: (_resolve, reject) => reject(new Error("torn")), toString: () => "bad" };
    expect(await failureOf(() => toArray()(trace.source("b", [rejecting])))).toBe("Error: torn");
    expect(`${trace}`).toBe("a.open a:1 a.close b.open b:bad b.close");
  });

  test("the result waits for the source to finish closing", async () => {
    let closes = 0;
    async function* source() {
      try {
        yield* [1, 2];
      } finally {
        await turn();
        closes++;
      }
    }
    expect([await first()(source()), closes]).toEqual([1, 1]);
    expect([await streamThread(source(), take(1)), closes]).toEqual([true, 2]);
  });

  test("pulls that overlap are answered in order", async () => {
    const iterator = map(later(String))([1, 2])[Symbol.asyncIterator]();
    const results = await Promise.all([iterator.next(), iterator.next(), iterator.next()]);
    expect(results.map(({ value }) => value)).toEqual(["1", "2", undefined]);
  });

  test("a sync pipeline is a source", async () => {
    expect(await api.streamSum(sync.streamPipe(sync.range(0, 4), sync.filter(isOdd)))).toBe(4);
  });
});

describe("Node streams", () => {
  test("are read, and destroyed on an early exit or a throw", async () => {
    expect(await streamPipe(Readable.from([1, 2, 3]), filter(isOdd), api.sum())).toBe(4);
    const [left, thrown] = [Readable.from(sync.naturals()), Readable.from(sync.naturals())];
    expect(await streamPipe(left, take(2), toArray())).toEqual([0, 1]);
    expect(await failureOf(() => forEach(() => fail())(thrown))).toBe("Error: boom");
    expect([left.destroyed, thrown.destroyed]).toEqual([true, true]);
  });

  test("pass on their errors", async () => {
    const torn = new Readable({ read: () => torn.destroy(new Error("torn")) });
    expect(await failureOf(() => streamThread(torn, take(1), repeat))).toBe("Error: torn");
  });

  test("hold a pipeline back when they write slowly", async () => {
    let [pulled, written, furthestAhead] = [0, 0, 0];
    const slow = new Writable({
      objectMode: true,
      highWaterMark: 4,
      write(_value, _encoding, done) {
        furthestAhead = Math.max(furthestAhead, pulled - written++);
        setImmediate(done);
      },
    });
    await pipeline(streamPipe(api.range(0, 200), api.tap(() => pulled++)), slow);
    expect(written).toBe(200);
    expect(furthestAhead).toBeLessThanOrEqual(5);
  });
});

test("a web stream is pulled on demand, then cancelled and unlocked", async () => {
  const events = [];
  const source = { pull: (stream) => stream.enqueue(events.push("pull")), cancel: () => void events.push("cancel") };
  const stream = new ReadableStream(source, { highWaterMark: 0 });
  expect(await streamPipe(stream, map((n) => n * 10), take(2), toArray())).toEqual([10, 20]);
  expect([events, stream.locked]).toEqual([["pull", "pull", "cancel"], false]);
});

test("readline gives its lines", async () => {
  const lines = () => createInterface({ input: Readable.from(["# a\r\n1\n", "2\n# b", "\n3"]), crlfDelay: Infinity });
  const isHeading = (line) => line.startsWith("#");
  expect(await streamPipe(lines(), filter((line) => !isHeading(line)), map(Number), toArray())).toEqual([1, 2, 3]);
  const body = api.takeWhile((line) => !isHeading(line));
  expect(await streamThread(lines(), take(1), api.every(isHeading), body, nonEmpty, repeat)).toBe(true);
});
