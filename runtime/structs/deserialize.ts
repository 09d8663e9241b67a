import { HashMap } from "../values/hash-map.js";
import { HashSet } from "../values/hash-set.js";
import { type Fields, isObject } from "../values/shape.js";
import { type Constructor, generalStruct } from "./define-struct.js";
import { describeStruct, prefabId, quote, shapeOfClass } from "./describe.js";
import { Branch, convert, entriesBranch, recordBranch, RESERVED_KEY } from "./format.js";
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
  if (typeof text !== "string" || !Array.isArray(classes))
    throw new TypeError("deserialize needs a string, and then an array of classes if any");
  const build = structBuilder(classes as unknown as Constructor[]);

  return convert<unknown>("deserialize", parseJson(text), (json) => {
    if (!isObject(json)) return json;
    if (Array.isArray(json)) return new Branch(json, (items) => items);
    return Object.hasOwn(json, "$type") ? readTagged(json as Fields) : readRecord(json as Fields, build);
  });
}

type BuildStruct = (name: unknown, fields: Fields) => unknown;

function readRecord({ $struct: name, ...members }: Fields, build: BuildStruct): Branch<unknown> {
  const keys = Object.keys(members).map((key) => (RESERVED_KEY.test(key) ? key.slice(1) : key));
  return recordBranch(keys, Object.values(members), (values) => {
    // Unlike assignment, this makes `__proto__` an ordinary key.
    const object = Object.fromEntries(keys.map((key, i) => [key, values[i]]));
    return name === undefined ? object : build(name, object);
  });
}

function readTagged({ $type: type, value, ...rest }: Fields): unknown {
  const refuse = (): never => {
    throw new TypeError(typeof type === "string" ? `not a valid ${quote(type)}` : "$type is not a string");
  };
  if (typeof type !== "string" || Object.keys(rest).length > 0) return refuse();
  if (type === "undefined" && value === undefined) return undefined;
  return (Array.isArray(value) ? readList(type, value, refuse) : readScalar(type, value)) ?? refuse();
}

function readScalar(type: string, value: unknown): unknown {
  if (type === "Date" && value === null) return new Date(NaN);
  if (typeof value !== "string") return undefined;
  if (type === "Date" && new Date(value).toJSON() === value) return new Date(value);
  if (type === "bigint" && /^-?\d+$/.test(value)) return BigInt(value);
  return type === "number" && /^(NaN|-0|-?Infinity)$/.test(value) ? Number(value) : undefined;
}

const isPair = (json: unknown): json is [unknown, unknown] => Array.isArray(json) && json.length === 2;

function readList(type: string, list: unknown[], refuse: () => never): unknown {
  if (type === "RegExp" && isPair(list) && list.every((part) => typeof part === "string")) {
    try {
      return new RegExp(...(list as [string, string]));
    } catch {
      return refuse();
    }
  }
  if (type === "Set" || type === "HashSet") {
    return new Branch(list, (members) => new (type === "Set" ? Set : HashSet)(members));
  }
  if ((type === "Map" || type === "HashMap") && list.every(isPair)) {
    return entriesBranch(list, (entries) => new (type === "Map" ? Map : HashMap)(entries));
  }
  if (!/^((Big)?(Int|Uint)|Float)\d+(Clamped)?Array$/.test(type) || !(type in globalThis)) return undefined;
  return new Branch<unknown>(list, (items) => {
    // The constructor would quietly wrap an integer or convert a string.
    if (items.some((item) => typeof item !== (type[0] === "B" ? "bigint" : "number"))) refuse();
    const array = new ((globalThis as Fields)[type] as new (items: unknown) => unknown[])(items);
    return type[0] === "F" || items.every((item, i) => item === array[i]) ? array : refuse();
  });
}

/** Bare classes are made on demand and live only as long as their instances. */
function structBuilder(listed: readonly Constructor[]): BuildStruct {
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
