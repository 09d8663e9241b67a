// The clauses of a thread, as users hold them and as the interpreter reads them.
import { checkCount, complaint, describe } from "../streams/checks.js";
import type { Callback } from "../streams/types.js";
import { HOLE_ADVICE } from "./hole.js";

/** What `take` and `takeWhile` give. The brand exists only in types, where it tells a take from a guard. */
export interface Taken<T> extends Iterable<T> {
  readonly "~taken": true;
}

export type TakeFunction<T> = (rest: Iterable<T>) => Iterable<T>;

export interface Keyword {
  readonly keyword: "end" | "more" | "repeat";
}

/** A take, a guard on the prefix, or a keyword. `boolean` is the type of a guard written with a hole. */
export type Clause<T> = ((prefix: readonly T[]) => boolean | Taken<T>) | Keyword | boolean;

/** What a template may hold: a clause or, after `#:take`, anything that `take` accepts. */
export type TemplatePart<T> =
  | ((prefix: readonly T[]) => boolean | Iterable<T>)
  | Keyword
  | Iterable<T>
  | boolean
  | number;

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

/** How a take chooses its prefix: by count, by a test of each element, or by a function of the rest. */
export type Taker = number | { readonly test: Callback<never, unknown> } | ((rest: never) => unknown);

// Registered, so that clauses from another copy of the package are understood.
const TAKER = /* @__PURE__ */ Symbol.for("stream-macros.taker");
type Marked = { [TAKER]?: Taker };

export function asTake<F extends object>(taker: Taker, stage: F): F {
  (stage as Marked)[TAKER] = taker;
  return stage;
}

export const takerOf = (clause: unknown): Taker | undefined =>
  typeof clause === "function" ? (clause as Marked)[TAKER] : undefined;

export const isGuard = (clause: unknown): boolean => typeof clause === "function" && takerOf(clause) === undefined;

export function checkTakeArgument(argument: unknown): Taker {
  if (typeof argument === "function") return argument as Taker;
  if (typeof argument === "number") return checkCount(argument, "take");
  throw new TypeError(`${complaint("take", "a count or a function", argument)} ${HOLE_ADVICE}`);
}

/** What follows `#:take` is a whole take, or the argument of one. */
export const checkTaker = (part: unknown): Taker => takerOf(part) ?? checkTakeArgument(part);

/** Only a thread can run `take(fn)`. */
export const stageCount = (taker: unknown): number => checkCount(taker, "take in a pipeline");

export function verdict(result: unknown, position: number): boolean {
  if (typeof result === "boolean") return result;
  throw new TypeError(`The guard at position ${position} gave ${describe(result)}, not a boolean. Is take(…) missing?`);
}
