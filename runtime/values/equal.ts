import { contentOf, isUnordered } from "./content.js";
import { GraphHasher } from "./hash.js";
import { equalByRefinement } from "./refine.js";
import { isObject, transparentShapeOf } from "./shape.js";

/** How many pairs are compared before it pays to remember them, against cycles and sharing. */
const SMALL = 50;

/** What one comparison has learnt from the maps and sets it met. */
interface Pairing {
  readonly hasher: GraphHasher;
  /** Members with the same hash were paired by position, so a mismatch proves nothing. */
  guessed?: boolean;
}

/**
 * Whether two values have the same content. Safe on cycles and at any depth.
 *
 * Primitives compare as `Map` keys do, so `NaN` equals itself and `0` equals `-0`. Arrays, typed arrays, plain objects,
 * maps, sets, dates, regular expressions and transparent structs compare by content. Any other object equals only
 * itself, unless its class has an `equalBy` method.
 */
export const equal = (a: unknown, b: unknown): boolean => a === b || alike(a, b);

/**
 * `equal` for two values that are not `===`. A comparison in progress passes its `pending` list, where a pair of
 * objects is left for later.
 */
export function alike(a: unknown, b: unknown, pending?: unknown[]): boolean {
  // Spelled out, so that an engine reduces it to nothing for a field that always holds a primitive.
  if (typeof a !== "object") return a !== a && b !== b;
  if (!a || !isObject(b)) return false;
  // A struct's `equals` hands on its second argument, which is an index when the method is used as a callback.
  if (!Array.isArray(pending)) return equalObjects(a, b);
  pending.push(a, b);
  return true;
}

const equalPart = (a: unknown, b: unknown, pending: unknown[]): boolean => a === b || alike(a, b, pending);

function equalObjects(rootA: object, rootB: object): boolean {
  const pending: object[] = [];
  let merged: Map<object, object> | undefined;
  let pairing: Pairing | undefined;
  for (let a = rootA, b = rootB, steps = 0; a; b = pending.pop()!, a = pending.pop()!) {
    if (++steps > SMALL && !merge((merged ??= new Map<object, object>()), a, b)) continue;
    const same =
      transparentShapeOf(a)?.equals.call(a, b, pending) ??
      equalContents(a, b, pending, () => (pairing ??= { hasher: new GraphHasher() }));
    if (!same) return !!pairing?.guessed && equalByRefinement(rootA, rootB, pairing.hasher);
  }
  return true;
}

/** Union-find over the objects taken to be equal so far. False if these two already were. */
function merge(merged: Map<object, object>, a: object, b: object): boolean {
  a = representative(merged, a);
  b = representative(merged, b);
  if (a !== b) merged.set(a, b);
  return a !== b;
}

function representative(merged: Map<object, object>, object: object): object {
  for (let parent; (parent = merged.get(object));) merged.set(object, (object = merged.get(parent) ?? parent));
  return object;
}

function equalContents(a: object, b: object, pending: object[], pairing: () => Pairing): boolean {
  const left = contentOf(a);
  const right = contentOf(b);
  if (!left || left.kind !== right?.kind || left.parts.length !== right.parts.length) return false;
  let xs = left.parts;
  let ys = right.parts;
  if (isUnordered(left.kind)) {
    // Primitive keys can be looked up. Members with object keys are lined up by hash.
    const isMap = left.kind === "Map";
    const other = b as Map<unknown, unknown>;
    const keyOf = (member: unknown): unknown => (isMap ? (member as unknown[])[0] : member);
    for (const member of xs) {
      const key = keyOf(member);
      if (isObject(key)) continue;
      if (!other.has(key) || (isMap && !equalPart((member as unknown[])[1], other.get(key), pending))) return false;
    }
    [xs, ys] = [xs, ys].map((members) =>
      sortByHash(
        members.filter((member) => isObject(keyOf(member))),
        pairing(),
      ),
    );
  }
  for (let i = 0; i < xs.length; i++) if (!equalPart(xs[i], ys[i], pending)) return false;
  return true;
}

function sortByHash(members: unknown[], pairing: Pairing): unknown[] {
  if (members.length < 2) return members;
  const hashed = members.map((member) => ({ member, code: pairing.hasher.hash(member) }));
  hashed.sort((x, y) => {
    pairing.guessed ||= x.code === y.code;
    return x.code - y.code;
  });
  return hashed.map(({ member }) => member);
}
