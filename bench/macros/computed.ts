// The macros of examples/computed, to which ./example is a link.
import { loop } from "stream-macros";
import { crcTable } from "./example/crc.js";
import { format } from "./example/format.js";
import { sql } from "./example/sql.js";

export function formatLines(prices: number[]): number {
  let length = 0;
  for (const price of prices) length += format("{item:<10}{price:>8.2}", { item: "bolts", price }).length;
  return length;
}

export const makeQueries = (ids: number[]): unknown[] =>
  ids.map((id) => sql`SELECT * FROM orders WHERE customer = ${id} AND total > ${10}`);

export const makeCrcTable = (): Uint32Array => crcTable(0xedb88320);

export function gcds(numbers: number[]): number {
  let total = 0;
  for (let i = 1; i < numbers.length; i++)
    total += loop([numbers[i - 1], numbers[i]], (recur, a, b) => (b === 0 ? a : recur(b, a % b)));
  return total;
}

export const sumOfSquares = (numbers: number[]): number =>
  loop([0, 0], (recur, i, total) => (i < numbers.length ? recur(i + 1, total + numbers[i] * numbers[i]) : total));
