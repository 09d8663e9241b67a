import { contentOf } from "../values/content.js";
import { type Fields, isObject, shapeOf } from "../values/shape.js";
import { quote } from "./describe.js";

// Sharing can make a small value exponentially long, and depth costs stack.
const MAX_OBJECTS = 100_000;
const MAX_DEPTH = 200;

// Kept here rather than passed along, because printing goes through the `toString` of users' classes.
const open = /* @__PURE__ */ new Set<object>();
let printed = 0;

/** The default `toString` of a struct. */
export function print(struct: object): string {
  const { name, kind, fields } = shapeOf(struct)!;
  if (kind === "opaque") return `#<${name}>`;
  return enter(struct, () => `${name}(${printAll(fields.map((field) => (struct as Fields)[field]))})`);
}

function enter(object: object, body: () => string): string {
  if (open.has(object)) return "#<cycle>";
  if (open.size === 0) printed = 0;
  if (open.size >= MAX_DEPTH || ++printed > MAX_OBJECTS) return "...";
  open.add(object);
  try {
    return body();
  } finally {
    open.delete(object);
  }
}

const printAll = (values: ArrayLike<unknown>): string => Array.from(values, printPart).join(", ");

function printPart(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `#<function ${value.name}>`;
  if (!isObject(value)) return Object.is(value, -0) ? "-0" : String(value);

  const { kind, parts = [] } = (!shapeOf(value) && contentOf(value)) || {};
  if (typeof kind !== "string" || kind === "RegExp") return "toString" in value ? String(value) : "#<object>";
  return enter(value, () => {
    if (kind === "Array") return `[${printAll(parts)}]`;
    if (kind !== "Object") return `${kind}(${printAll(kind === "Date" ? [(value as Date).toJSON()] : parts)})`;
    return `{${Object.entries(value)
      .map(([key, part]) => `${quote(key)}: ${printPart(part)}`)
      .join(", ")}}`;
  });
}
