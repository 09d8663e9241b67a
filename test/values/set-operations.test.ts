import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { HashMap, HashSet } from "../../runtime/index.js";
import { SEEDED } from "./arbitraries.js";

const OPERATIONS = [
  ...["union", "intersection", "difference", "symmetricDifference"],
  ...["isSubsetOf", "isSupersetOf", "isDisjointFrom"],
];

/** A set-like object that records what is done to it. */
function spyOn(members, size = members.length) {
  const events = [];
  const noting = (event, value) => (events.push(event), value);
  const has = (member) => noting(`has(${member})`, members.includes(member));
  function keys() {
    const rest = members.values();
    return noting("keys()", { next: () => noting("next", rest.next()), return: () => noting("return", {}) });
  }
  const other = Object.defineProperties(
    {},
    Object.fromEntries(Object.entries({ size, has, keys }).map(([key, value]) => [key, { get: () => noting(key, value) }])),
  );
  return { other, events };
}

describe("the steps are the specification's", () => {
  test.each([
    ["union", [1, 2], [3, 2], [1, 2, 3], "keys() next next next"],
    ["intersection", [1, 2], [2, 1, 3], [1, 2], "has(1) has(2)"],
    ["intersection", [1, 2, 3], [3, 1], [3, 1], "keys() next next next"],
    ["difference", [1, 2], [2, 3], [1], "has(1) has(2)"],
    ["difference", [1, 2, 3], [2], [1, 3], "keys() next next"],
    ["symmetricDifference", [1, 2], [3, 2, 3, 2], [1, 3], "keys() next next next next next"],
    ["isSubsetOf", [1, 2], [1], false, ""],
    ["isSubsetOf", [1, 2, 3], [1, 3, 4], false, "has(1) has(2)"],
    ["isSupersetOf", [1], [1, 1], false, ""],
    ["isSupersetOf", [1, 2, 3], [1, 4, 2], false, "keys() next next return"],
    ["isDisjointFrom", [1, 2], [1, 2], false, "has(1)"],
    ["isDisjointFrom", [1, 2, 3], [2, 4], false, "keys() next return"],
  ])("%s of %j and %j", (operation, ours, theirs, expected, steps) => {
    const { other, events } = spyOn(theirs);
    const result = new HashSet(ours)[operation](other);
    expect(result instanceof HashSet ? [...result] : result).toEqual(expected);
    expect(events.join(" ")).toBe(`size has keys ${steps}`.trim());
  });

  test("an endless set is asked, never listed", () => {
    const evens = { size: Infinity, has: (n) => n % 2 === 0, keys: expect.unreachable };
    const set = new HashSet([1, 2, 4]);
    expect([[...set.intersection(evens)], [...set.difference(evens)]]).toEqual([[2, 4], [1]]);
    expect([set.isSubsetOf(evens), set.isSupersetOf(evens), set.isDisjointFrom(evens)]).toEqual([false, false, false]);
  });

  test.each(OPERATIONS)("%s refuses what is not like a set", (operation) => {
    const like = { size: 0, has: () => false, keys: () => [].values() };
    const attempt = (other) => () => new HashSet([1])[operation](other);
    for (const other of [undefined, "ab", [1], { ...like, size: 1n }, { ...like, has: 1 }, { ...like, keys: null }]) {
      expect(attempt(other)).toThrow(TypeError);
    }
    expect(attempt({ ...like, size: -1 })).toThrow(RangeError);
    expect(attempt({ ...like, size: "-0.5" })).not.toThrow();
  });
});

test("members go by equal against every kind of set and map, whichever is the larger", () => {
  const numbers = fc.array(fc.nat(5), { maxLength: 7 });
  const pairs = (members) => members.map((member) => [member, 0]);
  const make = fc.constantFrom(
    ...[Set, HashSet].map((Kind) => (members) => new Kind(members)),
    ...[Map, HashMap].map((Kind) => (members) => new Kind(pairs(members))),
  );
  const agrees = (xs, ys, makeOther) => {
    const those = (keep) => [0, 1, 2, 3, 4, 5].filter((n) => keep(xs.includes(n), ys.includes(n)));
    const [onlyOurs, onlyTheirs, both] = [(x, y) => x && !y, (x, y) => y && !x, (x, y) => x && y].map(those);
    const [set, other] = [new HashSet(xs.map((n) => [n])), makeOther(ys.map((n) => [n]))];
    const results = OPERATIONS.map((operation) => set[operation](other));
    expect(results.map((result) => (result instanceof HashSet ? [...result].flat().sort() : result))).toEqual([
      ...[those((x, y) => x || y), both, onlyOurs, those((x, y) => x !== y)],
      ...[onlyOurs, onlyTheirs, both].map(({ length }) => length === 0),
    ]);
    expect([...set]).toEqual(expect.arrayContaining([...results[1]].map((ours) => expect.toSatisfy((m) => m === ours))));
  };
  fc.assert(fc.property(numbers, numbers, make, agrees), { ...SEEDED, numRuns: 300 });
});

test("HashMap.groupBy goes by equal, and closes its source when a key fails", () => {
  const groups = HashMap.groupBy("abcd", (_, index) => [index % 2]);
  expect(groups).toBeInstanceOf(HashMap);
  expect([groups.get([0]), groups.get([1])]).toEqual([["a", "c"], ["b", "d"]]);

  const { other, events } = spyOn([1]);
  expect(() => HashMap.groupBy({ [Symbol.iterator]: other.keys }, () => JSON.parse(""))).toThrow(SyntaxError);
  expect(events.at(-1)).toBe("return");
  expect(() => HashMap.groupBy([])).toThrow(TypeError);
});
