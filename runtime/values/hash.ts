// A value's hash is made of the hashes of its parts. A part that reaches a cycle is hashed by its outline alone, so
// that the result depends neither on how far the cycle is unrolled nor on the size of the graph behind it.
import { isUnordered, type LazyContent, lazyContentOf } from "./content.js";
import { HASH_BITS, hashPrimitive, mixHash, NO_HASH } from "./hash-primitive.js";
import { objectId } from "./object-id.js";
import { isObject, transparentShapeOf } from "./shape.js";

/** How many objects are hashed by plain recursion before the value is treated as a graph. */
const SMALL = 64;

/** An outline goes through this many levels, and leaves out an object with more parts than this. */
const OUTLINE = { depth: 3, width: 64 };

/** The hashes of objects. A negative one marks one that reaches a cycle, and may carry the hash of its outline. */
export type Hashes = Map<object, number>;

/**
 * An integer that is the same for any two values that are `equal`. Safe on cycles and at any depth.
 * It differs from one process to the next, so never store it.
 */
export function hash(value: unknown): number {
  const code = hashSmall(value);
  return code >= 0 ? code : new GraphHasher().hash(value);
}

/** What `value` adds to the hash of a struct that holds it. */
export function hashField(value: unknown): number {
  const code = hashSmall(value);
  return code >= 0 ? code : new GraphHasher().hashPart(value);
}

/** `hash`, or a negative number if the value is large or reaches a cycle. */
export const hashSmall = (value: unknown, known?: Hashes): number =>
  isObject(value) ? hashTree(value, known) : hashPrimitive(value);

function hashTree(root: object, known: Hashes | undefined): number {
  let fuel = SMALL;
  const hashPart = (part: unknown): number => {
    if (!isObject(part)) return hashPrimitive(part);
    if (--fuel < 0) return NO_HASH;
    return known?.get(part) ?? transparentShapeOf(part)?.hashCode.call(part, hashPart) ?? hashParts(part, hashPart);
  };
  return hashPart(root);
}

/** Stops at the first part that has no hash. */
function hashParts(object: object, hashPart: (part: unknown) => number, content = lazyContentOf(object)): number {
  if (!content) return objectId(object);
  const add = adderFor(content);
  let code = hashPrimitive(content.kind);
  for (const part of content.parts) if ((code = add(code, hashPart(part))) < 0) break;
  return code;
}

const adderFor = ({ kind }: LazyContent): typeof mixHash => (isUnordered(kind) ? addInAnyOrder : mixHash);

const addInAnyOrder = (running: number, part: number): number =>
  part < 0 ? NO_HASH : (running + mixHash(mixHash(1, part), 1)) & HASH_BITS;

/** An object whose parts are being hashed. */
interface Visit {
  readonly object: object;
  readonly rest: Iterator<unknown>;
  readonly add: typeof mixHash;
  code: number;
}

/** Gives what `hash` does, without recursion, and visits no object twice however many values it is asked about. */
export class GraphHasher {
  readonly found: Hashes = new Map();
  readonly #known: Hashes | undefined;

  /** `known` is trusted, and left as it is. */
  constructor(known?: Hashes) {
    this.#known = known;
  }

  hash(value: unknown): number {
    if (!isObject(value)) return hashPrimitive(value);
    const code = this.#walk(value);
    return code >= 0 ? code : hashParts(value, (part) => this.hashPart(part));
  }

  hashPart(part: unknown): number {
    if (!isObject(part)) return hashPrimitive(part);
    let code = this.#walk(part);
    if (code === NO_HASH) this.found.set(part, (code = NO_HASH - 1 - hashOutline(part, OUTLINE.depth)));
    return code >= 0 ? code : NO_HASH - 1 - code;
  }

  #recall(object: object): number | undefined {
    return this.found.get(object) ?? this.#known?.get(object);
  }

  /** An open object counts as reaching a cycle, which all of them do as soon as one is met again. */
  #walk(root: object): number {
    const open: Visit[] = [];
    let code = this.#recall(root) ?? this.#enter(root, open);
    for (let visit; (visit = open.at(-1));) {
      if (code !== undefined && (visit.code = visit.add(visit.code, code)) < 0) return NO_HASH;
      const { done, value } = visit.rest.next();
      if (done) this.found.set(open.pop()!.object, (code = visit.code));
      else code = isObject(value) ? (this.#recall(value) ?? this.#enter(value, open)) : hashPrimitive(value);
    }
    return code!;
  }

  /** The object's hash, if that needs no visit. */
  #enter(object: object, open: Visit[]): number | undefined {
    const content = lazyContentOf(object);
    if (!content) return objectId(object);
    this.found.set(object, NO_HASH);
    const { kind, parts } = content;
    // A link back is looked for first, or a doubly linked list would be followed to its end.
    if (isNarrow(parts) && parts.some((part) => isObject(part) && this.#recall(part)! < 0)) return NO_HASH;
    open.push({ object, rest: parts[Symbol.iterator](), add: adderFor(content), code: hashPrimitive(kind) });
    return undefined;
  }
}

const isNarrow = (parts: Iterable<unknown>): parts is unknown[] =>
  Array.isArray(parts) && parts.length <= OUTLINE.width;

/** Leaves out the objects in a collection: those are a parent's children, which are many, and may still be coming. */
function hashOutline(value: unknown, depth: number): number {
  if (!isObject(value)) return hashPrimitive(value);
  if (depth === 0) return 0;
  const content = lazyContentOf(value);
  if (content && (!isNarrow(content.parts) || (content.kind === "Array" && content.parts.some(isObject)))) {
    return hashPrimitive(content.kind);
  }
  return hashParts(value, (part) => hashOutline(part, depth - 1), content);
}
