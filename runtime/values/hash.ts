// A hash is negative exactly when its value reaches a cycle. Such a part adds only that fact to its parent's hash,
// so the result depends neither on where a walk enters a cycle nor on how far the cycle is unrolled.
import { type Content, contentOf, isUnordered } from "./content.js";
import { objectId, sharedRegistry } from "./object-id.js";
import { isObject, transparentShapeOf } from "./shape.js";

const CYCLIC = -0x40000000;

/** How many objects are hashed by plain recursion before the value is treated as a graph. */
const SMALL = 200;

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/**
 * An integer that is the same for any two values that are `equal`. Safe on cycles and at any depth.
 * It differs from one process to the next, so never store it.
 */
export function hash(value: unknown): number {
  // An integer that fits a hash is its own, so that no two of them collide.
  if (typeof value === "number") return (value << 2) >> 2 === value ? value & ~CYCLIC : hashNumber(value);
  return typeof value === "string" ? hashText(value) : hashOther(value);
}

function hashOther(value: unknown): number {
  if (!isObject(value)) return typeof value === "function" ? objectId(value) : hashText(String(value)) ^ 1;
  let fuel = SMALL;
  const hashPart = (part: unknown): number => {
    if (!isObject(part)) return hash(part);
    if (--fuel < 0) return 0;
    return transparentShapeOf(part)?.hashCode.call(part, hashPart) ?? hashContent(part, contentOf(part), hashPart);
  };
  const result = hashPart(value);
  return fuel < 0 ? hashGraph(value, new Map()) : result;
}

/** Folds the hash of one more part into a running hash. */
export function mixHash(running: number, part: number): number {
  const product = Math.imul(running ^ (part < 0 ? 0 : part), 0x9e3779b1);
  return ((product ^ (product >>> 15)) & ~CYCLIC) | ((running | part) & CYCLIC);
}

/** What `hash` gives, without recursion, visiting each object once. `known` may be carried from call to call. */
export function hashGraph(root: unknown, known: Map<unknown, number>): number {
  const hashPart = (part: unknown): number => (isObject(part) ? known.get(part)! : hash(part));
  // An object goes on the stack bare, and again with its content once its parts are above it.
  const stack: [unknown, Content?][] = [[root]];
  for (let top; (top = stack.pop());) {
    const [value, opened] = top;
    if (opened) {
      known.set(value, hashContent(value as object, opened, hashPart));
    } else if (isObject(value) && !known.has(value)) {
      const content = contentOf(value);
      known.set(value, content ? CYCLIC : objectId(value));
      if (!content) continue;
      stack.push([value, content]);
      for (const part of content.parts) if (isObject(part)) stack.push([part]);
    }
  }
  return hashPart(root);
}

function hashContent(object: object, content: Content | undefined, hashPart: (part: unknown) => number): number {
  if (!content) return objectId(object);
  const parts = content.parts;
  let result = hash(content.kind);
  if (isUnordered(content.kind)) {
    for (const part of Int32Array.from(parts, hashPart).sort()) result = mixHash(result, part);
  } else {
    for (let i = 0; i < parts.length; i++) result = mixHash(result, hashPart(parts[i]));
  }
  return result;
}

function hashNumber(value: number): number {
  // NaN has many bit patterns.
  float.setFloat64(0, value || 0.1);
  return mixHash(
    mixHash(mixHash(sharedRegistry().seed, float.getUint32(0) >>> 2), float.getInt32(2) & ~CYCLIC),
    float.getUint16(6),
  );
}

function hashText(text: string): number {
  let result = sharedRegistry().seed;
  for (let i = 0; i < text.length; i++) result = Math.imul(result ^ text.charCodeAt(i), 0x9e3779b1) ^ (result >>> 15);
  return result & ~CYCLIC;
}
