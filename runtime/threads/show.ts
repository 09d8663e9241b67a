// A value as one short line, however large or cyclic it is. No getter or `toString` of the user's is run.
import { isObject, shapeOf } from "../values/shape.js";

const WIDTH = 100;
const MOST_DEPTH = 3;

export function show(value: unknown): string {
  const text = showWithin(value, WIDTH, 0);
  // Not between the halves of a surrogate pair.
  return text.length <= WIDTH ? text : `${text.slice(0, WIDTH).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Stops soon after `room` characters. */
function showWithin(value: unknown, room: number, depth: number): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, WIDTH));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (!isObject(value)) return String(value).replace(/\s/g, " ");
  try {
    return showObject(value, room, depth);
  } catch {
    // A proxy may refuse to be looked at.
    return "an object";
  }
}

function showObject(object: object, room: number, depth: number): string {
  const field = (key: PropertyKey, left: number): string => {
    const property = Object.getOwnPropertyDescriptor(object, key);
    return property?.get ? "a getter" : showWithin(property?.value, left, depth + 1);
  };
  const list = (count: number, item: (index: number, left: number) => string): string => {
    let text = "";
    for (let index = 0; index < count; index++) {
      if (index > 0) text += ", ";
      if (text.length >= room || depth >= MOST_DEPTH) return `${text}…`;
      text += item(index, room - text.length);
    }
    return text;
  };
  if (Array.isArray(object) || ArrayBuffer.isView(object)) return `[${list((object as unknown[]).length, field)}]`;
  if (object instanceof Date) return Number.isNaN(object.getTime()) ? "Invalid Date" : object.toISOString();
  if (object instanceof RegExp) return `/${object.source}/${object.flags}`;

  const shape = shapeOf(object);
  if (shape?.kind === "opaque") return `#<${shape.name}>`;
  const name = shape?.name ?? (Object.getPrototypeOf(object) as object | null)?.constructor?.name ?? "Object";
  if (object instanceof Map || object instanceof Set) return `${name}(${object.size})`;
  if (object instanceof Error) return `${name}(${field("message", room)})`;
  const keys = shape?.fields ?? Object.keys(object);
  const fields = list(keys.length, (index, left) => {
    const key = keys[index];
    return `${/^[\w$]{1,99}$/.test(key) ? key : showWithin(key, left, depth)}: ${field(key, left)}`;
  });
  return `${name === "Object" ? "" : `${name} `}${fields ? `{ ${fields} }` : "{}"}`;
}
