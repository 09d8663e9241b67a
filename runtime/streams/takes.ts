// `take` and `takeWhile` are stages that a thread can read too, by the mark that they carry.
import { checkCount, complaint } from "./checks.js";
import type { Callback } from "./types.js";

/** What `take` and `takeWhile` give. The brand exists only in types, where it tells a take from a guard. */
export interface Taken<T> extends Iterable<T> {
  readonly "~taken": true;
}

export type TakeFunction<T> = (rest: Iterable<T>) => Iterable<T>;

/** How a take chooses its prefix: by count, by a test of each element, or by a function of the rest. */
export type Taker = number | { readonly test: Callback<never, unknown> } | ((rest: never) => unknown);

export const HOLE_ADVICE = "The hole _ needs the stream-macros transformer: without it, write f(a, _) as x => f(a, x).";

// Registered, so that clauses from another copy of the package are understood.
const TAKER = /* @__PURE__ */ Symbol.for("stream-macros.taker");
type Marked = { [TAKER]?: Taker };

export function asTake<F extends object>(taker: Taker, stage: F): F {
  (stage as Marked)[TAKER] = taker;
  return stage;
}

export const takerOf = (clause: unknown): Taker | undefined =>
  typeof clause === "function" ? (clause as Marked)[TAKER] : undefined;

export function checkTakeArgument(argument: unknown): Taker {
  if (typeof argument === "function") return argument as Taker;
  if (typeof argument === "number") return checkCount(argument, "take");
  throw new TypeError(`${complaint("take", "a count or a function", argument)} ${HOLE_ADVICE}`);
}

/** What follows `#:take` is a whole take, or the argument of one. */
export const checkTaker = (part: unknown): Taker => takerOf(part) ?? checkTakeArgument(part);

/** Only a thread can run `take(fn)`. */
export const stageCount = (taker: unknown): number => checkCount(taker, "take in a pipeline");
