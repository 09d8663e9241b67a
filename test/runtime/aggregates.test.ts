import { describe, expect, test } from "vitest";
import { HashMap } from "../../runtime/index.js";
import { entries, failureOf, isOdd, Trace } from "./trace.js";

describe.each(entries)("totals in %s", (_entry, api) => {
  const { aggregate, aggregateBy, count, countBy, first, mean, streamPipe, sum, sumBy, toArray } = api;

  test.each([
    ["sumBy", ["a", "bb"], sumBy((s) => s.length), 3],
    ["mean", [1, 2], mean(), 1.5],
    ["mean by a key", ["a", "bbb"], mean((s) => s.length), 2],
    ["mean of nothing", [], mean(), undefined],
    ["toMap by a key", ["a", "b"], api.toMap((s) => s.length), new Map([[1, "b"]])],
    ["toMap with values", ["a"], api.toMap((s) => s, (_s, i) => i), new Map([["a", 0]])],
    ["findIndex", [2, 3, 5], api.findIndex(isOdd), 1],
    ["findIndex in vain", [2], api.findIndex(isOdd), -1],
    ["partition", [1, 2, 3], api.partition(isOdd), [[1, 3], [2]]],
    ["aggregate", [1, 2], aggregate({ n: count(), first: first(), own: (xs) => xs.join() }), { n: 2, first: 1, own: "1,2" }],
    ["aggregate of nothing", [], aggregate({ n: count(), all: toArray() }), { n: 0, all: [] }],
    ["countBy, with keys that are equal", [1, 2, 3], countBy((n) => [n % 2]), new HashMap([[[1], 2], [[0], 1]])],
    [
      "aggregates within each other",
      [1, 2, 3, 13],
      aggregateBy(isOdd, aggregate({ by: aggregateBy((n) => n > 9, sum()) })),
      new HashMap([
        [true, { by: new HashMap([[false, 4], [true, 13]]) }],
        [false, { by: new HashMap([[false, 2]]) }],
      ]),
    ],
  ])("%s", async (_name, source, collector, expected) => {
    expect(await streamPipe(source, collector)).toStrictEqual(expected);
  });

  test("keys come in order of first appearance", async () => {
    expect([...(await streamPipe(["b", 2, "b", [1]], countBy((x) => x)))]).toEqual([["b", 2], [2, 1], [[1], 1]]);
  });

  test("a key named __proto__ stays a key", async () => {
    for (const parts of [{ __proto__: toArray() }, { ["__proto__"]: toArray() }]) {
      const result = await streamPipe([1], aggregate(parts));
      expect([Object.entries(result), Object.getPrototypeOf(result)]).toEqual([[["__proto__", [1]]], Object.prototype]);
    }
  });

  test("our collectors see each element as it arrives, and any other function all at the end", async () => {
    const trace = new Trace();
    const [f, g, own] = ["f", "g", "own"].map((name) => trace.callback(name, () => 1));
    await streamPipe(trace.source("a", [5, 6]), aggregate({ own, f: sumBy(f), g: sumBy(g) }));
    expect(`${trace}`).toBe("a.open a:5 f(5,0) g(5,0) a:6 f(6,1) g(6,1) a.end own([5,6])");
  });

  test("the source is closed once every part knows its result", async () => {
    const trace = new Trace();
    await streamPipe(trace.source("a", [2, 3, 4]), aggregate({ first: first(), odd: api.find(isOdd) }));
    expect(`${trace}`).toBe("a.open a:2 a:3 a.close");
  });

  test.each([[() => aggregate([])], [() => aggregate({ n: 1 })], [() => aggregateBy(isOdd)], [() => sumBy("x")]])(
    "%s is refused",
    async (make) => expect(await failureOf(make)).toMatch(/^TypeError: (aggregate|sumBy)/),
  );

  test("what is no number cannot be added", async () => {
    expect(await failureOf(() => streamPipe(["1"], sumBy((s) => s)))).toMatch(/^TypeError: sumBy .*"1"/);
  });
});
