// Hashes are integers of 30 bits. Other copies of the package must get the same ones, since structs pass between them.
import { objectId, sharedRegistry } from "./object-id.js";

export const HASH_BITS = 0x3fffffff;

/** Stands for a hash that could not be worked out. Like any negative number, it spoils each hash that it goes into. */
export const NO_HASH = -1;

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** `NO_HASH` for an object. */
export function hashPrimitive(value: unknown): number {
  // An integer that fits a hash is its own, so that no two of them collide.
  if (typeof value === "number") return (value << 2) >> 2 === value ? value & HASH_BITS : hashNumber(value);
  return typeof value === "string" ? hashText(value) : hashOther(value);
}

/** Folds the hash of one more part into a running hash. */
export function mixHash(running: number, part: number): number {
  const product = Math.imul(running ^ part, 0x9e3779b1);
  return ((product ^ (product >>> 15)) & HASH_BITS) | ((running | part) & ~HASH_BITS);
}

function hashOther(value: unknown): number {
  if (typeof value === "object" && value) return NO_HASH;
  if (typeof value === "function") return objectId(value);
  return (typeof value === "symbol" && symbolId(value)) || hashText(String(value)) ^ 1;
}

/** Nothing for a registered symbol, whose text is its identity, or where the engine cannot hold a symbol weakly. */
function symbolId(symbol: symbol): number | undefined {
  if (Symbol.keyFor(symbol) !== undefined) return undefined;
  const shared = sharedRegistry();
  const key = symbol as unknown as object;
  try {
    if (!shared.ids.has(key)) shared.ids.set(key, ++shared.count);
  } catch {
    return undefined;
  }
  return shared.ids.get(key);
}

function hashNumber(value: number): number {
  // NaN has many bit patterns.
  float.setFloat64(0, value || 0.1);
  return mixHash(
    mixHash(mixHash(sharedRegistry().seed, float.getUint32(0) >>> 2), float.getInt32(2) & HASH_BITS),
    float.getUint16(6),
  );
}

function hashText(text: string): number {
  let result = sharedRegistry().seed;
  for (let i = 0; i < text.length; i++) result = Math.imul(result ^ text.charCodeAt(i), 0x9e3779b1) ^ (result >>> 15);
  return result & HASH_BITS;
}
