// Keys that share a large graph. Work is counted in reads of a field, so that nothing here is timed.
import { describe, expect, test } from "vitest";
import { hash, HashSet } from "../../runtime/index.js";
import { Pair } from "./arbitraries.js";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

function family(count, node, children, adopt) {
  const parent = { children };
  return times(count, (i) => {
    const child = Object.assign(node(i), { parent });
    adopt(children, child, i);
    return child;
  });
}

const inArray = (count, node) => family(count, node, [], (children, child) => children.push(child));

function chain(count, node, link) {
  const nodes = times(count, node);
  nodes.forEach((each, i) => Object.assign(each, link(nodes, i)));
  return nodes;
}

const BACK_LINKED = {
  "children in an array": inArray,
  "children in a Set": (count, node) => family(count, node, new Set(), (children, child) => children.add(child)),
  "children in a Map": (count, node) => family(count, node, new Map(), (children, child, i) => children.set(i, child)),
  "children, each in a list": (count, node) => inArray(count, node).map((child) => [child]),
  "children, each in a struct": (count, node) => inArray(count, node).map((child) => new Pair(0, child)),
  "namesakes under different parents": (count, node) =>
    times(count, (i) => {
      const child = { name: "index", parent: node(i) };
      return (child.parent.child = child);
    }),
  "a doubly linked list": (count, node) => chain(count, node, (nodes, i) => ({ next: nodes[i + 1], prev: nodes[i - 1] })),
};

// Only a collection, which remembers what its keys share, can be quick on these.
const FAR_REACHING = {
  "children in an object": (count, node) => family(count, node, {}, (children, child, i) => (children[i] = child)),
  "a ring": (count, node) => chain(count, node, (nodes, i) => ({ next: nodes[(i + 1) % count] })),
  "a path, each step holding the last": (count, node) => chain(count, node, (nodes, i) => ({ last: nodes[i - 1] })),
  "a large parent that does not point back": (count, node) => {
    const parent = times(count, node);
    return times(count, (i) => new Pair(i, parent));
  },
};

/** How many times the reads grow for ten times the keys. */
function growthOf(makeKeys, use) {
  const [few, many] = [200, 2000].map((count) => {
    let reads = 0;
    const keys = makeKeys(count, (i) => Object.defineProperty({}, "id", { enumerable: true, get: () => (reads++, i) }));
    use(keys);
    return reads;
  });
  return many / few;
}

describe("work grows in step with the keys", () => {
  test.each(Object.entries({ ...BACK_LINKED, ...FAR_REACHING }))("in a HashSet of %s", (_, makeKeys) => {
    const fill = (keys) => {
      const set = new HashSet(keys);
      expect([set.size, keys.every((key) => set.has(key))]).toEqual([keys.length, true]);
    };
    expect(growthOf(makeKeys, fill)).toBeLessThan(14);
  });

  test.each(Object.entries(BACK_LINKED))("in the hashes of %s", (_, makeKeys) => {
    const spread = (keys) => expect(new Set(keys.map(hash)).size).toBeGreaterThan(keys.length - 3);
    expect(growthOf(makeKeys, spread)).toBeLessThan(14);
  });
});

test("children stay in a set while their parent gains more", () => {
  const set = new HashSet();
  const children = family(100, (id) => ({ id }), [], (all, child) => all.push(child) && set.add(child));
  expect(children.every((child) => set.delete({ ...child }))).toBe(true);
});

test("a large value may change once it is no part of a stored key", () => {
  const large = () => times(100, (i) => [i]);
  const [removed, sought, repeated] = times(3, large);
  const set = new HashSet([[0, removed], [1, large()]]);
  set.delete([0, removed]);
  set.has([2, sought]);
  set.add([1, repeated]);
  for (const [i, part] of [removed, sought, repeated].entries()) {
    part.push("more");
    expect(set.add([i, part]).has([i, [...large(), "more"]])).toBe(true);
  }
});

test("symbols of one description have different hashes, and a registered one keeps its own", () => {
  expect(new Set(times(1000, () => hash([Symbol("id")]))).size).toBeGreaterThan(990);
  expect(new Set(times(1000, () => hash({ [Symbol("id")]: 0 }))).size).toBeGreaterThan(990);
  expect(hash(Symbol.for("id"))).toBe(hash(Symbol.for("id")));
});
