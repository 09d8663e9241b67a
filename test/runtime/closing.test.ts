// The order of opens, pulls, calls and closes, which compiled loops must keep too.
import { describe, expect, test } from "vitest";
import { entries, fail, failureOf, isOdd, Trace } from "./trace.js";

describe.each(entries)("laziness and closing in %s", (_entry, api) => {
  const { chunk, concat, filter, first, flatMap, map, streamPipe, take, takeWhile, toArray, windows, zip } = api;

  /** Runs `program` with sources a = 1 2 3 and b = 4 5, and gives the trace with any error. */
  async function traceOf(program) {
    const trace = new Trace();
    const tools = { source: trace.source.bind(trace), callback: trace.callback.bind(trace) };
    const [a, b] = [trace.source("a", [1, 2, 3]), trace.source("b", [4, 5])];
    const failure = await failureOf(() => program({ ...tools, a, b }));
    return failure === "no error" ? `${trace}` : `${trace} => ${failure}`;
  }
  const stuck = (source, name) => source(name, [1, 2], { closeError: new Error(`${name} is stuck`) });

  test.each([
    [
      "one element passes through at a time, and a source that ends is not closed",
      ({ b, callback }) => streamPipe(b, filter(callback("p", isOdd)), map(callback("f", String)), toArray()),
      "b.open b:4 p(4,0) b:5 p(5,1) f(5,0) b.end",
    ],
    ["take pulls no more than it gives", ({ a }) => streamPipe(a, take(2), toArray()), "a.open a:1 a:2 a.close"],
    ["take does not look for the end", ({ b }) => streamPipe(b, take(2), toArray()), "b.open b:4 b:5 b.close"],
    ["take(0) opens nothing", ({ a }) => streamPipe(a, take(0), toArray()), ""],
    [
      "take closes after its last element has been used",
      ({ a, callback }) => streamPipe(a, take(1), map(callback("f", String)), toArray()),
      "a.open a:1 f(1,0) a.close",
    ],
    ["two takes close once", ({ a }) => streamPipe(a, take(1), take(1), first()), "a.open a:1 a.close"],
    ["takeWhile", ({ a }) => streamPipe(a, takeWhile(isOdd), toArray()), "a.open a:1 a:2 a.close"],
    ["first", ({ a }) => first()(a), "a.open a:1 a.close"],
    ["find", ({ a }) => api.find((x) => x === 2)(a), "a.open a:1 a:2 a.close"],
    ["some", ({ a }) => api.some(isOdd)(a), "a.open a:1 a.close"],
    ["every", ({ a }) => api.every(isOdd)(a), "a.open a:1 a:2 a.close"],
    ["includes", ({ a }) => api.includes(3)(a), "a.open a:1 a:2 a:3 a.close"],
    ["streamMember", ({ a }) => api.streamMember(a, 1), "a.open a:1 a.close"],
    ["chunk does not read ahead", ({ a }) => streamPipe(a, chunk(2), first()), "a.open a:1 a:2 a.close"],
    ["chunk does not pull after the end", ({ a }) => streamPipe(a, chunk(2), toArray()), "a.open a:1 a:2 a:3 a.end"],
    ["windows does not read ahead", ({ a }) => streamPipe(a, windows(2), first()), "a.open a:1 a:2 a.close"],
    [
      "flatMap closes inner, then outer",
      ({ a, b }) => streamPipe(a, flatMap(() => b), take(3), toArray()),
      "a.open a:1 b.open b:4 b:5 b.end a:2 b.open b:4 b.close a.close",
    ],
    ["concat opens each when reached", ({ a, b }) => streamPipe(concat(b, a), first()), "b.open b:4 b.close"],
    [
      "concat goes on after a take",
      ({ a, b }) => toArray()(concat(take(1)(a), b)),
      "a.open a:1 a.close b.open b:4 b:5 b.end",
    ],
    ["zip, short on the right", ({ a, b }) => toArray()(zip(a, b)), "a.open b.open a:1 b:4 a:2 b:5 a:3 b.end a.close"],
    ["zip, short on the left", ({ a, b }) => toArray()(zip(b, a)), "b.open a.open b:4 a:1 b:5 a:2 b.end a.close"],
    ["zip closes what it never pulled", ({ a }) => toArray()(zip([], a)), "a.open a.close"],
    ["zip, left early", ({ a, b }) => first()(zip(a, b)), "a.open b.open a:1 b:4 a.close b.close"],
    [
      "zip of pipelines opens each at its first pull",
      ({ a, b }) => toArray()(zip(take(1)(a), map(String)(b))),
      "a.open a:1 b.open b:4 a.close b.close",
    ],
    ["streamMap", ({ a, b }) => first()(api.streamMap(Math.max, a, b)), "a.open b.open a:1 b:4 a.close b.close"],
    [
      "a loop that breaks",
      async ({ a }) => {
        for await (const x of streamPipe(a, map(String))) if (x === "2") break;
      },
      "a.open a:1 a:2 a.close",
    ],
  ])("%s", async (_name, program, expected) => {
    expect(await traceOf(program)).toBe(expected);
  });

  test.each([
    ...["map", "filter", "flatMap", "takeWhile", "dropWhile", "scan", "tap", "distinct"].map((n) => [n, toArray()]),
    ...["reduce", "min", "max", "find", "some", "every", "forEach", "groupBy"].map((n) => [n, (x) => x]),
  ])("a throw in the callback of %s closes the source", async (name, finish) => {
    expect(await traceOf(({ a }) => finish(api[name](() => fail())(a)))).toBe("a.open a:1 a.close => Error: boom");
  });

  test.each([
    [
      "a bad count is found before the source is opened",
      ({ a }) => streamPipe(a, map(String), take(-1), toArray()),
      " => RangeError: take needs a count of 0 or more, not -1.",
    ],
    [
      "a bad element closes the source",
      ({ source }) => api.toBytes()(source("c", [300, 1])),
      "c.open c:300 c.close => RangeError: toBytes needs integers from 0 to 255, not 300.",
    ],
    [
      "a source that throws is not closed",
      ({ source }) => streamPipe(source("c", [1, new Error("torn")]), map(String), toArray()),
      "c.open c:1 c.throw => Error: torn",
    ],
    [
      "an inner source that throws closes the outer",
      ({ a, source }) => streamPipe(a, flatMap(() => source("c", [new Error("torn")])), toArray()),
      "a.open a:1 c.open c.throw a.close => Error: torn",
    ],
    [
      "a zipped source that throws closes the others",
      ({ a, b, source }) => toArray()(zip(a, source("c", [new Error("torn")]), b)),
      "a.open c.open b.open a:1 c.throw a.close b.close => Error: torn",
    ],
    [
      "a zipped pipeline that throws is closed first",
      ({ a, b }) => toArray()(zip(a, map(() => fail())(b))),
      "a.open a:1 b.open b:4 b.close a.close => Error: boom",
    ],
    [
      "an error from closing comes out",
      ({ source }) => first()(stuck(source, "c")),
      "c.open c:1 c.close => Error: c is stuck",
    ],
    [
      "an error under way wins over one from closing",
      ({ source }) => api.forEach(() => fail())(stuck(source, "c")),
      "c.open c:1 c.close => Error: boom",
    ],
    [
      "zip closes all though one fails to",
      ({ source }) => first()(zip(stuck(source, "c"), stuck(source, "d"))),
      "c.open d.open c:1 d:1 c.close d.close => Error: c is stuck",
    ],
    [
      "flatMap closes the outer though the inner fails to",
      ({ a, source }) => streamPipe(a, flatMap(() => stuck(source, "c")), first()),
      "a.open a:1 c.open c:1 c.close a.close => Error: c is stuck",
    ],
  ])("%s", async (_name, program, expected) => {
    expect(await traceOf(program)).toBe(expected);
  });

  test("an iterator needs no return method", async () => {
    expect(await first()({ [Symbol.iterator]: () => ({ next: () => ({ value: 1 }) }) })).toBe(1);
  });

  test("a one-shot source gives nothing on a second pass", async () => {
    const xs = streamPipe([1, 2].values(), map(String));
    expect([await toArray()(xs), await toArray()(xs)]).toEqual([["1", "2"], []]);
  });
});
