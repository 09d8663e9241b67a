import { hashPrimitive } from "../values/hash-primitive.js";
import { objectId } from "../values/object-id.js";
import { isObject, type Shape, shapeOf } from "../values/shape.js";
import { disagreeing, faultOfField, OPTION_NAMES, statedKind } from "./rules.js";
import type { StructOptions } from "./types.js";

export const quote = (text: unknown): string => JSON.stringify(text);

export const prefabId = (name: string, fields: readonly string[]): string => quote([name, ...[...fields].sort()]);

export const shapeOfClass = (value: unknown): Shape | undefined =>
  typeof value === "function" ? shapeOf(value.prototype) : undefined;

/** Checks the arguments of `defineStruct`, and gives all of the shape that is known before there is a class. */
export function describeStruct(name: string, own: readonly string[], options: StructOptions = {}): Shape {
  const demand = (condition: unknown, fault: string): void => {
    if (!condition) throw new TypeError(`Struct ${String(name)}: ${fault}`);
  };
  demand(typeof name === "string", "the name must be a string");
  demand(Array.isArray(own), "the fields must be an array of strings");
  demand(isObject(options), "the options must be an object");
  for (const key in options) demand(OPTION_NAMES.includes(key), `there is no option ${quote(key)}`);

  const { transparent, prefab, mutable = false } = options;
  const parent = shapeOfClass(options.parent);
  demand(parent || !("parent" in options), "the parent must be a struct class");
  const kind = parent?.kind ?? statedKind({ transparent, prefab });
  demand(disagreeing({ transparent, prefab }, kind).length === 0, `the options disagree with its being ${kind}`);

  const distinct = new Set(parent?.fields);
  for (const field of own) {
    demand(typeof field === "string", "the fields must be an array of strings");
    const fault = faultOfField(field, distinct);
    demand(fault !== "reserved", `a field cannot be named ${quote(field)}`);
    demand(fault !== "repeated", `the field ${quote(field)} is repeated`);
    distinct.add(field);
  }
  demand(
    typeof mutable === "boolean" || (Array.isArray(mutable) && mutable.every((field) => own.includes(field as string))),
    "mutable must be a boolean or a list of its own fields",
  );

  const fields = [...distinct];
  // A string that has been a key is interned, and then compares as fast as a number.
  const id = kind === "prefab" ? Object.keys({ [prefabId(name, fields)]: 0 })[0] : objectId(fields);
  demand(id !== parent?.id, "it needs a name or a field that its parent lacks");
  return {
    name,
    fields,
    sortedFields: [...fields].sort(),
    kind,
    id,
    seed: hashPrimitive(id),
    parent,
  } as Partial<Shape> as Shape;
}
