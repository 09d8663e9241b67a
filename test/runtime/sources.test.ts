import { describe, expect, test } from "vitest";
import { entries, failureOf, listed, Trace } from "./trace.js";

describe.each(entries)("sources of %s", (_entry, api) => {
  const { concat, iterate, naturals, range, streamMap, streamPipe, take, toArray, unfold, zip } = api;
  const firstOf = (count, xs) => streamPipe(xs, take(count), toArray());

  test.each([
    [[0, 4], [0, 1, 2, 3]],
    [[2, 2], []],
    [[3, 0], []],
    [[0, 7, 3], [0, 3, 6]],
    [[0, 6, 3], [0, 3]],
    [[3, 0, -1], [3, 2, 1]],
    [[0, 3, -1], []],
    [[0.5, 3], [0.5, 1.5, 2.5]],
    [[0, 2.5], [0, 1, 2]],
    [[0, -Infinity], []],
  ])("range of %j", async (args, expected) => {
    expect(await listed(range(...args))).toEqual(expected);
  });

  test("range multiplies, so that rounding errors do not build up", async () => {
    const tenths = await listed(range(0, 1, 0.1));
    expect([tenths.length, tenths[8]]).toEqual([10, 0.8]);
  });

  test("range may have no end", async () => {
    expect(await firstOf(3, range(0, -Infinity, -2))).toEqual([0, -2, -4]);
  });

  test("naturals", async () => {
    expect(await firstOf(3, naturals())).toEqual([0, 1, 2]);
    expect(await firstOf(2, naturals(10))).toEqual([10, 11]);
  });

  test("iterate calls its function only for an element that is wanted", async () => {
    const trace = new Trace();
    expect(await firstOf(3, iterate(trace.callback("f", (x) => x * 2), 1))).toEqual([1, 2, 4]);
    expect(`${trace}`).toBe("f(1) f(2)");
  });

  test("unfold ends at undefined", async () => {
    const trace = new Trace();
    const digits = trace.callback("step", (n) => (n > 0 ? [n % 10, Math.floor(n / 10)] : undefined));
    expect(await listed(unfold(digits, 120))).toEqual([0, 2, 1]);
    expect(`${trace}`).toBe("step(120) step(12) step(1) step(0)");
  });

  test("zip ends with the shortest, and makes a new tuple each time", async () => {
    expect(await listed(zip([1, 2, 3], "ab", naturals(7)))).toEqual([[1, "a", 7], [2, "b", 8]]);
    expect(await listed(zip([1, 2], [3, 4, 5]))).toEqual([[1, 3], [2, 4]]);
    expect(await listed(zip([1, 2]))).toEqual([[1], [2]]);
    expect(await listed(zip())).toEqual([]);
  });

  test("concat", async () => {
    expect(await listed(concat([1], [], new Set([2, 3]), "a"))).toEqual([1, 2, 3, "a"]);
    expect(await listed(concat())).toEqual([]);
  });

  test("streamMap passes one element of each stream, and no index", async () => {
    expect(await listed(streamMap((...args) => args, [1, 2]))).toEqual([[1], [2]]);
    expect(await listed(streamMap((a, b) => a + b, [1, 2, 3], [10, 20]))).toEqual([11, 22]);
  });

  test.each([
    ["range", () => range(1, 3)],
    ["naturals", () => naturals(1)],
    ["iterate", () => iterate((x) => x + 1, 1)],
    ["unfold", () => unfold((x) => [x, x + 1], 1)],
    ["concat", () => concat([1], [2])],
    ["streamMap", () => streamMap((x, y) => x - y, [2, 4], [1, 2])],
  ])("%s starts afresh on each pass", async (_name, make) => {
    const xs = make();
    expect([await firstOf(2, xs), await firstOf(2, xs)]).toEqual([[1, 2], [1, 2]]);
  });

  test.each([
    [() => range(0, 5, 0), "RangeError: range needs a finite step other than 0, not 0."],
    [() => range(0, 5, NaN), "RangeError: range needs a finite step other than 0, not NaN."],
    [() => range(0, 5, Infinity), "RangeError: range needs a finite step other than 0, not Infinity."],
    [() => range(-Infinity, 5), "RangeError: range needs a finite start, not -Infinity."],
    [() => range(0, NaN), "RangeError: range needs a number as its end, not NaN."],
    [() => range(5), "TypeError: range needs a number as its end, not undefined."],
    [() => range("0", 5), 'TypeError: range needs a finite start, not "0".'],
    [() => naturals(1n), "TypeError: naturals needs a finite start, not 1n."],
    [() => iterate(1, 1), "TypeError: iterate needs a function, not 1."],
    [() => unfold(null, 1), "TypeError: unfold needs a function, not null."],
    [() => streamMap([1], (x) => x), "TypeError: streamMap needs a function, not an object."],
  ])("misuse %#: %s", async (run, expected) => {
    expect(await failureOf(run)).toBe(expected);
  });

  describe("what a pipeline reads", () => {
    test.each([
      ["a typed array", () => Int8Array.of(1, -2), [1, -2]],
      ["a string, by code point", () => "a😀", ["a", "😀"]],
      ["a map", () => new Map([[1, 2]]), [[1, 2]]],
      ["an array with holes", () => Object.assign(new Array(3), { 1: 5 }), [undefined, 5, undefined]],
      ["falsy elements", () => [0, "", null, undefined, false, NaN], [0, "", null, undefined, false, NaN]],
    ])("%s", async (_name, make, expected) => {
      expect(await streamPipe(make(), toArray())).toStrictEqual(expected);
    });

    test.each([Array, Uint8Array])("a subclass of %o keeps its own iterator", async (Base) => {
      class Backwards extends Base {
        *[Symbol.iterator]() {
          for (let i = this.length - 1; i >= 0; i--) yield this[i];
        }
      }
      expect(await streamPipe(Backwards.of(1, 2, 3), toArray())).toEqual([3, 2, 1]);
    });

    test("an array that grows or shrinks meanwhile is read as for…of reads it", async () => {
      const growing = [1, 2];
      expect(await streamPipe(growing, api.tap((x) => x < 3 && growing.push(x + 2)), toArray())).toEqual([1, 2, 3, 4]);
      const shrinking = [1, 2, 3, 4];
      expect(await streamPipe(shrinking, api.tap(() => shrinking.pop()), toArray())).toEqual([1, 2]);
    });

    test.each([null, undefined, 5, { length: 1, 0: 1 }])("%j is no stream", async (xs) => {
      expect(await failureOf(() => streamPipe(xs, toArray()))).toMatch(/^TypeError/);
    });

    test("an iterator must give objects", async () => {
      const broken = { [Symbol.iterator]: () => ({ next: () => 1 }) };
      expect(await failureOf(() => streamPipe(broken, toArray()))).toMatch(/^TypeError/);
    });
  });
});
