// How a struct describes itself. Other copies of the package read this too, so it may only ever gain members.

/** Keys a struct's {@link Shape} on its prototype. */
export const SHAPE: unique symbol = /* @__PURE__ */ Symbol.for("stream-macros.shape");

export interface Shape {
  readonly name: string;
  /** The parent's first. */
  readonly fields: readonly string[];
  /** The order of hashing, since a prefab's identity does not depend on the order of its fields. */
  readonly sortedFields: readonly string[];
  readonly kind: "opaque" | "transparent" | "prefab";
  /** Shared by exactly the definitions whose instances may be equal. */
  readonly id: string | number;
  /** The hash of `id`. */
  readonly seed: number;
  readonly parent: Shape | undefined;
  /** The definition's own methods, whatever a subclass overrides. */
  equals(this: unknown, other: unknown, pending?: unknown[]): boolean;
  hashCode(this: unknown, hashPart?: (part: unknown) => number): number;
}

export type Fields = Record<PropertyKey, unknown>;

export const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

export const shapeOf = (value: unknown): Shape | undefined => (value as { [SHAPE]?: Shape } | undefined)?.[SHAPE];

/** The shape of a struct that compares by its fields. */
export function transparentShapeOf(value: object): Shape | undefined {
  const shape = shapeOf(value);
  return shape?.kind === "opaque" ? undefined : shape;
}
