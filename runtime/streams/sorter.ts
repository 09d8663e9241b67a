// A stable sort by keys that are computed beforehand. Its order is total, whatever the keys, so that keeping only the
// best few gives just what sorting them all would.
import { complaint } from "./checks.js";

/** A key as `<` sees it. NaN stands for one that is missing. */
export type Rank = number | bigint | string;

/** So few are sorted by insertion. */
const SHORT = 8;

type Compare = (i: number, j: number) => number;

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
function compareRanks(a: Rank, b: Rank, sign: number): number {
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

/** Merge sort. `from` and `into` start alike between `start` and `end`, where `into` ends sorted. */
function sortInto(from: number[], into: number[], start: number, end: number, compare: Compare): void {
  if (end - start <= SHORT) {
    for (let i = start + 1; i < end; i++) {
      const slot = into[i];
      let j = i;
      for (; j > start && compare(into[j - 1], slot) > 0; j--) into[j] = into[j - 1];
      into[j] = slot;
    }
    return;
  }
  const middle = (start + end) >>> 1;
  sortInto(into, from, start, middle, compare);
  sortInto(into, from, middle, end, compare);
  let left = start;
  let right = middle;
  let out = start;
  if (compare(from[middle - 1], from[middle]) > 0) {
    while (left < middle && right < end)
      into[out++] = compare(from[left], from[right]) > 0 ? from[right++] : from[left++];
  }
  while (left < middle) into[out++] = from[left++];
  while (right < end) into[out++] = from[right++];
}

export class Sorter<T> {
  /** An element and its ranks share a slot: one position in `#items` and in each of `#columns`. */
  readonly #items: (T | undefined)[] = [];
  readonly #columns: Rank[][];
  readonly #signs: number[];
  readonly #sign: number;
  readonly #limit: number;
  /** Once the limit is reached: the slots that are kept, the worst on top, and one more for a newcomer. */
  #heap: number[] | undefined;
  #spare = 0;
  #arrivals = 0;
  /** The first rank of the worst that is kept, times its sign; NaN unless that is a number. */
  #bound = NaN;

  /** Each key has a sign, -1 if it is descending. Only the first `limit` elements of the order are kept. */
  constructor(signs: readonly number[], limit = Infinity) {
    this.#columns = signs.map(() => []);
    this.#signs = signs.slice();
    this.#sign = signs[0];
    this.#limit = limit;
  }

  /** A quick test, which an element fails only if `add` would not keep it. */
  wants(first: Rank): boolean {
    return typeof first !== "number" || !(first * this.#sign > this.#bound);
  }

  add(x: T, first: Rank, others?: readonly Rank[]): void {
    if (this.#items.length < this.#limit) this.#store(this.#items.length, x, first, others);
    else if (this.wants(first)) this.#compete(x, first, others);
  }

  sorted(): T[] {
    const items = this.#items;
    if (!this.#heap && this.#isInOrder()) return items as T[];
    const order = this.#order();
    const result = new Array<T>(order.length);
    for (let i = 0; i < order.length; i++) result[i] = items[order[i]] as T;
    return result;
  }

  #store(slot: number, x: T, first: Rank, others: readonly Rank[] | undefined): void {
    this.#items[slot] = x;
    this.#columns[0][slot] = first;
    if (others) for (let i = 0; i < others.length; i++) this.#columns[i + 1][slot] = others[i];
  }

  #compare(i: number, j: number, from: number): number {
    let order = 0;
    for (let k = from; order === 0 && k < this.#columns.length; k++) {
      order = compareRanks(this.#columns[k][i], this.#columns[k][j], this.#signs[k]);
    }
    return order;
  }

  #isInOrder(): boolean {
    const ranks = this.#columns[0];
    for (let i = 1; i < ranks.length; i++) {
      if ((compareRanks(ranks[i - 1], ranks[i], this.#sign) || this.#compare(i - 1, i, 1)) > 0) return false;
    }
    return true;
  }

  #order(): number[] {
    const slots = this.#heap ?? new Array<number>(this.#items.length);
    if (!this.#heap) for (let slot = 0; slot < slots.length; slot++) slots[slot] = slot;
    const ranks = this.#columns[0];
    const sign = this.#sign;
    const compare: Compare = (i, j) => compareRanks(ranks[i], ranks[j], sign) || this.#compare(i, j, 1);
    sortInto(slots.length > SHORT ? slots.slice() : slots, slots, 0, slots.length, compare);
    return slots;
  }

  #startHeap(): number[] {
    const heap = this.#order().reverse();
    // Slots are reused from here on, so the order of arrival becomes one more key.
    this.#columns.push(Array.from(heap.keys()));
    this.#signs.push(1);
    this.#spare = this.#arrivals = heap.length;
    return heap;
  }

  #compete(x: T, first: Rank, others: readonly Rank[] | undefined): void {
    const heap = (this.#heap ??= this.#startHeap());
    const columns = this.#columns;
    const slot = this.#spare;
    this.#store(slot, x, first, others);
    columns[columns.length - 1][slot] = this.#arrivals++;
    if (this.#compare(slot, heap[0], 0) < 0) {
      this.#spare = heap[0];
      let at = 0;
      for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
        if (child + 1 < heap.length && this.#compare(heap[child + 1], heap[child], 0) > 0) child++;
        if (this.#compare(heap[child], slot, 0) < 0) break;
        heap[at] = heap[child];
      }
      heap[at] = slot;
    }
    this.#items[this.#spare] = undefined;
    const worst = columns[0][heap[0]];
    this.#bound = typeof worst === "number" ? worst * this.#sign : NaN;
  }
}
