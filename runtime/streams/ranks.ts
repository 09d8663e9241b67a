// The order of `sortBy`'s keys. It is total, so that keeping only the best few gives just what sorting them all would.
import { complaint } from "./checks.js";

/** A key as `<` sees it. NaN stands for one that is missing. */
export type Rank = number | bigint | string;

export const rankOf = (key: unknown): Rank => (typeof key === "number" || typeof key === "string" ? key : convert(key));

function convert(key: unknown): Rank {
  if (key === undefined || key === null) return NaN;
  if (typeof key === "bigint") return key;
  if (typeof key === "boolean") return +key;
  const object = key as { [Symbol.toPrimitive]?(hint: string): unknown };
  let value = object[Symbol.toPrimitive] ? object[Symbol.toPrimitive]!("number") : object.valueOf?.();
  if (value === key) value = object.toString();
  if (typeof key === "symbol" || Object(value) === value)
    throw new TypeError(complaint("sortBy", "keys that < can compare", key));
  return rankOf(value);
}

/** The common types have comparisons of their own, which an engine can specialise. */
export function compareRanks(a: Rank, b: Rank, sign: number): number {
  if (typeof a === "number" && typeof b === "number") {
    if (a < b) return -sign;
    if (a >= b) return a > b ? sign : 0;
  } else if (typeof a === "string" && typeof b === "string") {
    return a === b ? 0 : a < b ? -sign : sign;
  }
  return compareOthers(a, b, sign);
}

/** Missing keys go last either way. Text and numbers, which `<` orders inconsistently, are kept apart. */
function compareOthers(a: Rank, b: Rank, sign: number): number {
  if ((typeof a === "string") === (typeof b === "string")) {
    if (a < b) return -sign;
    if (a > b) return sign;
  } else if (a === a && b === b) {
    return typeof a === "string" ? sign : -sign;
  }
  return +(a !== a) - +(b !== b);
}

/** Numbers that ascend in the order of these ranks. */
export function numbered(ranks: readonly Rank[], sign: number): Float64Array {
  const numbers = new Float64Array(ranks.length);
  let i = 0;
  for (let rank; typeof (rank = ranks[i]) === "number" && rank === rank; i++) numbers[i] = rank * sign;
  if (i === ranks.length) return numbers;

  // Each distinct rank is numbered by its place among the others.
  const firsts = new Map<Rank, number>();
  const distinct: number[] = [];
  for (i = 0; i < ranks.length; i++) {
    const first = firsts.get(ranks[i]);
    numbers[i] = first ?? i;
    if (first !== undefined) continue;
    firsts.set(ranks[i], i);
    distinct.push(i);
  }
  const compare = (j: number, k: number): number => compareRanks(ranks[j], ranks[k], sign);
  const places = new Int32Array(ranks.length);
  distinct.sort(compare);
  for (i = 1; i < distinct.length; i++) {
    places[distinct[i]] = compare(distinct[i - 1], distinct[i]) === 0 ? places[distinct[i - 1]] : i;
  }
  for (i = 0; i < ranks.length; i++) numbers[i] = places[numbers[i]];
  return numbers;
}
