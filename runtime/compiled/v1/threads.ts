export { AsyncReader } from "../../async/threads/reader.js";
export { checkTakeArgument, checkTaker, stageCount } from "../../streams/takes.js";
export { isGuard, verdict } from "../../threads/clauses.js";
export { Peeker } from "../../threads/peeker.js";
export { Reader } from "../../threads/reader.js";

/** The elements of `xs` from `start` on, as a plain array whatever `xs` is. */
export function remainder<T>(xs: ArrayLike<T>, start: number): T[] {
  const items: T[] = [];
  for (let i = start; i < xs.length; i++) items.push(xs[i]);
  return items;
}
