import assert from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { equal, HashMap, HashSet } from "../../runtime/index.js";
import { Pair, SEEDED } from "./arbitraries.js";

function cyclic(n) {
  const inner = [n];
  inner.push(inner);
  return [inner];
}

// These cyclic keys all have the same hash, which makes long chains.
const KEY_MAKERS = [(n) => n, (n) => `${n}`, (n) => [n], (n) => ({ n }), (n) => new Pair(n, [n]), cyclic];

const key = fc.tuple(fc.constantFrom(...KEY_MAKERS), fc.constantFrom(0, NaN, 1, 2, 3, 4)).map(([make, n]) => make(n));
const action = fc.oneof(
  { weight: 30, arbitrary: fc.constantFrom("set", "set", "get", "has", "delete") },
  fc.constant("clear"),
);
const steps = fc.array(fc.tuple(action, key, fc.option(fc.nat(), { nil: undefined })), { maxLength: 120, size: "max" });

/** Does to a list of entries what the action should do, and returns what it should. */
function model(entries, action, key, value) {
  const at = entries.findIndex(([known]) => equal(known, key));
  if (action === "get") return entries[at]?.[1];
  if (action === "has") return at >= 0;
  if (action === "delete") return at >= 0 && !!entries.splice(at, 1);
  if (action === "clear") entries.length = 0;
  else if (at >= 0) entries[at][1] = value;
  else entries.push([key, value]);
}

describe("HashMap", () => {
  test("matches a list of entries", () => {
    const matches = (steps) => {
      const [map, entries] = [new HashMap(), []];
      for (const [action, key, value] of steps) {
        assert.equal(
          map[action](key, value),
          model(entries, action, key, value) ?? (action === "set" ? map : undefined),
        );
        assert.equal(map.size, entries.length);
      }
      [...map].forEach(([key, value], i) => assert(Object.is(key, entries[i][0]) && value === entries[i][1]));
    };
    fc.assert(fc.property(steps, matches), { ...SEEDED, numRuns: 300 });
  });

  test("holds many keys, and forgets them", () => {
    const map = new HashMap();
    for (let i = 0; i < 50_000; i++) map.set(new Pair(i % 250, Math.floor(i / 250)), i);
    for (let i = 0; i < 50_000; i += 2) map.delete(new Pair(i % 250, Math.floor(i / 250)));
    expect([map.size, map.get(new Pair(3, 2)), map.get(new Pair(4, 2))]).toEqual([25_000, 503, undefined]);
  });

  test("iterates as a Map does while it changes", () => {
    const map = new HashMap([1, 2].map((n) => [[n], n]));
    const seen = [];
    map.forEach((value, _key, self) => {
      seen.push(value);
      if (value === 1 && self.delete([2])) self.set([3], 3);
    });
    expect(seen).toEqual([1, 3]);
  });

  test("getOrInsert keeps what is there, undefined too", () => {
    const map = new HashMap([[[1], undefined]]);
    expect([map.getOrInsert([1], 5), map.getOrInsert([2], 6), map.getOrInsert([2], 7)]).toEqual([undefined, 6, 6]);
    expect([map.getOrInsertComputed([3], ([n]) => n), map.getOrInsertComputed([3], assert.fail)]).toEqual([3, 3]);
  });

  test("refuses an entry that is no pair, as Map does", () => {
    expect(() => new HashMap(["ab"])).toThrow(TypeError);
    expect(() => new HashMap([1])).toThrow(TypeError);
  });

  test("shows nothing of its index to printers and test tools", () => {
    const make = (value) => new HashMap([[new Pair(1, 2), value]]);
    expect(inspect(new HashMap([[[1], 2]]))).toMatch(/^HashMap\(1\) (\[Map\] )?\{ \[ 1 \] => 2 \}$/);
    expect(make(1)).toStrictEqual(make(1));
    expect(make(1)).not.toEqual(make(2));
    assert.deepStrictEqual(make(1), make(1));
    assert.notDeepStrictEqual(make(1), make(2));
  });
});

describe("HashSet", () => {
  test("matches a list of members", () => {
    const matches = (steps) => {
      const [set, entries] = [new HashSet(), []];
      for (const [action, key] of steps.filter(([action]) => action !== "get")) {
        const result = set[action === "set" ? "add" : action](key);
        assert.equal(result, model(entries, action, key) ?? (action === "set" ? set : undefined));
      }
      assert.equal(set.size, entries.length);
      [...set].forEach((member, i) => assert(Object.is(member, entries[i][0])));
    };
    fc.assert(fc.property(steps, matches), { ...SEEDED, numRuns: 300 });
  });

  test("set operations go by equal, even against a plain Set", () => {
    const set = new HashSet([[1], [2]]);
    const plain = (...numbers) => new Set(numbers.map((n) => [n]));
    expect([...set.union(plain(2, 3))]).toEqual([[1], [2], [3]]);
    expect([...set.intersection(plain(2, 3))]).toEqual([[2]]);
    expect([...set.difference(plain(2, 3))]).toEqual([[1]]);
    expect([...set.symmetricDifference(plain(2, 3))]).toEqual([[1], [3]]);
    expect([set.isSubsetOf(plain(1, 2, 3)), set.isSubsetOf(plain(1))]).toEqual([true, false]);
    expect([set.isSupersetOf(plain(1)), set.isSupersetOf(plain(1, 3))]).toEqual([true, false]);
    expect([set.isDisjointFrom(plain(3)), set.isDisjointFrom(plain(2))]).toEqual([true, false]);
  });
});
