import { HashMap } from "../values/hash-map.js";
import { HashSet } from "../values/hash-set.js";
import { type Fields, isObject } from "../values/shape.js";
import { type Constructor, generalStruct } from "./define-struct.js";
import { describeStruct, prefabId, quote, shapeOfClass } from "./describe.js";
import { checkNesting, RESERVED_KEY, TYPED_ARRAY, withPath } from "./format.js";
import { parseJson } from "./parse-json.js";
import type { AnyStructClass } from "./types.js";

/**
 * Reads what `serialize` wrote. A prefab whose class is listed is built by that class's constructor; any other comes
 * back bare: still `equal`, but without its class's methods. The text may come from outside, but the types of fields
 * are not checked, so do that in the constructors.
 *
 * @throws SyntaxError with a line and column if the text is not JSON; otherwise TypeError or RangeError with a path.
 */
export function deserialize(text: string, classes: readonly AnyStructClass[] = []): unknown {
  if (typeof text !== "string") throw new TypeError("deserialize needs a string");
  const build = structBuilder(classes as unknown as Constructor[]);
  const json = parseJson(text);

  return withPath("deserialize", (path) => {
    function readAt(step: string | number, json: unknown, depth: number): unknown {
      path.push(step);
      const value = read(json, depth);
      path.pop();
      return value;
    }

    function read(json: unknown, depth: number): unknown {
      if (!isObject(json)) return json;
      if (Object.hasOwn(json, "$type")) return readTagged(json as Fields, depth);
      checkNesting(depth);
      if (Array.isArray(json)) return json.map((item, i) => readAt(i, item, depth + 1));
      const entries: [string, unknown][] = [];
      for (const key of Object.keys(json)) {
        const unescaped = RESERVED_KEY.test(key) ? key.slice(1) : key;
        if (key !== "$struct") entries.push([unescaped, readAt(unescaped, (json as Fields)[key], depth + 1)]);
      }
      // Unlike assignment, this makes `__proto__` an ordinary key.
      const object = Object.fromEntries(entries);
      return Object.hasOwn(json, "$struct") ? build((json as Fields).$struct, object) : object;
    }

    function readTagged({ $type: type, value, ...rest }: Fields, depth: number): unknown {
      if (typeof type !== "string") throw new TypeError("$type is not a string");
      const isList = Array.isArray(value) && type !== "RegExp";
      // A map's entries are lists, but not a level of nesting.
      const isMap =
        isList && type.endsWith("Map") && value.every((entry) => Array.isArray(entry) && entry.length === 2);
      const result = isList
        ? makeCollection(type, read(value, isMap ? depth - 1 : depth) as [], isMap)
        : makeScalar(type, value);
      if (Object.keys(rest).length > 0 || (result === undefined && (type !== "undefined" || value !== undefined))) {
        throw new TypeError(`not a valid ${quote(type)}`);
      }
      return result;
    }

    return read(json, 0);
  });
}

function makeScalar(type: string, value: unknown): unknown {
  if (
    type === "RegExp" &&
    Array.isArray(value) &&
    value.length === 2 &&
    value.every((part) => typeof part === "string")
  ) {
    return new RegExp(value[0], value[1]);
  }
  if (type === "Date" && value === null) return new Date(NaN);
  if (typeof value !== "string") return undefined;
  if (type === "Date" && new Date(value).toJSON() === value) return new Date(value);
  if (type === "bigint" && /^-?\d+$/.test(value)) return BigInt(value);
  return type === "number" && /^(NaN|-0|-?Infinity)$/.test(value) ? Number(value) : undefined;
}

function makeCollection(type: string, items: [unknown, unknown][], isMap: boolean): unknown {
  if (type === "Set" || type === "HashSet") return new (type === "Set" ? Set : HashSet)(items);
  if (isMap && (type === "Map" || type === "HashMap")) return new (type === "Map" ? Map : HashMap)(items);
  const TypedArray = TYPED_ARRAY.test(type) && ((globalThis as Fields)[type] as new (items: unknown) => unknown[]);
  if (!TypedArray) return undefined;
  // The constructor would quietly wrap an integer or convert a string.
  const array = new TypedArray(items);
  const fits = (item: unknown, i: number): boolean => (type[0] === "F" ? typeof item === "number" : item === array[i]);
  return items.every(fits) ? array : undefined;
}

/** Bare classes are made on demand and live only as long as their instances. */
function structBuilder(listed: readonly Constructor[]): (name: unknown, fields: Fields) => unknown {
  const classes = new Map<unknown, Constructor>();
  const shapes = listed.map((Class, i) => {
    const shape = shapeOfClass(Class);
    if (shape?.kind !== "prefab") throw new TypeError(`deserialize: classes[${i}] is not a prefab struct`);
    if ((classes.get(shape.id) ?? Class) !== Class) throw new TypeError(`deserialize: ${shape.name} has two classes`);
    classes.set(shape.id, Class);
    return shape;
  });
  return (name, object) => {
    if (typeof name !== "string") throw new TypeError("$struct is not a string");
    const fields = Object.keys(object);
    const id = prefabId(name, fields);
    let Class = classes.get(id);
    if (!Class) {
      const namesake = shapes.find((shape) => shape.name === name);
      if (namesake) throw new TypeError(`${name} has the fields ${quote(namesake.fields)}, not ${quote(fields)}`);
      classes.set(id, (Class = generalStruct(describeStruct(name, fields, { prefab: true }))));
    }
    return new Class(...shapeOfClass(Class)!.fields.map((field) => object[field]));
  };
}
