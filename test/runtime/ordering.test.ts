import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { entries, failureOf, listed, Trace } from "./trace.js";

describe.each(entries)("ordering in %s", (_entry, api) => {
  const { descending, reverse, sort, sortBy, splitWhen, streamPipe, take, toArray } = api;
  const self = (x) => x;

  test.each([
    ["numbers", [10, 9, -1], [sortBy(self)], [-1, 9, 10]],
    ["text, by code unit", ["b", "a", "B"], [sortBy(self)], ["B", "a", "b"]],
    ["dates", [new Date(2), new Date(1)], [sortBy(self)], [new Date(1), new Date(2)]],
    ["bigints among numbers", [3n, 2, 1n], [sortBy(self)], [1n, 2, 3n]],
    ["booleans", [true, false], [sortBy(self)], [false, true]],
    ["missing keys last", [null, 2, NaN, 1, undefined], [sortBy(self)], [1, 2, null, NaN, undefined]],
    ["also when descending", [null, 1, NaN, 2], [sortBy(descending(self))], [2, 1, null, NaN]],
    ["ties stay in order", ["b", "cc", "a"], [sortBy(descending((s) => s.length))], ["cc", "b", "a"]],
    ["a later key settles ties", ["b", "cc", "a"], [sortBy((s) => s.length, self)], ["a", "b", "cc"]],
    ["sort", ["bb", "c", "a"], [sort((a, b) => a.length - b.length)], ["c", "a", "bb"]],
    ["reverse", [1, 2, 3], [reverse()], [3, 2, 1]],
    ["splitWhen", [1, 2, 5, 6, 9], [splitWhen((a, b) => b > a + 1)], [[1, 2], [5, 6], [9]]],
    ["splitWhen of nothing", [], [splitWhen(() => true)], []],
    ["flat", [[1], new Set([2]), [[3]]], [api.flat()], [1, 2, [3]]],
    ["compact", [0, null, "", undefined, false], [api.compact()], [0, "", false]],
  ])("%s", async (_name, source, steps, expected) => {
    const frozen = Object.freeze(source);
    expect(await streamPipe(frozen, ...steps, toArray())).toEqual(expected);
    expect(await listed(streamPipe(frozen, ...steps))).toEqual(expected);
  });

  test("sortBy agrees with an array's sort, whole or cut short", async () => {
    const rows = fc.array(fc.tuple(fc.constantFrom("a", "b", "c"), fc.nat(5)), { size: "medium" });
    const agrees = async (pairs, limit) => {
      const items = pairs.map(([text, n], id) => ({ text, n, id }));
      const expected = items.toSorted((a, b) => a.text.localeCompare(b.text) || b.n - a.n);
      const step = sortBy((row) => row.text, descending((row) => row.n));
      expect(await streamPipe(items, step, toArray())).toEqual(expected);
      expect(await streamPipe(expected, step, toArray())).toEqual(expected);
      expect(await streamPipe(items, step, take(limit), toArray())).toEqual(expected.slice(0, limit));
    };
    await fc.assert(fc.asyncProperty(rows, fc.nat(20), agrees), { seed: 1 });
  });

  test("a long list of mixed keys is ordered as a short one is", async () => {
    const groups = [[-Infinity], [0, -0, 0n, false], [1n, 1], [Infinity], [""], ["a"], [null, NaN, undefined]];
    const rows = [0, 1, 2].flatMap(() => groups.flatMap((keys, place) => keys.map((key) => ({ key, place }))).reverse());
    const expected = rows.toSorted((a, b) => a.place - b.place);
    expect(await streamPipe(rows, sortBy((row) => row.key), toArray())).toEqual(expected);
  });

  test("each key is computed once, as its element arrives", async () => {
    const trace = new Trace();
    await streamPipe(trace.source("a", [2, 1]), sortBy(trace.callback("f", self), trace.callback("g", self)), toArray());
    expect(`${trace}`).toBe("a.open a:2 f(2,0) g(2,0) a:1 f(1,1) g(1,1) a.end");
  });

  test.each([[() => sortBy()], [() => sortBy("name")], [() => descending(1)], [() => sort()], [() => splitWhen()]])(
    "%s is refused",
    async (make) => expect(await failureOf(make)).toMatch(/^TypeError: (sortBy|descending|sort|splitWhen) /),
  );
});
