import { describe, expect, test } from "vitest";
import { entries, failureOf, isOdd, Trace } from "./trace.js";

describe.each(entries)("collectors of %s", (_entry, api) => {
  const { count, every, find, first, forEach, groupBy, includes, join, last, max, min, reduce, some, sum } = api;
  const { toArray, toBytes, toMap, toSet, toTypedArray } = api;
  const lengthOf = (s) => s.length;

  // The last column is the result for an empty stream.
  test.each([
    ["toArray", toArray(), [1, 2], [1, 2], []],
    ["toSet", toSet(), [2, 1, 2, [0], [0]], new Set([2, 1, [0], [0]]), new Set()],
    ["toMap", toMap(), [["a", 1], ["b", 2], ["a", 3]], new Map([["a", 3], ["b", 2]]), new Map()],
    ["toBytes", toBytes(), [0, 255, -0], Uint8Array.of(0, 255, 0), Uint8Array.of()],
    ["toTypedArray", toTypedArray(Int8Array), [1.5, 200], Int8Array.of(1, -56), Int8Array.of()],
    ["toTypedArray of bigints", toTypedArray(BigInt64Array), [-1n], BigInt64Array.of(-1n), BigInt64Array.of()],
    ["sum", sum(), [1, 2.5], 3.5, 0],
    ["sum from a start", sum(10), [1, 2], 13, 10],
    ["sum from the left", sum(), [0.1, 0.2, 0.3], 0.6000000000000001, 0],
    ["sum of bigints", sum(0n), [2n ** 64n, 1n], 18446744073709551617n, 0n],
    ["count", count(), [undefined, 0], 2, 0],
    ["reduce", reduce((text, x, i) => `${text}${x}${i}`, ">"), ["a", "b"], ">a0b1", ">"],
    ["reduce from undefined", reduce((all, x) => [all, x], undefined), [1], [undefined, 1], undefined],
    ["min", min(), [3, -1, 2], -1, undefined],
    ["min of strings", min(), ["b", "a", "c"], "a", undefined],
    ["min keeps the first of equals", min(lengthOf), ["bb", "c", "a"], "c", undefined],
    ["max", max(), [-3, -1, -2], -1, undefined],
    ["max of dates", max(), [new Date(1), new Date(9)], new Date(9), undefined],
    ["max keeps the first of equals", max(lengthOf), ["c", "aa", "bb"], "aa", undefined],
    ["max passes over a later NaN", max(), [1, NaN, 2], 2, undefined],
    ["first", first(), [0, 1], 0, undefined],
    ["last", last(), [1, 0], 0, undefined],
    ["find", find(isOdd), [2, 3, 5], 3, undefined],
    ["find nothing", find(isOdd), [2], undefined, undefined],
    ["some", some((x) => x), [0, "yes"], true, false],
    ["some fails", some(isOdd), [2, 4], false, false],
    ["every", every((x) => x), [1, "yes"], true, true],
    ["every fails", every(isOdd), [1, 2], false, true],
    ["includes by content", includes({ a: [1] }), [1, { a: [1] }], true, false],
    ["includes NaN", includes(NaN), [NaN], true, false],
    ["includes fails", includes(1), ["1", 1n], false, false],
    ["forEach", forEach(() => true), [1], undefined, undefined],
    ["join", join(), [1, null, undefined, [2, 3], "a"], "1,,,2,3,a", ""],
    ["join with a separator", join("; "), ["", "b"], "; b", ""],
    ["groupBy", groupBy(isOdd), [2, 1, 4, 3], [[2, 4], [1, 3]], []],
    ["groupBy content", groupBy((s) => [s[0]]), ["ab", "b", "ac"], [["ab", "ac"], ["b"]], []],
    ["groupBy nearness", groupBy((x) => x, (a, b) => b - a < 2), [1, 2, 3, 4], [[1, 2], [3, 4]], []],
  ])("%s", async (_name, collect, input, expected, ofNothing) => {
    expect(await collect(input)).toStrictEqual(expected);
    expect(await collect(input.values())).toStrictEqual(expected);
    expect(await collect([])).toStrictEqual(ofNothing);
  });

  test("toArray copies an array", async () => {
    const xs = [1];
    expect(await toArray()(xs)).not.toBe(xs);
  });

  test.each([15, 16, 17, 48, 49, 1000])("%i bytes fill their buffer exactly", async (length) => {
    const bytes = await toBytes()(Array(length).fill(7));
    expect([bytes.buffer.byteLength, bytes.join("")]).toEqual([length, "7".repeat(length)]);
  });

  test.each([
    ["min", min, "f(2,0) f(3,1) f(4,2)"],
    ["max", max, "f(2,0) f(3,1) f(4,2)"],
    ["forEach", forEach, "f(2,0) f(3,1) f(4,2)"],
    ["groupBy", groupBy, "f(2,0) f(3,1) f(4,2)"],
    ["find", find, "f(2,0) f(3,1)"],
    ["some", some, "f(2,0) f(3,1)"],
    ["every", every, "f(2,0)"],
  ])("%s calls back with these arguments", async (_name, collector, expected) => {
    const trace = new Trace();
    await collector(trace.callback("f", isOdd))([2, 3, 4]);
    expect(`${trace}`).toBe(expected);
  });

  test.each([
    [() => toBytes()([256]), "RangeError: toBytes needs integers from 0 to 255, not 256."],
    [() => toBytes()([-1]), "RangeError: toBytes needs integers from 0 to 255, not -1."],
    [() => toBytes()([1.5]), "RangeError: toBytes needs integers from 0 to 255, not 1.5."],
    [() => toBytes()([NaN]), "RangeError: toBytes needs integers from 0 to 255, not NaN."],
    [() => toBytes()(["1"]), 'RangeError: toBytes needs integers from 0 to 255, not "1".'],
    [() => toBytes()([1n]), "RangeError: toBytes needs integers from 0 to 255, not 1n."],
    [() => toMap()(["ab"]), 'TypeError: toMap needs [key, value] pairs, not "ab".'],
    [() => sum()([1, "2"]), 'TypeError: A sum that starts from a number needs numbers, not "2".'],
    [() => sum()([1n]), "TypeError: A sum that starts from a number needs numbers, not 1n."],
    [() => sum()([null]), "TypeError: A sum that starts from a number needs numbers, not null."],
    [() => sum(0n)([1]), "TypeError: A sum that starts from a bigint needs bigints, not 1."],
    [() => sum([1]), "TypeError: sum needs a number or a bigint to start from, not an object."],
    [() => join(0), "TypeError: join needs a string, not 0."],
    [() => groupBy(isOdd, 1), "TypeError: groupBy needs a function, not 1."],
  ])("misuse %#: %s", async (run, expected) => {
    expect(await failureOf(run)).toBe(expected);
  });

  test.each(["reduce", "find", "some", "every", "forEach", "min", "max", "groupBy", "toTypedArray"])(
    "%s needs a function",
    async (name) => {
      expect(await failureOf(() => api[name](1))).toBe(`TypeError: ${name} needs a function, not 1.`);
    },
  );
});

describe.each(entries)("helpers of %s", (_entry, { naturals, streamGroupBy, streamMember, streamSum }) => {
  test("streamGroupBy keeps the order of groups and of elements", async () => {
    expect(await streamGroupBy([3, 1, 4, 6, 2, 5], (n) => n % 3)).toEqual([[3, 6], [1, 4], [2, 5]]);
    expect(await streamGroupBy([NaN, 0, NaN, -0], (n) => n)).toEqual([[NaN, NaN], [0, -0]]);
  });

  test("streamGroupBy tries `same` against each group's first key", async () => {
    const trace = new Trace();
    const same = trace.callback("same", (a, b) => a.toLowerCase() === b.toLowerCase());
    expect(await streamGroupBy("abBA", (s) => s, same)).toEqual([["a", "A"], ["b", "B"]]);
    expect(`${trace}`).toBe('same("a","b") same("a","B") same("b","B") same("a","A")');
  });

  test("streamGroupBy reads each key a bounded number of times", async () => {
    let reads = 0;
    const keyOf = (n) => Object.defineProperty({}, "n", { enumerable: true, get: () => (reads++, n % 1000) });
    expect(await streamGroupBy(Array(2000).keys(), keyOf)).toHaveLength(1000);
    expect(reads).toBeLessThan(10 * 2000);
  });

  test("streamSum", async () => {
    expect([await streamSum([]), await streamSum([1, 2], 4), await streamSum([1n, 2n], 0n)]).toEqual([0, 7, 3n]);
    expect(await failureOf(() => streamSum([[1]]))).toMatch(/^TypeError: A sum .* not an object/);
  });

  test("streamMember compares by content, and stops at the first hit", async () => {
    expect(await streamMember([[1, 2]], [1, 2])).toBe(true);
    expect(await streamMember([1, 2], 3)).toBe(false);
    expect(await streamMember(naturals(), 100)).toBe(true);
  });
});
