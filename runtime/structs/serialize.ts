import { contentOf, enumerableSymbols, isUnordered } from "../values/content.js";
import { HASHED } from "../values/key-index.js";
import { type Fields, isObject, shapeOf } from "../values/shape.js";
import { quote } from "./describe.js";
import { checkNesting, RESERVED_KEY, withPath } from "./format.js";

const tagged = (type: string, json: string): string => `{"$type":"${type}","value":${json}}`;

/**
 * Writes a value as JSON text from which `deserialize` makes an `equal` one. Handles prefab structs, plain objects,
 * arrays, typed arrays, maps, sets, dates, regular expressions, and every primitive but symbols.
 *
 * @throws TypeError for a cycle or any other value, RangeError for nesting past 1,000. Both name the path.
 */
export function serialize(value: unknown): string {
  return withPath("serialize", (path) => {
    // A shared object is written once and its text used again, if that fits the nesting limit. No text yet: a cycle.
    const written = new Map<object, { depth: number; text?: string }>();

    function write(value: unknown, depth: number): string {
      if (!isObject(value)) return writePrimitive(value);
      const before = written.get(value);
      if (before && !before.text) throw new TypeError("it contains itself");
      if (before?.text && depth <= before.depth) return before.text;
      const entry: { depth: number; text?: string } = { depth };
      written.set(value, entry);
      return (entry.text = writeObject(value as Fields, depth));
    }

    function writeAt(step: string | number, value: unknown, depth: number): string {
      path.push(step);
      const text = write(value, depth);
      path.pop();
      return text;
    }

    function writeList(values: readonly unknown[], depth: number): string {
      let text = "";
      for (let i = 0; i < values.length; i++) text += (i ? "," : "") + writeAt(i, values[i], depth);
      return `[${text}]`;
    }

    function writeObject(object: Fields, depth: number): string {
      const shape = shapeOf(object);
      const { kind, parts = [] } = contentOf(object) ?? {};
      if (typeof kind !== "string") {
        const what = shape ? `the struct ${shape.name} is not a prefab` : `an instance of ${object.constructor?.name}`;
        throw new TypeError(shape ? what : `${what} has no serialised form`);
      }
      if (kind === "Date") return tagged(kind, quote(new Date(parts[0] as number)));
      if (kind === "RegExp") return tagged(kind, quote(parts));
      checkNesting(depth);
      if (kind === "Array") return writeList(parts, depth + 1);
      if (!shape && kind !== "Object") {
        // A map's entries are lists, but not a level of nesting.
        const list = writeList(parts, kind === "Map" ? depth : depth + 1);
        return tagged(isUnordered(kind) && HASHED in object ? `Hash${kind}` : kind, list);
      }
      if (!shape && enumerableSymbols(object).length > 0) throw new TypeError("a symbol key has no serialised form");
      let text = shape ? `"$struct":${quote(shape.name)}` : "";
      for (const key of shape?.fields ?? Object.keys(object)) {
        text += `${text && ","}${quote(RESERVED_KEY.test(key) ? `$${key}` : key)}:${writeAt(key, object[key], depth + 1)}`;
      }
      return `{${text}}`;
    }

    return write(value, 0);
  });
}

function writePrimitive(value: unknown): string {
  const type = typeof value;
  if (type === "function" || type === "symbol") throw new TypeError(`a ${type} has no serialised form`);
  if (type === "undefined") return `{"$type":"undefined"}`;
  if (Object.is(value, -0)) return tagged(type, `"-0"`);
  return type === "bigint" || (type === "number" && !Number.isFinite(value))
    ? tagged(type, quote(String(value)))
    : quote(value);
}
