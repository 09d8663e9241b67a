// What the classes written by the transformer call.
import type { Shape } from "../values/shape.js";
import { completeStruct, type Constructor, generalStruct } from "./define-struct.js";
import { describeStruct, quote } from "./describe.js";
import type { DefineStruct } from "./types.js";

export { alike } from "../values/equal.js";
export { hash, mixHash } from "../values/hash.js";
export { SHAPE } from "../values/shape.js";
export { noField } from "./define-struct.js";

/** What the transformer took a parent to be. */
type Assumption = readonly [kind: "opaque" | "transparent", ...fields: string[]];

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- generated classes are untyped inside
type WriteClass = (shape: Shape, Parent: new (...values: any[]) => any) => unknown;

/**
 * `defineStruct`, given the class. A parent can turn out not to be the one in the source, since class bindings can be
 * assigned and decorators can replace a class; then the written class is not used.
 */
export const compiledStruct: DefineStruct<[write?: WriteClass, assumed?: Assumption]> = (
  name,
  fields,
  options,
  write,
  assumed,
) => {
  const shape = describeStruct(name, fields, options);
  const actual = shape.parent && [shape.kind === "opaque" ? "opaque" : "transparent", ...shape.parent.fields];
  if (!write || quote(actual) !== quote(assumed)) return generalStruct(shape, options) as never;
  return completeStruct(write(shape, options?.parent as never) as Constructor, shape) as never;
};
