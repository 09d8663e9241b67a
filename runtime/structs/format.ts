// What writing and reading the serialised format share. docs/serialization.md defines it.
import { quote } from "./describe.js";

export const MAX_NESTING = 1000;

/** `$struct` and `$type` belong to the format, so a user's key of this form is written with one more `$`. */
export const RESERVED_KEY = /^\$+(struct|type)$/;

export const TYPED_ARRAY = /^(Int|Uint|Float|BigInt|BigUint)\d+(Clamped)?Array$/;

export type Path = (string | number)[];

export function checkNesting(depth: number): void {
  if (depth >= MAX_NESTING) throw new RangeError(`nested more than ${MAX_NESTING} deep`);
}

/** Runs a walk that keeps `path` up to date, and adds the path to whatever it throws. */
export function withPath<T>(verb: string, walk: (path: Path) => T): T {
  const path: Path = [];
  try {
    return walk(path);
  } catch (cause) {
    const steps = path.map((step) => (/^[a-z_$][\w$]*$/i.test(`${step}`) ? `.${step}` : `[${quote(step)}]`));
    if (steps.length > 40) steps.splice(20, steps.length - 40, "...");
    const fault = cause instanceof Error ? cause.message : String(cause);
    throw new (cause instanceof RangeError ? RangeError : TypeError)(`Cannot ${verb} $${steps.join("")}: ${fault}`, {
      cause,
    });
  }
}
