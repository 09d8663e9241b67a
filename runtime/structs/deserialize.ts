import { HashMap } from "../values/hash-map.js";
import { HashSet } from "../values/hash-set.js";
import { type Fields, isObject } from "../values/shape.js";
import type { Constructor } from "./define-struct.js";
import { quote } from "./describe.js";
import { deeper, Path, placeInList, unescapeKey } from "./format.js";
import { parseDate } from "./parse-date.js";
import { parseJson } from "./parse-json.js";
import { StructBuilder } from "./struct-builder.js";
import type { AnyStructClass } from "./types.js";

const DATE_FORM = `expected an RFC 3339 date and time with a zone, such as "2001-09-09T01:46:40Z"`;

/**
 * Reads what `serialize` wrote. A prefab whose class is listed is built by that class's constructor; any other comes
 * back bare: still `equal`, but without its class's methods. The text may come from outside, but the types of fields
 * are not checked, so do that in the constructors.
 *
 * @throws SyntaxError with a line and column if the text is not JSON; otherwise TypeError or RangeError with a path.
 */
export function deserialize(text: string, classes: readonly AnyStructClass[] = []): unknown {
  if (typeof text !== "string" || !Array.isArray(classes))
    throw new TypeError("deserialize needs a string, and then an array of classes if any");
  const path = new Path();
  const reader = new Reader(path, new StructBuilder(classes as unknown as Constructor[]));
  const json = parseJson(text);
  try {
    return isObject(json) ? reader.read(json as Fields, 0) : json;
  } catch (cause) {
    throw path.errorFor("deserialize", cause);
  }
}

/** Converts parsed JSON in place, from its leaves up. */
class Reader {
  readonly #path: Path;
  readonly #structs: StructBuilder;

  constructor(path: Path, structs: StructBuilder) {
    this.#path = path;
    this.#structs = structs;
  }

  read(json: Fields, depth: number): unknown {
    if (Array.isArray(json)) return this.#readList(json, false, deeper(depth));
    if (json.$type !== undefined && Object.hasOwn(json, "$type")) return this.#readTagged(json, depth);
    return this.#readRecord(json, deeper(depth));
  }

  #readList(parts: unknown[], isMap: boolean, depth: number): unknown[] {
    let i = 0;
    try {
      for (; i < parts.length; i++) if (isObject(parts[i])) parts[i] = this.read(parts[i] as Fields, depth);
    } catch (error) {
      throw this.#path.within(error, ...placeInList(i, isMap));
    }
    return parts;
  }

  #readRecord(json: Fields, depth: number): unknown {
    let name: unknown;
    let hasEscapes = false;
    for (const key in json) {
      if (!Object.prototype.hasOwnProperty.call(json, key)) continue;
      const part = json[key];
      if (key === "$struct") {
        name = part;
        continue;
      }
      hasEscapes ||= key[0] === "$";
      try {
        // Even `__proto__` is an own property here, so assignment is safe.
        if (isObject(part)) json[key] = this.read(part as Fields, depth);
      } catch (error) {
        throw this.#path.within(error, unescapeKey(key));
      }
    }
    if (typeof name === "string") return this.#structs.build(name, json);
    if (name !== undefined) throw new TypeError("$struct is not a string");
    return hasEscapes ? Object.fromEntries(Object.entries(json).map(([key, part]) => [unescapeKey(key), part])) : json;
  }

  #readTagged(json: Fields, depth: number): unknown {
    const { $type: type, value } = json;
    if (typeof type !== "string") throw new TypeError("$type is not a string");
    if (
      Object.keys(json).length !== (type === "undefined" ? 1 : 2) ||
      (value === undefined) !== (type === "undefined")
    ) {
      refuse(type);
    }
    if (value === undefined) return undefined;
    return (Array.isArray(value) ? this.#readCollection(type, value, depth) : readScalar(type, value)) ?? refuse(type);
  }

  #readCollection(type: string, list: unknown[], depth: number): unknown {
    if (type === "RegExp") return readRegExp(list);
    if (type === "Set" || type === "HashSet") {
      return new (type === "Set" ? Set : HashSet)(this.#readList(list, false, deeper(depth)));
    }
    if ((type === "Map" || type === "HashMap") && list.every(isPair)) {
      const parts = this.#readList(list.flat(), true, deeper(depth));
      const map: Map<unknown, unknown> = type === "Map" ? new Map() : new HashMap();
      for (let i = 0; i < parts.length; i += 2) map.set(parts[i], parts[i + 1]);
      return map;
    }
    const isTypedArray = /^((Big)?(Int|Uint)|Float)\d+(Clamped)?Array$/.test(type) && type in globalThis;
    return isTypedArray ? readTypedArray(type, this.#readList(list, false, deeper(depth))) : undefined;
  }
}

function refuse(type: string): never {
  throw new TypeError(`not a valid ${quote(type)}${type === "Date" ? `: ${DATE_FORM}` : ""}`);
}

const isPair = (json: unknown): json is [unknown, unknown] => Array.isArray(json) && json.length === 2;

// Each of these gives nothing for a value that is not valid.

function readScalar(type: string, value: unknown): unknown {
  if (type === "Date" && value === null) return new Date(NaN);
  if (typeof value !== "string") return undefined;
  if (type === "Date") return parseDate(value);
  if (type === "bigint" && /^-?\d+$/.test(value)) return BigInt(value);
  return type === "number" && /^(NaN|-0|-?Infinity)$/.test(value) ? Number(value) : undefined;
}

function readRegExp(list: unknown[]): RegExp | undefined {
  if (!isPair(list) || list.some((part) => typeof part !== "string")) return undefined;
  try {
    return new RegExp(...(list as [string, string]));
  } catch {
    return undefined;
  }
}

function readTypedArray(type: string, items: unknown[]): unknown {
  // The constructor would quietly wrap an integer or convert a string.
  if (items.some((item) => typeof item !== (type[0] === "B" ? "bigint" : "number"))) return undefined;
  const array = new ((globalThis as Fields)[type] as new (items: unknown) => unknown[])(items);
  return type[0] === "F" || items.every((item, i) => item === array[i]) ? array : undefined;
}
