// What the classes written by the transformer call.
import { alike } from "../values/equal.js";
import { mixHash } from "../values/hash-primitive.js";
import { hashField } from "../values/hash.js";
import { SHAPE, type Shape } from "../values/shape.js";
import { completeStruct, type Constructor, generalStruct, noField } from "./define-struct.js";
import { describeStruct, quote } from "./describe.js";
import type { StructOptions } from "./types.js";

/** All that a written class uses. It is handed in because an engine can fold parameters into code, but not imports. */
interface Tools extends Pick<Shape, "id" | "seed"> {
  readonly Parent: unknown;
  readonly SHAPE: typeof SHAPE;
  readonly alike: typeof alike;
  readonly hash: typeof hashField;
  readonly mixHash: typeof mixHash;
  readonly noField: (key: string) => never;
}

/** The fields that the transformer found by following names, rather than in the call itself. */
interface Assumed {
  readonly inherited?: readonly string[];
  readonly own?: readonly string[];
}

/**
 * `defineStruct`, given the class. What was assumed can turn out false, since a list can be changed and a decorator can
 * replace a parent; then the written class is not used.
 */
export function compiledStruct(
  name: string,
  fields: readonly string[],
  options: StructOptions | undefined,
  write: (tools: Tools) => Constructor,
  { inherited, own = fields }: Assumed = {},
): Constructor {
  const shape = describeStruct(name, fields, options);
  const { id, seed } = shape;
  const tools: Tools = {
    id,
    seed,
    Parent: options?.parent,
    SHAPE,
    alike,
    hash: hashField,
    mixHash,
    noField: (key: string) => noField(shape, key),
  };
  const Class = quote([inherited, own]) === quote([shape.parent?.fields, fields]) && write(tools);
  // A class that was taken to be opaque has no `equals`.
  const fits = Class && (shape.kind === "opaque" || Object.hasOwn(Class.prototype, "equals"));
  return fits ? completeStruct(Class, shape) : generalStruct(shape, options);
}

/** In place of `extends`, for a class that assigns the fields itself. `length` is 0 if it had no constructor. */
export function inherit(Class: Constructor, Base: Constructor, length?: number): void {
  Object.setPrototypeOf(Class, Base);
  Object.setPrototypeOf(Class.prototype, Base.prototype);
  // Unlike a static member of that name, a function's own `length` is not writable.
  if (length === 0 && Object.getOwnPropertyDescriptor(Class, "length")!.writable === false) {
    Object.defineProperty(Class, "length", { value: 0 });
  }
}
