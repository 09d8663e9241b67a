// The clauses of a thread, as users hold them and as the interpreter reads them.
import { describe } from "../streams/checks.js";
import { takerOf, type Taken } from "../streams/takes.js";
import type { Matcher } from "./patterns/matcher.js";

export interface Keyword {
  readonly keyword: "end" | "more" | "repeat";
}

/** What is asked of a pattern. The brand exists only in types. */
export interface PatternOver<T> {
  readonly "~pattern": (element: T) => void;
}

/** A regular expression over elements of type `T`. */
export interface Pattern<T> extends PatternOver<T> {
  /** A pattern cannot be called. The signature makes TypeScript settle a call's overload before it types the tests. */
  (notAFunction: never): void;
}

/** A take, a pattern, a guard on the prefix, or a keyword. `boolean` is the type of a guard written with a hole. */
export type Clause<T> = ((prefix: readonly T[]) => boolean | Taken<T>) | PatternOver<T> | Keyword | boolean;

/** What a template may hold: a clause or, after `#:take`, anything that `take` accepts. */
export type TemplatePart<T> =
  ((prefix: readonly T[]) => boolean | Iterable<T>) | PatternOver<T> | Keyword | Iterable<T> | boolean | number;

/** Rules the template's overload out of a plain call by its arity, so that a type error speaks only of the call's. */
export type IfTemplate<Head, Parts extends unknown[]> = [Head] extends [TemplateStringsArray] ? Parts : [];

/** A clause that fails unless the stream has ended. */
export const end: Keyword = { keyword: "end" };

/** A clause that fails if the stream has ended. */
export const more: Keyword = { keyword: "more" };

/** The last clause: starts again from the first, with an empty prefix. Fails if the round consumed nothing. */
export const repeat: Keyword = { keyword: "repeat" };

/** A guard: the prefix has at least one element. */
export const nonEmpty = (prefix: readonly unknown[]): boolean => prefix.length > 0;

/** A guard: the prefix has no element. */
export const isEmpty = (prefix: readonly unknown[]): boolean => prefix.length === 0;

// Registered, so that patterns from another copy of the package are understood.
export const MATCHER = /* @__PURE__ */ Symbol.for("stream-macros.matcher");

/** Nothing for what is not a pattern. */
export const matcherOf = (clause: unknown): Matcher | undefined =>
  typeof clause === "object" ? (clause as { [MATCHER]?: Matcher } | null)?.[MATCHER] : undefined;

export const isGuard = (clause: unknown): boolean => typeof clause === "function" && takerOf(clause) === undefined;

export function verdict(result: unknown, position: number): boolean {
  if (typeof result === "boolean") return result;
  const gave = describe(result);
  throw new TypeError(`The guard at position ${position} gave ${gave}, not a boolean. Is take(…) missing?`);
}
