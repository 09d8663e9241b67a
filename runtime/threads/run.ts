import type { Explanation } from "./explanation.js";

/** How many elements before those still needed stay in sight, for the message of a failure. */
export const MARGIN = 2;

/** Stands for no position. */
export const NOWHERE = -1;

const BATCH = 16;

/**
 * One run of a thread: the part of the stream that is in sight, and where the thread stands. It can be put aside
 * whenever it needs an element that has not come. Compiled code keeps its state in these same fields.
 */
export class Run<T> {
  /** The elements from position `offset` up to `length`, which is how many have come. */
  items: T[] = [];
  offset = 0;
  length = 0;
  isEnded = false;
  /** `items` is the whole stream itself. */
  isInPlace = false;
  /** How many elements have been consumed. */
  position = 0;
  /** The earliest position that is still needed, if that is before `position`. */
  kept = NOWHERE;

  step = 0;
  roundStart = 0;
  /** Where the prefix starts. It ends at `position`, and is made only when it is needed. */
  start = 0;
  prefix: T[] | undefined;
  /** The state of the take or pattern that is under way, and where the longest match so far ends. */
  state: unknown;
  matched = NOWHERE;
  outcome: Explanation<T> | undefined;

  /** The next element has not come, and may yet. */
  get isWaiting(): boolean {
    return this.position >= this.length && !this.isEnded;
  }

  /** Whether the element `ahead` places on has come. */
  has(ahead = 0): boolean {
    return this.position + ahead < this.length;
  }

  peek(ahead = 0): T {
    return this.items[this.position + ahead - this.offset];
  }

  skip(count = 1): void {
    this.position += count;
  }

  append(x: T): void {
    let end = this.length - this.offset;
    if (end >= BATCH && end === this.items.length) end -= this.#forget(end);
    this.items[end] = x;
    this.length++;
  }

  /** Moving the remainder down only once half is dead keeps both time and space linear. */
  #forget(end: number): number {
    const dead = (this.kept === NOWHERE ? this.position : this.kept) - MARGIN - this.offset;
    if (dead * 2 < end) return 0;
    const { items } = this;
    for (let i = dead; i < end; i++) items[i - dead] = items[i];
    this.offset += dead;
    return dead;
  }

  /** The elements between two positions, as far as they have come. */
  slice(from: number, to: number): T[] {
    return between(this.items, from - this.offset, Math.min(to, this.length) - this.offset);
  }
}

/** As `slice`, but a plain array whatever `xs` is. */
export function between<T>(xs: ArrayLike<T>, from: number, to: number): T[] {
  const count = Math.min(to, xs.length) - from;
  // An array that grows starts with room for 17, which costs a short prefix more than all else.
  const items = new Array<T>(count > 0 && count < 17 ? count : 0);
  for (let i = 0; i < count; i++) items[i] = xs[from + i];
  return items;
}

/** What a thread has read: a run or, for compiled code that reads it in place, an array. */
export type Seen<T> = Run<T> | ArrayLike<T>;

export const sliceOf = <T>(seen: Seen<T>, from: number, to: number): T[] =>
  seen instanceof Run ? seen.slice(from, to) : between(seen, from, to);
