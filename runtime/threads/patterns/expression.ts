// A pattern as a tree. `L` is a test: a function at run time, and code in the transformer, which builds the same trees.
//
// Each constructor simplifies as it goes, so that a tree has at most a few nodes for each of its tests.
import { complaint } from "../../streams/checks.js";

export type Expression<L> = {
  /** How many tests it has as written, and with counts multiplied out. */
  readonly written: number;
  readonly size: number;
} & (
  | { readonly kind: "one"; readonly test: L }
  | { readonly kind: "sequence" | "either"; readonly parts: readonly Expression<L>[] }
  | { readonly kind: "many"; readonly part: Expression<L>; readonly min: number; readonly max: number }
);

const MOST_TESTS = 10_000;

function checkSize(size: number): number {
  if (size <= MOST_TESTS) return size;
  throw new RangeError(`A pattern may have 10,000 tests, counts multiplied out, not ${size}. Count in a guard.`);
}

function group<L>(kind: "sequence" | "either", given: readonly Expression<L>[]): Expression<L> {
  const parts = given.filter(({ size }) => size > 0);
  const total = (measure: "written" | "size"): number => parts.reduce((sum, part) => sum + part[measure], 0);
  return parts.length === 1 ? parts[0] : { kind, parts, written: total("written"), size: checkSize(total("size")) };
}

export const oneOf = <L>(test: L): Expression<L> => ({ kind: "one", test, written: 1, size: 1 });

export const sequenceOf = <L>(parts: readonly Expression<L>[]): Expression<L> => group("sequence", parts);

export function eitherOf<L>(parts: readonly Expression<L>[]): Expression<L> {
  if (parts.length === 0) throw new TypeError("either needs at least one part. With none it could never match.");
  return manyOf(group("either", parts), parts.some(({ size }) => size === 0) ? 0 : 1, 1);
}

/** How many copies of its part a `many` is made of. Without a limit, the last of them loops. */
export const copiesOf = (min: number, max: number): number => (max === Infinity ? Math.max(min, 1) : max);

export function manyOf<L>(part: Expression<L>, min = 0, max = Infinity): Expression<L> {
  checkBound(min, Number.isInteger(min) && min >= 0, "a whole number of 0 or more as its least count");
  checkBound(
    max,
    (Number.isInteger(max) || max === Infinity) && max >= min,
    `a whole greatest count of ${min} or more`,
  );
  if (max === 0 || part.size === 0) return sequenceOf([]);
  if (min === 1 && max === 1) return part;
  const copies = copiesOf(min, max);
  if (copies === 1 && part.kind === "many" && copiesOf(part.min, part.max) === 1) {
    return { ...part, min: min * part.min, max: max * part.max };
  }
  return { kind: "many", part, min, max, written: part.written, size: checkSize(part.size * copies) };
}

function checkBound(bound: unknown, isGood: boolean, wanted: string): void {
  if (!isGood) throw new (typeof bound === "number" ? RangeError : TypeError)(complaint("many", wanted, bound));
}

/** Its tests, in written order. */
export function testsIn<L>(root: Expression<L>): L[] {
  const tests: L[] = [];
  for (let stack = [root], top; (top = stack.pop());) {
    if (top.kind === "one") tests.push(top.test);
    else if (top.kind === "many") stack.push(top.part);
    else stack.push(...[...top.parts].reverse());
  }
  return tests;
}
