// The one place that decides which objects compare by content, and what that content is.
import { objectId } from "./object-id.js";
import { type Fields, transparentShapeOf } from "./shape.js";

/**
 * Names the method by which a class opts in to `equal` and `hash`. Two instances of one class are equal
 * when what the method returns is.
 *
 * @example
 * class Email {
 *   constructor(readonly address: string) {}
 *   [equalBy]() { return this.address.toLowerCase(); }
 * }
 */
export const equalBy: unique symbol = /* @__PURE__ */ Symbol.for("stream-macros.equalBy");

/** Two objects are equal when their kinds are the same and their parts are equal. */
export interface LazyContent {
  /** A built-in's name, a struct's id, or the id of a class that opted in. */
  readonly kind: string | number;
  /** A map or a set stands for its own members. Any other parts can be indexed. */
  readonly parts: Iterable<unknown>;
}

export interface Content extends LazyContent {
  readonly parts: readonly unknown[];
}

/** Whether the parts of this kind match up in any order. */
export const isUnordered = (kind: Content["kind"]): boolean => kind === "Map" || kind === "Set";

/** Built-ins are told by tag, so that any realm's will do. */
export const tagOf = (object: object): string => Object.prototype.toString.call(object).slice(8, -1);

/** Nothing for an object that compares by identity. */
export function contentOf(object: object): Content | undefined {
  const content = lazyContentOf(object);
  return content && isUnordered(content.kind) ? { ...content, parts: [...content.parts] } : (content as Content);
}

/** `contentOf`, without a copy of a collection's members. */
export function lazyContentOf(object: object): LazyContent | undefined {
  const fields = object as Fields;
  const shape = transparentShapeOf(object);
  if (shape) return { kind: shape.id, parts: shape.sortedFields.map((field) => fields[field]) };
  if (hasEqualBy(object)) {
    return { kind: objectId(prototypeOf(object) ?? Object), parts: [(fields[equalBy] as () => unknown)()] };
  }
  if (Array.isArray(object)) return { kind: "Array", parts: object };
  if (isPlainObject(object)) return { kind: "Object", parts: propertyParts(fields) };

  const kind = tagOf(object);
  const parts = hasPlainPrototype(object) ? undefined : builtInParts(object, kind);
  return parts && { kind, parts };
}

const prototypeOf = Object.getPrototypeOf as (object: object) => object | null;

export const hasEqualBy = (object: object): boolean => typeof (object as Fields)[equalBy] === "function";

/** None, or the `Object.prototype` of any realm. */
function hasPlainPrototype(object: object): boolean {
  const prototype = prototypeOf(object);
  return prototype === Object.prototype || !prototype || (!prototypeOf(prototype) && "isPrototypeOf" in prototype);
}

export const isPlainObject = (object: object): boolean =>
  hasPlainPrototype(object) && Object.prototype.toString.call(object) === "[object Object]";

function builtInParts(object: object, kind: string): Iterable<unknown> | undefined {
  if (isUnordered(kind)) return object as Iterable<unknown>;
  if (kind === "Date") return [(object as Date).getTime()];
  if (kind === "RegExp") return [(object as RegExp).source, (object as RegExp).flags];
  return ArrayBuffer.isView(object) && kind !== "DataView" ? (object as unknown as unknown[]) : undefined;
}

/** Keys and values in turn, sorted by key. Symbols cannot be sorted, so any of those follow in one Map. */
function propertyParts(object: Fields): unknown[] {
  const parts: unknown[] = [];
  for (const key of Object.keys(object).sort()) parts.push(key, object[key]);
  const symbols = enumerableSymbols(object);
  if (symbols.length > 0) parts.push(new Map(symbols.map((key) => [key, object[key]])));
  return parts;
}

export const enumerableSymbols = (object: object): symbol[] =>
  Object.getOwnPropertySymbols(object).filter((key) => Object.prototype.propertyIsEnumerable.call(object, key));
