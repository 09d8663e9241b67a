import { describe, expect, test } from "vitest";
import { entries, failureOf, isOdd, listed, Trace } from "./trace.js";

describe.each(entries)("stages of %s", (_entry, api) => {
  const { chunk, distinct, drop, dropWhile, filter, flatMap, map, scan, take, takeWhile, tap, windows } = api;
  const { streamPipe, toArray } = api;
  const indexed = map((x, i) => `${i}:${x}`);

  describe.each([
    ["map", [1, 2, 3], [map((x) => x * 2)], [2, 4, 6]],
    ["map to undefined", [1, 2], [map(() => {})], [undefined, undefined]],
    ["filter", [1, 2, 3], [filter(isOdd)], [1, 3]],
    ["filter by truthiness", [0, 1, "", "a", null], [filter((x) => x)], [1, "a"]],
    ["flatMap", [2, 0, 1], [flatMap((n) => Array(n).fill(n))], [2, 2, 1]],
    ["flatMap flattens one level", [1], [flatMap((n) => [[n], n])], [[1], 1]],
    ["flatMap of strings", ["ab", "c"], [flatMap((s) => s)], ["a", "b", "c"]],
    ["take", [1, 2, 3], [take(2)], [1, 2]],
    ["take none", [1, 2], [take(0)], []],
    ["take too many", [1, 2], [take(5)], [1, 2]],
    ["take all", [1, 2], [take(Infinity)], [1, 2]],
    ["take rounds down", [1, 2, 3], [take(1.9)], [1]],
    ["takeWhile", [1, 3, 4, 5], [takeWhile(isOdd)], [1, 3]],
    ["drop", [1, 2, 3], [drop(2)], [3]],
    ["drop none", [1, 2], [drop(0)], [1, 2]],
    ["drop all", [1, 2], [drop(Infinity)], []],
    ["drop rounds down", [1, 2, 3], [drop(1.9)], [2, 3]],
    ["dropWhile", [1, 3, 4, 5], [dropWhile(isOdd)], [4, 5]],
    ["scan", [1, 2, 3], [scan((total, x) => total + x, 10)], [11, 13, 16]],
    ["tap", [1, 2], [tap(() => false)], [1, 2]],
    ["distinct", [1, 2, 1, NaN, NaN, 0, -0, "1"], [distinct()], [1, 2, NaN, 0, "1"]],
    ["distinct by content", [[1], { a: 1 }, [1], { a: 1 }, [2]], [distinct()], [[1], { a: 1 }, [2]]],
    ["distinct by key", ["a", "bb", "c"], [distinct((s) => [s.length])], ["a", "bb"]],
    ["chunk", [1, 2, 3, 4, 5], [chunk(2)], [[1, 2], [3, 4], [5]]],
    ["chunk exactly", [1, 2], [chunk(2)], [[1, 2]]],
    ["chunk all", [1, 2], [chunk(Infinity)], [[1, 2]]],
    ["chunk what was taken", [1, 2, 3, 4], [take(3), chunk(2)], [[1, 2], [3]]],
    ["windows", [1, 2, 3, 4], [windows(3)], [[1, 2, 3], [2, 3, 4]]],
    ["windows of one", [1, 2], [windows(1)], [[1], [2]]],
    ["windows too wide", [1, 2], [windows(3)], []],
    ["windows that are changed", [1, 2, 3], [windows(2), map((pair) => pair.pop())], [2, 3]],
    ["index after filter", [1, 2, 3], [filter(isOdd), indexed], ["0:1", "1:3"]],
    ["index after drop", [7, 8, 9], [drop(1), indexed], ["0:8", "1:9"]],
    ["index after flatMap", [7, 8], [flatMap((x, i) => [x, i]), indexed], ["0:7", "1:0", "2:8", "3:1"]],
    ["take before flatMap", [1, 2, 3], [take(2), flatMap((x) => [x, x])], [1, 1, 2, 2]],
    ["take after flatMap", [1, 2, 3], [flatMap((x) => [x, x]), take(3)], [1, 1, 2]],
    ["take inside flatMap", [1, 5], [flatMap((x) => streamPipe(api.naturals(x), take(2)))], [1, 2, 5, 6]],
    ["states in a row", [1, 2, 3, 5, 6, 7, 8, 9], [drop(2), dropWhile(isOdd), take(3), drop(1), take(5)], [7, 8]],
    ["one stage twice", [1, 2, 3], Array(2).fill(drop(1)), [3]],
  ])("%s", (_name, input, stages, expected) => {
    test("collected, iterated, and both again", async () => {
      const xs = streamPipe(input, ...stages);
      for (const read of [toArray(), listed, toArray(), listed]) expect(await read(xs)).toStrictEqual(expected);
    });

    test("over a one-shot iterator", async () => {
      const xs = streamPipe(input.values(), ...stages);
      expect(await toArray()(xs)).toStrictEqual(expected);
    });

    test("over nothing", async () => {
      expect(await streamPipe([], ...stages, toArray())).toEqual([]);
    });

    test("does nothing until it is read", () => {
      const trace = new Trace();
      streamPipe(trace.source("a", input), ...stages);
      expect(`${trace}`).toBe("");
    });
  });

  test.each([
    ["map", map, "f(5,0) f(6,1) f(7,2)"],
    ["filter", filter, "f(5,0) f(6,1) f(7,2)"],
    ["tap", tap, "f(5,0) f(6,1) f(7,2)"],
    ["distinct", distinct, "f(5,0) f(6,1) f(7,2)"],
    ["takeWhile", takeWhile, "f(5,0) f(6,1)"],
    ["dropWhile", dropWhile, "f(5,0) f(6,1)"],
    ["scan", (f) => scan(f, 1), "f(1,5,0) f(true,6,1) f(true,7,2)"],
  ])("%s calls back with these arguments, and no `this`", async (_name, stage, expected) => {
    const trace = new Trace();
    const f = trace.callback("f", isOdd);
    const callback = function (...args) {
      expect(this).toBeUndefined();
      return f(...args);
    };
    await streamPipe([5, 6, 7], stage(callback), toArray());
    expect(`${trace}`).toBe(expected);
  });

  test("two passes at once keep their own state", async () => {
    const xs = streamPipe([1, 2, 2, 3], distinct(), scan((total, x) => total + x, 0), take(2));
    expect(await listed(api.zip(xs, xs))).toEqual([[1, 1], [3, 3]]);
  });

  test.each([
    [() => take(-1), "RangeError: take needs a count of 0 or more, not -1."],
    [() => take(NaN), "RangeError: take needs a count of 0 or more, not NaN."],
    [() => take(() => [])([]), "TypeError: take in a pipeline needs a count of 0 or more, not a function."],
    [() => drop(-0.5), "RangeError: drop needs a count of 0 or more, not -0.5."],
    [() => drop("1"), 'TypeError: drop needs a count of 0 or more, not "1".'],
    [() => chunk(0), "RangeError: chunk needs a count of 1 or more, not 0."],
    [() => windows(0.5), "RangeError: windows needs a count of 1 or more, not 0.5."],
    [() => distinct(null), "TypeError: distinct needs a function, not null."],
    [() => streamPipe([], 5), "TypeError: A step of streamPipe needs a function, not 5."],
  ])("misuse %#: %s", async (run, expected) => {
    expect(await failureOf(run)).toBe(expected);
  });

  test.each(["map", "filter", "flatMap", "takeWhile", "dropWhile", "scan", "tap"])("%s of nothing", async (name) => {
    expect(await failureOf(() => api[name]())).toBe(`TypeError: ${name} needs a function, not undefined.`);
  });

  test("flatMap needs streams", async () => {
    expect(await failureOf(() => streamPipe([1], flatMap((x) => x), toArray()))).toMatch(/^TypeError/);
  });

  test("streamPipe is function application, whatever the values", () => {
    expect(streamPipe(3)).toBe(3);
    expect(streamPipe(3, (x) => x + 1, String, (...args) => args)).toEqual(["4"]);
  });
});
