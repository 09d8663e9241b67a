import { contentOf, enumerableSymbols } from "../values/content.js";
import { HASHED } from "../values/key-index.js";
import { type Fields, isObject, shapeOf } from "../values/shape.js";
import { quote } from "./describe.js";
import { Branch, convert, entriesBranch, recordBranch, RESERVED_KEY } from "./format.js";

/**
 * Writes a value as JSON text from which `deserialize` makes an `equal` one. Handles prefab structs, plain objects,
 * arrays, typed arrays, maps, sets, dates, regular expressions, and every primitive but symbols.
 *
 * @throws TypeError for a cycle or any other value, RangeError for nesting past 1,000. Both name the path.
 */
export function serialize(value: unknown): string {
  // A shared object is written once and its text used again, if that fits the nesting limit. No text yet: a cycle.
  const written = new Map<object, { depth: number; text?: string }>();

  return convert<string>("serialize", value, (value, depth) => {
    if (!isObject(value)) return writePrimitive(value);
    const before = written.get(value);
    if (before && !before.text) throw new TypeError("it contains itself");
    if (before && depth <= before.depth) return before.text!;
    const entry: { depth: number; text?: string } = { depth };
    written.set(value, entry);
    return writeObject(value as Fields, (text) => (entry.text = text));
  });
}

const tagged = (type: string, json: string): string => `{"$type":"${type}","value":${json}}`;

// Unlike `join`, this copies nothing, so text that sharing makes too long for a string fails at once.
const commaSeparated = (texts: string[]): string => texts.reduce((all, text) => (all ? `${all},${text}` : text), "");

const list = (texts: string[]): string => `[${commaSeparated(texts)}]`;

function refuse(what: string): never {
  throw new TypeError(`${what} has no serialised form`);
}

function writeObject(object: Fields, keep: (text: string) => string): string | Branch<string> {
  const shape = shapeOf(object);
  const { kind, parts = [] } = contentOf(object) ?? {};
  if (typeof kind !== "string") {
    refuse(shape ? `the struct ${shape.name} is not a prefab, so it` : `an instance of ${object.constructor?.name}`);
  }
  if (shape || kind === "Object") {
    if (!shape && enumerableSymbols(object).length > 0) refuse("a symbol key");
    const keys = shape?.fields ?? Object.keys(object);
    const values = keys.map((key) => object[key]);
    return recordBranch(keys, values, (texts) => {
      const members = keys.map((key, i) => `${quote(RESERVED_KEY.test(key) ? `$${key}` : key)}:${texts[i]}`);
      if (shape) members.unshift(`"$struct":${quote(shape.name)}`);
      return keep(`{${commaSeparated(members)}}`);
    });
  }
  const finish = (json: string): string =>
    keep(kind === "Array" ? json : tagged(HASHED in object ? `Hash${kind}` : kind, json));
  if (kind === "Date") return finish(quote(new Date(parts[0] as number)));
  if (kind === "RegExp") return finish(quote(parts));
  if (kind === "Map") return entriesBranch(parts, (entries) => finish(list(entries.map(list))));
  return new Branch(parts, (texts) => finish(list(texts)));
}

function writePrimitive(value: unknown): string {
  const type = typeof value;
  if (type === "function" || type === "symbol") refuse(`a ${type}`);
  if (type === "undefined") return `{"$type":"undefined"}`;
  if (Object.is(value, -0)) return tagged(type, `"-0"`);
  return type === "bigint" || (type === "number" && !Number.isFinite(value))
    ? tagged(type, quote(String(value)))
    : quote(value);
}
