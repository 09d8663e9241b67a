// A stable sort by keys that are computed beforehand, which can keep only the best few.
import { compareRanks, numbered, type Rank } from "./ranks.js";

/** So few are sorted by insertion. */
const SHORT = 16;

/** A merge sort of slots by their numbers. `from` and `into` start alike in the range, where `into` ends sorted. */
function sortInto(from: number[], into: number[], start: number, end: number, numbers: Float64Array): void {
  if (end - start <= SHORT) {
    for (let i = start + 1; i < end; i++) {
      const slot = into[i];
      let j = i;
      for (; j > start && numbers[into[j - 1]] > numbers[slot]; j--) into[j] = into[j - 1];
      into[j] = slot;
    }
    return;
  }
  const middle = (start + end) >>> 1;
  sortInto(into, from, start, middle, numbers);
  sortInto(into, from, middle, end, numbers);
  let left = start;
  let right = middle;
  let out = start;
  while (left < middle && right < end) {
    into[out++] = numbers[from[left]] > numbers[from[right]] ? from[right++] : from[left++];
  }
  while (left < middle) into[out++] = from[left++];
  while (right < end) into[out++] = from[right++];
}

export class Sorter<T> {
  /** An element and its ranks share a slot: one position in `#items` and in each of `#columns`. */
  readonly #items: (T | undefined)[] = [];
  readonly #firsts: Rank[] = [];
  readonly #columns: Rank[][] = [this.#firsts];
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
    for (let k = 1; k < signs.length; k++) this.#columns.push([]);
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
    this.#firsts[slot] = first;
    if (others) for (let i = 0; i < others.length; i++) this.#columns[i + 1][slot] = others[i];
  }

  #compare(i: number, j: number): number {
    let order = compareRanks(this.#firsts[i], this.#firsts[j], this.#sign);
    for (let k = 1; order === 0 && k < this.#columns.length; k++) {
      order = compareRanks(this.#columns[k][i], this.#columns[k][j], this.#signs[k]);
    }
    return order;
  }

  #isInOrder(): boolean {
    for (let i = 1; i < this.#items.length; i++) if (this.#compare(i - 1, i) > 0) return false;
    return true;
  }

  #order(): number[] {
    const slots = this.#heap ?? new Array<number>(this.#items.length);
    if (!this.#heap) for (let slot = 0; slot < slots.length; slot++) slots[slot] = slot;
    if (slots.length <= SHORT) return this.#insertEach(slots);
    // Each pass is stable, so the first key, which comes last, has the most weight.
    for (let k = this.#columns.length - 1; k >= 0; k--) {
      sortInto(slots.slice(), slots, 0, slots.length, numbered(this.#columns[k], this.#signs[k]));
    }
    return slots;
  }

  #insertEach(slots: number[]): number[] {
    for (let i = 1; i < slots.length; i++) {
      const slot = slots[i];
      let j = i;
      for (; j > 0 && this.#compare(slots[j - 1], slot) > 0; j--) slots[j] = slots[j - 1];
      slots[j] = slot;
    }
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
    if (this.#compare(slot, heap[0]) < 0) {
      this.#spare = heap[0];
      let at = 0;
      for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
        if (child + 1 < heap.length && this.#compare(heap[child + 1], heap[child]) > 0) child++;
        if (this.#compare(heap[child], slot) < 0) break;
        heap[at] = heap[child];
      }
      heap[at] = slot;
    }
    this.#items[this.#spare] = undefined;
    const worst = this.#firsts[heap[0]];
    this.#bound = typeof worst === "number" ? worst * this.#sign : NaN;
  }
}
