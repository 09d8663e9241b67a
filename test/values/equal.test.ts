import vm from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { defineStruct, equal, equalBy, hash, HashMap, HashSet, objectId } from "../../runtime/index.js";
import { buildGraph, graphPlan, modelEquality, Pair, SEEDED, serialisable } from "./arbitraries.js";

function expectEqual(a, b) {
  expect([equal(a, b), equal(b, a), hash(a) === hash(b)]).toEqual([true, true, true]);
}

function expectUnequal(a, b) {
  expect([equal(a, b), equal(b, a)]).toEqual([false, false]);
}

const bare = (members) => Object.assign(Object.create(null), members);
const mapOf = (...entries) => new Map(entries);
const symbol = Symbol("key");

class Email {
  constructor(address) {
    this.address = address;
  }

  [equalBy]() {
    return this.address.toLowerCase();
  }
}

describe("equal", () => {
  test.each([
    ["NaN", NaN, new Float64Array(new BigUint64Array([0xfff8000000000001n]).buffer)[0]],
    ["zeros", 0, -0],
    ["bigints", 2n ** 70n, 2n ** 70n],
    ["arrays", [1, [NaN]], [1, [NaN]]],
    ["a hole and undefined", new Array(1), [undefined]],
    ["objects in any key order", { a: 1, b: [2] }, { b: [2], a: 1 }],
    ["a null prototype", bare({ a: bare({}) }), { a: {} }],
    ["keys that shadow Object's", { constructor: [], valueOf: 1 }, { constructor: [], valueOf: 1 }],
    ["symbol keys", { [symbol]: [1] }, { [symbol]: [1] }],
    ["typed arrays", Float32Array.of(NaN, 0), Float32Array.of(NaN, -0)],
    ["a Buffer and a Uint8Array", Buffer.from([1]), Uint8Array.of(1)],
    ["sets in any order", new Set([1, [2], [3]]), new Set([[3], 1, [2]])],
    ["maps in any order", mapOf([1, [2]], [[3], 4]), mapOf([[3], 4], [1, [2]])],
    ["a HashMap and a Map", new HashMap([[[1], 2]]), mapOf([[1], 2])],
    ["a HashSet and a Set", new HashSet([[1]]), new Set([[1]])],
    ["dates", new Date(5), new Date(5)],
    ["invalid dates", new Date(NaN), new Date("no")],
    ["regular expressions", /a/gi, /a/gi],
    ["structs", new Pair(1, [2]), new Pair(1, [2])],
    ["a class that opts in", [new Email("A@example.com")], [new Email("a@example.com")]],
    ["another realm's values", vm.runInNewContext("[{ a: new Set([new Date(1)]) }]"), [{ a: new Set([new Date(1)]) }]],
  ])("holds for %s", (_, a, b) => expectEqual(a, b));

  test.each([
    ["a number and its text", 1, "1"],
    ["a number and a bigint", 1, 1n],
    ["null and undefined", null, undefined],
    ["NaN and an object", NaN, {}],
    ["a missing key and undefined", { a: undefined }, {}],
    ["different keys", { a: undefined }, { b: undefined }],
    ["an array and an object", [1], { 0: 1 }],
    ["a longer array", [1], [1, undefined]],
    ["symbol keys", { [symbol]: 1 }, { [Symbol("key")]: 1 }],
    ["typed arrays of two types", Int8Array.of(1), Uint8Array.of(1)],
    ["an object and a primitive in sets", new Set([{}]), new Set([1])],
    ["an object and undefined in sets", new Set([{}]), new Set([undefined])],
    ["an object and a primitive as keys", mapOf([{}, 1]), mapOf([1, 1])],
    ["members that repeat differently", new Set([[1], [1], [2]]), new Set([[1], [2], [2]])],
    ["a map's values", mapOf([[1], 2]), mapOf([[1], 3])],
    ["a map and a set of entries", mapOf([1, 2]), new Set([[1, 2]])],
    ["flags", /a/g, /a/i],
    ["a struct and an object", new Pair(1, 2), { left: 1, right: 2 }],
    ["functions", () => 1, () => 1],
    ["instances of a class", new URL("https://example.com"), new URL("https://example.com")],
    ["errors", new Error("a"), new Error("a")],
    ["buffers", new ArrayBuffer(1), new ArrayBuffer(1)],
    ["boxed primitives", Object(1), Object(1)],
    ["a subclass of one that opts in", new Email("a"), new (class extends Email {})("a")],
  ])("fails for %s", (_, a, b) => expectUnequal(a, b));

  test("ignores the extra arguments that a callback gets", () => {
    expect(equal([1], [2], [])).toBe(false);
    expect([new Pair([1], 0)].some(Pair.prototype.equals, new Pair([2], 0))).toBe(false);
  });

  test("does not take equal hashes for equal values", () => {
    const seen = new Map();
    let a, b;
    for (let i = 0; !b; i++) {
      a = [`key ${i}`];
      b = seen.get(hash(a));
      seen.set(hash(a), a);
    }
    expectUnequal(a, b);
    expectUnequal(new Set([a, [0]]), new Set([b, [0]]));
    expectEqual(new Set([a, b]), new Set([[...b], [...a]]));

    const map = new HashMap([[a, 1]]).set(b, 2);
    expect([map.get([...a]), map.get([...b]), map.delete([...a]), map.has(a), map.get(b)]).toEqual([
      1,
      2,
      true,
      false,
      2,
    ]);
  });

  test("does not take a shared child for a cycle", () => {
    const child = { a: 1 };
    expectEqual([child, child], [{ a: 1 }, { a: 1 }]);
    expectUnequal([child, child], [{ a: 1 }, { a: 2 }]);
  });

  test("compares cycles by what they unroll to", () => {
    const ring = (...values) => {
      const nodes = values.map((value) => new Pair(value, null));
      nodes.forEach((node, i) => (node.right = nodes[(i + 1) % nodes.length]));
      return nodes[0];
    };
    expectEqual(ring(1, 2), ring(1, 2, 1, 2, 1, 2));
    expectEqual(ring(1), new Pair(1, ring(1, 1)));
    expectUnequal(ring(1, 2), ring(1, 2, 1));
    expectUnequal(ring(0), ring(...Array(500).fill(0), 1));
  });
});

describe("size", () => {
  const nest = (depth, wrap, core) => Array.from({ length: depth }).reduce(wrap, core);
  const Link = defineStruct("Link", ["val", "next"], { transparent: true });

  test("a linked list of 1,000,000 structs", () => {
    const list = (last) => nest(1_000_000, (next, _, i) => new Link(i, next), last);
    const [a, b] = [list(null), list(null)];
    expect([a.equals(b), a.hashCode() === hash(b), equal(a, list(0))]).toEqual([true, true, false]);
  });

  test.each([
    ["arrays", (x) => [x]],
    ["objects", (x) => ({ x })],
    ["sets", (x) => new Set([x, []])],
    ["map keys", (x) => mapOf([x, 1], [[], 2])],
  ])("%s nested 30,000 deep", (_, wrap) => {
    expectEqual(nest(30_000, wrap, 1), nest(30_000, wrap, 1));
    expectUnequal(nest(30_000, wrap, 1), nest(30_000, wrap, 2));
  });

  // Each has 2^200 paths, so these end only if no path is walked twice.
  test.each([
    ["arrays", (x) => [x, x]],
    ["structs", (x) => new Link(x, x)],
    ["sets", (x) => new Set([[x], [x]])],
    ["maps", (x) => mapOf([x, x], [[x], x])],
  ])("heavily shared %s", (_, wrap) => {
    expectEqual(nest(200, wrap, 1), nest(200, wrap, 1));
    expectUnequal(nest(200, wrap, 1), nest(200, wrap, 2));
  });

  test("sets whose members differ only beyond a cycle need no trial and error", () => {
    const member = (mark) => {
      const inner = [mark];
      inner.push(inner);
      return [inner];
    };
    const marks = Array.from({ length: 200 }, (_, i) => i);
    expectEqual(new Set(marks.map(member)), new Set(marks.toReversed().map(member)));
    expectUnequal(new Set(marks.map(member)), new Set(marks.with(7, 8).map(member)));
  });
});

describe("properties", () => {
  test("on graphs, equal agrees with its definition, and equal values hash alike", () => {
    const found = { equal: 0, unequal: 0 };
    const agrees = (plan, other) => {
      const objects = [...buildGraph(plan), ...buildGraph(plan, 2), ...buildGraph(other)];
      const same = modelEquality(objects);
      for (const a of objects) {
        for (const b of objects) {
          if (a !== b) found[same(a, b) ? "equal" : "unequal"]++;
          if (equal(a, b) !== same(a, b) || (same(a, b) && hash(a) !== hash(b))) return false;
        }
      }
      return true;
    };
    fc.assert(fc.property(graphPlan, graphPlan, agrees), { ...SEEDED, numRuns: 400 });
    expect(Math.min(found.equal, found.unequal)).toBeGreaterThan(5000);
  });

  test("equal is an equivalence", () => {
    const isEquivalence = (plan, copies) => {
      const values = [...buildGraph(plan), ...buildGraph(plan, 3), ...copies];
      const classOf = values.map((a) => values.findIndex((b) => equal(a, b)));
      return values.every((a, i) => values.every((b, j) => equal(a, b) === (classOf[i] === classOf[j])));
    };
    fc.assert(fc.property(graphPlan, fc.clone(serialisable, 3), isEquivalence), { ...SEEDED, numRuns: 300 });
  });

  test("a value equals a copy and hashes like it, alone and inside a value too large for the quick walk", () => {
    const padded = (value) => [Array.from({ length: 250 }, () => []), value];
    const holds = ([a, b]) => {
      expectEqual(a, b);
      expectEqual(padded(a), padded(b));
      expect(new Pair(a, padded(a)).hashCode()).toBe(hash(new Pair(b, padded(b))));
    };
    fc.assert(fc.property(fc.clone(serialisable, 2), holds), { ...SEEDED, numRuns: 300 });
  });
});

describe("hash", () => {
  const grid = (key) => Array.from({ length: 10_000 }, (_, i) => key(Math.floor(i / 100), i % 100));
  const bits = (choices) => (a, b) => Array.from({ length: 14 }, (_, i) => choices[((a * 100 + b) >> i) & 1]);

  test.each([
    ["small integers", (a, b) => new Pair(a, b)],
    ["fractions", (a, b) => [a / 8, b / 1024]],
    ["strings", (a, b) => ({ a: `${a}`, b: `${b}` })],
    ["integers that differ in their high bits", bits([1, 1 + 2 ** 30])],
    ["true and its text", bits([true, "true"])],
  ])("spreads keys made of %s", (_, key) => {
    expect(new Set(grid(key).map(hash)).size).toBeGreaterThan(9980);
  });
});

describe("objectId", () => {
  test("is stable and unique, and leaves the object alone", () => {
    const objects = [Object.freeze({}), {}, () => {}, new Pair(1, 2), new Pair(1, 2)];
    const ids = objects.map(objectId);
    expect(ids.every(Number.isInteger)).toBe(true);
    expect(new Set(ids).size).toBe(5);
    expect(objects.map(objectId)).toEqual(ids);
    expect(Reflect.ownKeys(objects[1])).toEqual([]);
  });

  test.each([1, "a", null, undefined])("refuses %s", (value) => {
    expect(() => objectId(value)).toThrow(new TypeError("objectId needs an object or a function"));
  });
});
