// What makes a struct's definition valid. The transformer applies the same rules to what it can see.
import type { Shape } from "../values/shape.js";

export type Kind = Shape["kind"];

interface Flags {
  readonly transparent?: boolean;
  readonly prefab?: boolean;
}

export const OPTION_NAMES: readonly string[] = ["transparent", "prefab", "mutable", "parent"];

const RESERVED = ["__proto__", "constructor", "is", "fields", "with", "equals", "hashCode"];

export const faultOfField = (field: string, taken: ReadonlySet<string>): "reserved" | "repeated" | undefined =>
  RESERVED.includes(field) ? "reserved" : taken.has(field) ? "repeated" : undefined;

/** That of a struct with no parent. */
export const statedKind = ({ transparent, prefab }: Flags): Kind =>
  prefab ? "prefab" : transparent ? "transparent" : "opaque";

/** The options that say something other than `kind`. */
export function disagreeing(flags: Flags, kind: Kind): (keyof Flags)[] {
  const implied = { transparent: kind !== "opaque", prefab: kind === "prefab" };
  return (["transparent", "prefab"] as const).filter((name) => ![undefined, implied[name]].includes(flags[name]));
}
