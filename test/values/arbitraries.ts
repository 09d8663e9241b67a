// Values drawn from so few parts that equal and nearly equal ones are common.
import fc from "fast-check";
import { defineStruct, HashMap, HashSet } from "../../runtime/index.js";

export const SEEDED = { seed: 4, numRuns: 1000 };

export const Pair = defineStruct("Pair", ["left", "right"], { prefab: true });

const KEYS = ["a", "b", "__proto__", "constructor", "$struct", "$$struct", "$type", "value", "", "0"];

/** Everything that `serialize` takes. */
export const { value: serialisable } = fc.letrec((tie) => {
  const list = fc.array(tie("value"), { maxLength: 3 });
  const entries = fc.array(fc.tuple(tie("value"), tie("value")), { maxLength: 3 });
  const record = fc.array(fc.tuple(fc.constantFrom(...KEYS), tie("value")), { maxLength: 3 }).map(Object.fromEntries);
  const leaf = fc.oneof(
    fc.constantFrom(undefined, null, true, false, NaN, Infinity, -Infinity, -0),
    fc.integer(),
    fc.double(),
    fc.bigInt(),
    fc.string({ unit: fc.constantFrom("a", '"', "\\", "\n", "\0", "é", "\ud800", "🙂", "\ufeff"), maxLength: 4 }),
    fc.date(),
    fc.constantFrom(/a"\//gi, new RegExp(""), /\n/u),
    fc.oneof(fc.int8Array(), fc.uint8ClampedArray(), fc.uint32Array(), fc.float32Array(), fc.float64Array()),
    fc.oneof(fc.bigInt64Array(), fc.bigUint64Array()),
  );
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      leaf,
      list,
      record,
      record.map((object) => Object.setPrototypeOf(object, null)),
      list.map((members) => new Set(members)),
      list.map((members) => new HashSet(members)),
      entries.map((pairs) => new Map(pairs)),
      entries.map((pairs) => new HashMap(pairs)),
      fc.tuple(tie("value"), tie("value")).map(([left, right]) => new Pair(left, right)),
    ),
  };
});

const ATOMS = [0, NaN, "a"];

/** A plan of a graph. A part is an atom or the position of a node, so there is sharing and there are cycles. */
export const graphPlan = fc.integer({ min: 1, max: 6 }).chain((size) => {
  const part = fc.oneof(fc.record({ atom: fc.constantFrom(...ATOMS) }), fc.record({ node: fc.nat(size - 1) }));
  const kind = fc.constantFrom("array", "object", "struct", "set", "set", "map");
  return fc.array(fc.record({ kind, parts: fc.tuple(part, part) }), { minLength: size, maxLength: size });
});

const EMPTY = {
  array: () => [],
  object: () => ({}),
  struct: () => new Pair(),
  set: () => new Set(),
  map: () => new Map(),
};

/** Builds the graph `copies` times, each pointing into the next: the same values, with their cycles unrolled. */
export function buildGraph(plan, copies = 1) {
  const layers = Array.from({ length: copies }, () => plan.map(({ kind }) => EMPTY[kind]()));
  layers.forEach((nodes, layer) => {
    plan.forEach(({ kind, parts }, i) => {
      const [left, right] = parts.map((part) => ("atom" in part ? part.atom : layers[(layer + 1) % copies][part.node]));
      const order = layer % 2 ? [1, 0] : [0, 1];
      for (const side of order) {
        const [key, other] = side ? [right, left] : [left, right];
        if (kind === "set") nodes[i].add(key);
        else if (kind === "map") nodes[i].set(key, other);
        else nodes[i][kind === "array" ? side : ["left", "right"][side]] = key;
      }
    });
  });
  return layers.flat();
}

/** Equality by its definition: take all the objects to be equal, then strike out pairs until none can be. */
export function modelEquality(objects) {
  const related = new Map(objects.map((object) => [object, new Set(objects)]));
  const same = (a, b) => (related.has(a) ? related.get(a).has(b) : Object.is(a, b));
  const membersOf = (object) =>
    object instanceof Map
      ? [...object]
      : object instanceof Set
        ? [...object].map((member) => [member])
        : [partsOf(object)];
  const partsOf = (object) => (Array.isArray(object) ? object : [object.left, object.right]);
  const canPair = ([x, ...xs], ys) =>
    x
      ? ys.some(
          (y) =>
            x.every((part, i) => same(part, y[i])) &&
            canPair(
              xs,
              ys.filter((z) => z !== y),
            ),
        )
      : !ys.length;

  for (let changed = true; changed;) {
    changed = false;
    for (const [a, others] of related) {
      for (const b of others) {
        if (a.constructor !== b.constructor || !canPair(membersOf(a), membersOf(b))) changed = others.delete(b);
      }
    }
  }
  return same;
}
