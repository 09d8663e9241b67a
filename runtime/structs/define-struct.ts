import { alike, equal } from "../values/equal.js";
import { mixHash } from "../values/hash-primitive.js";
import { hash, hashField } from "../values/hash.js";
import { type Fields, SHAPE, type Shape, shapeOf } from "../values/shape.js";
import { describeStruct, quote } from "./describe.js";
import { print } from "./print.js";
import type { DefineStruct, StructOptions } from "./types.js";

export interface Constructor {
  new (...values: unknown[]): Fields;
  readonly prototype: Fields;
}

/**
 * Makes a class with these fields, a positional constructor, `with`, `equals`, `hashCode`, and static `is` and
 * `fields`. The types of the fields follow as a type argument. Extend it to add methods.
 *
 * @example
 * class Posn extends defineStruct("Posn", ["x", "y"], { transparent: true })<{ x: number; y: number }> {}
 * new Posn(1, 2).with({ y: 3 }).equals(new Posn(1, 3)); // true
 */
export const defineStruct: DefineStruct = (name, fields, options) =>
  generalStruct(describeStruct(name, fields, options), options) as never;

/** The class that the transformer would write out, with loops over the fields instead. */
export function generalStruct(shape: Shape, options?: StructOptions): Constructor {
  const { fields } = shape;
  const inherited = shape.parent?.fields ?? [];
  const initialise = (struct: Fields, values: unknown[]): void => {
    for (let i = inherited.length; i < fields.length; i++) struct[fields[i]] = values[i];
  };
  const Parent = options?.parent as unknown as Constructor | undefined;
  const Class = (
    Parent
      ? class extends Parent {
          constructor(...values: unknown[]) {
            super(...inherited.map((_, i) => values[i]));
            initialise(this, values);
          }
        }
      : class {
          constructor(...values: unknown[]) {
            initialise(this as Fields, values);
          }
        }
  ) as Constructor;

  define(Class.prototype, {
    equals(this: Fields, other: Fields, pending?: unknown[]): boolean {
      return (
        shapeOf(other)?.id === shape.id &&
        fields.every((field) => this[field] === other[field] || alike(this[field], other[field], pending))
      );
    },
    hashCode(this: Fields, hashPart = hashField): number {
      return shape.sortedFields.reduce((running, field) => mixHash(running, hashPart(this[field])), shape.seed);
    },
    with(this: Fields, changes: Fields): Fields {
      const values = fields.map((field) => this[field]);
      for (const key in changes) {
        const position = fields.indexOf(key);
        if (position < 0) noField(shape, key);
        values[position] = changes[key];
      }
      return new (this.constructor as Constructor)(...values);
    },
  });
  return completeStruct(Class, shape);
}

export function noField(shape: Shape, key: string): never {
  throw new TypeError(`${shape.name} has no field ${quote(key)}`);
}

/** Adds the members that are the same whether or not the class was compiled. */
export function completeStruct(Class: Constructor, shape: Shape): Constructor {
  const { prototype } = Class;
  const { name, fields, kind } = shape;
  function toString(this: object): string {
    return print(this);
  }
  if (kind === "opaque") {
    // Through `equal` and `hash`, because a subclass may opt in with `equalBy`.
    define(prototype, {
      equals(other: unknown): boolean {
        return equal(this, other);
      },
      hashCode(): number {
        return hash(this);
      },
    });
  }
  if (!shape.parent) define(prototype, { toString });
  if (!shape.parent && kind === "opaque") define(prototype, { [Symbol.for("nodejs.util.inspect.custom")]: toString });
  if (fields.includes("toString")) define(prototype, { [Symbol.toPrimitive]: toString });
  define(prototype, { [SHAPE]: Object.assign(shape, { equals: prototype.equals, hashCode: prototype.hashCode }) });

  return define(Class, {
    name,
    length: fields.length,
    // A copy, since a frozen array is slow to read.
    fields: Object.freeze([...fields]),
    is(this: Constructor | undefined, value: unknown): boolean {
      if (kind !== "prefab") return value instanceof (this?.prototype instanceof Class ? this : Class);
      let ancestor = shapeOf(value);
      while (ancestor && ancestor.id !== shape.id) ancestor = ancestor.parent;
      return !!ancestor;
    },
  });
}

/** Adds members as a class body does: not enumerable. */
function define<T extends object>(target: T, members: Fields): T {
  for (const key of Reflect.ownKeys(members)) {
    Object.defineProperty(target, key, { value: members[key], writable: true, configurable: true });
  }
  return target;
}
