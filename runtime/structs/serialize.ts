import { contentOf, enumerableSymbols, hasEqualBy, isPlainObject } from "../values/content.js";
import { HASHED } from "../values/key-index.js";
import { type Fields, isObject, type Shape, shapeOf } from "../values/shape.js";
import { quote } from "./describe.js";
import { deeper, escapeKey, Path, placeInList } from "./format.js";

/** A text of this many characters is worth remembering, and worth storing in one piece. */
const LONG = 4096;

/**
 * Writes a value as JSON text from which `deserialize` makes an `equal` one. Handles prefab structs, plain objects,
 * arrays, typed arrays, maps, sets, dates, regular expressions, and every primitive but symbols.
 *
 * @throws TypeError for a cycle or any other value, RangeError for nesting past 1,000. Both name the path.
 */
export function serialize(value: unknown): string {
  const path = new Path();
  try {
    return isObject(value) ? new Writer(path).write(value, 0) : writePrimitive(value);
  } catch (cause) {
    throw path.errorFor("serialize", cause);
  }
}

/** How a struct or a plain object is written. */
interface Layout {
  readonly keys: readonly string[];
  /** The text before each value, and then after the last. */
  readonly gaps: readonly string[];
}

class Writer {
  readonly #path: Path;
  /** The object being written at each depth. */
  readonly #open: object[] = [];
  /** A shared object's text is used again, if that fits the nesting limit. Sharing can make text exponentially long. */
  readonly #long = new Map<object, { readonly depth: number; readonly text: string }>();
  /** By a struct's shape, and for the latest plain object with each first key. */
  readonly #layouts = new Map<Shape | string, Layout>();

  constructor(path: Path) {
    this.#path = path;
  }

  write(object: object, depth: number): string {
    const before = this.#long.size > 0 ? this.#long.get(object) : undefined;
    if (before && depth <= before.depth) return before.text;
    const open = this.#open;
    for (let i = 0; i < depth; i++) if (open[i] === object) throw new TypeError("it contains itself");
    open[depth] = object;

    const layout = this.#layoutOf(object);
    const text = layout
      ? this.#writeRecord(object as Fields, layout, deeper(depth))
      : this.#writeBuiltIn(object, depth);
    if (text.length > LONG) this.#long.set(object, { depth, text });
    return text;
  }

  #layoutOf(object: object): Layout | undefined {
    const shape = shapeOf(object);
    if (shape) {
      if (shape.kind !== "prefab") refuse(`the struct ${shape.name} is not a prefab, so it`);
      return this.#layouts.get(shape) ?? this.#addLayout(shape, shape.fields, `"$struct":${quote(shape.name)}`);
    }
    if (hasEqualBy(object) || !isPlainObject(object)) return undefined;
    if (enumerableSymbols(object).length > 0) refuse("a symbol key");
    const keys = Object.keys(object);
    const last = this.#layouts.get(keys[0]);
    const fits = last?.keys.length === keys.length && last.keys.every((key, i) => key === keys[i]);
    return fits ? last : this.#addLayout(keys[0], keys, "");
  }

  #addLayout(owner: Shape | string, keys: readonly string[], header: string): Layout {
    const gaps = keys.map((key, i) => `${i > 0 || header ? "," : ""}${quote(escapeKey(key))}:`);
    gaps.push("}");
    gaps[0] = ["{", header, gaps[0]].join("");
    const layout = { keys, gaps };
    this.#layouts.set(owner, layout);
    return layout;
  }

  #writeRecord(record: Fields, { keys, gaps }: Layout, depth: number): string {
    let text = gaps[0];
    let i = 0;
    try {
      for (; i < keys.length; i++) {
        const part = record[keys[i]];
        text += (isObject(part) ? this.write(part, depth) : writePrimitive(part)) + gaps[i + 1];
      }
    } catch (error) {
      throw this.#path.within(error, keys[i]);
    }
    return text;
  }

  #writeBuiltIn(object: object, depth: number): string {
    const { kind, parts = [] } = contentOf(object) ?? {};
    if (typeof kind !== "string") refuse(`an instance of ${object.constructor?.name}`);
    if (kind === "Date") return tagged(kind, quote(new Date(parts[0] as number)));
    if (kind === "RegExp") return tagged(kind, quote(parts));
    const json = this.#writeList(kind === "Map" ? parts.flat() : parts, kind === "Map", deeper(depth));
    return kind === "Array" ? json : tagged(HASHED in object ? `Hash${kind}` : kind, json);
  }

  #writeList(parts: readonly unknown[], isMap: boolean, depth: number): string {
    if (parts.length === 0) return "[]";
    if (!isMap && isPlainJson(parts)) return quote(parts);
    let text = isMap ? "[[" : "[";
    let run = "";
    let i = 0;
    try {
      for (; i < parts.length; i++) {
        const part = parts[i];
        if (i > 0) run += isMap && i % 2 === 0 ? "],[" : ",";
        run += isObject(part) ? this.write(part, depth) : writePrimitive(part);
        if (run.length < LONG) continue;
        // A sum of strings is a tree of pieces, which burdens the collector until something reads it, as `trim` does.
        text += run.length < 2 * LONG ? run.trim() : run;
        run = "";
      }
    } catch (error) {
      throw this.#path.within(error, ...placeInList(i, isMap));
    }
    return text + run + (isMap ? "]]" : "]");
  }
}

const tagged = (type: string, json: string): string => `{"$type":"${type}","value":${json}}`;

function refuse(what: string): never {
  throw new TypeError(`${what} has no serialised form`);
}

const isPlainNumber = (value: unknown): boolean => Number.isFinite(value) && !Object.is(value, -0);

/** Whether `JSON.stringify`, which is quicker, writes this list as we would. */
function isPlainJson(parts: readonly unknown[]): boolean {
  for (let i = 0; i < parts.length; i++) if (typeof parts[i] !== "string" && !isPlainNumber(parts[i])) return false;
  return Array.isArray(parts) && !("toJSON" in parts);
}

// eslint-disable-next-line no-control-regex -- these are what JSON escapes
const ESCAPED = /["\\\0-\x1f\ud800-\udfff]/;

function writePrimitive(value: unknown): string {
  if (typeof value === "string") return ESCAPED.test(value) ? quote(value) : `"${value}"`;
  if (isPlainNumber(value) || typeof value === "boolean" || value === null) return `${value}`;
  const type = typeof value;
  if (type === "function" || type === "symbol") refuse(`a ${type}`);
  return type === "undefined" ? `{"$type":"undefined"}` : tagged(type, Object.is(value, -0) ? `"-0"` : `"${value}"`);
}
