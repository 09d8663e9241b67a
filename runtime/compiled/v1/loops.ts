// What compiled loops need to read their sources, chunks and windows in place.
import { notSummable } from "../../streams/checks.js";
import {
  abandon,
  checkAttached,
  checkResult,
  close,
  finish,
  isDone,
  isIndexed,
  plainCursor,
} from "../../streams/cursor.js";
import type { Cursor } from "../../streams/cursor.js";
import { isNew } from "../../streams/passes.js";
import { HashSet } from "../../values/hash-set.js";

const SURROGATE = /[\ud800-\udfff]/;
const FIRST_STRETCH = 256;
const LONGEST_STRETCH = 2 ** 13;

/** As `isIndexed`, for a loop that reads to the end: it may search all of a string for surrogates. */
export const isIndexable = (xs: unknown): xs is ArrayLike<unknown> =>
  // Arrays come first and need no further call, since an inner loop asks this of each of many short ones.
  Array.isArray(xs)
    ? xs[Symbol.iterator] === Array.prototype[Symbol.iterator]
    : typeof xs === "string"
      ? !SURROGATE.test(xs)
      : isIndexed(xs);

/** The same for two that are read side by side, so only as far as the shorter goes. */
export function areIndexable(xs: unknown, ys: unknown): boolean {
  if (typeof xs !== "string" || typeof ys !== "string") return isIndexed(xs) && isIndexed(ys);
  return !SURROGATE.test(xs.slice(0, ys.length)) && !SURROGATE.test(ys.slice(0, xs.length));
}

/**
 * The elements of `xs` as runs that can be read by index, so that one loop over chunks serves every source. Each run
 * but the last has a multiple of `size` elements, and is good until the next is asked for.
 */
export function runs<T>(xs: Iterable<T>, size: number): Iterable<ArrayLike<T>> {
  if (typeof xs === "string") return runsOfText(xs, size) as Iterable<ArrayLike<T>>;
  if (isIndexed(xs)) return Array.isArray(xs) ? [xs] : whileAttached(xs as ArrayLike<T>);
  return new Batches(xs[Symbol.iterator](), size);
}

const runsOfText = (text: string, size: number): Iterable<ArrayLike<string>> =>
  text.length <= FIRST_STRETCH && !SURROGATE.test(text) ? [text] : stretches(text, size);

function* whileAttached<T>(xs: ArrayLike<T>): Generator<ArrayLike<T>, void> {
  yield xs;
  checkAttached(xs);
}

/** They grow, so that a loop which stops early has searched little more than it has read. */
function* stretches(text: string, size: number): Generator<ArrayLike<string>, void> {
  for (let start = 0, end; start < text.length; start = end) {
    const length = Math.ceil(Math.min(start + FIRST_STRETCH, LONGEST_STRETCH) / size) * size || size;
    const stretch = text.slice(start, (end = start + length));
    if (!SURROGATE.test(stretch)) {
      yield stretch;
      continue;
    }
    const points: string[] = [];
    for (end = start; end < text.length && points.length < length;) {
      points.push(text.codePointAt(end)! > 0xffff ? text.slice(end, (end += 2)) : text[end++]);
    }
    yield points;
  }
}

/** Pulls `size` elements at a time into one array. It is its own iterator result, so it allocates nothing more. */
class Batches<T> implements Iterable<T[]> {
  readonly value: T[] = [];
  done = false;
  #isEnded = false;
  readonly #source: Iterator<T>;
  readonly #next: Iterator<T>["next"];
  readonly #size: number;

  constructor(source: Iterator<T>, size: number) {
    this.#source = source;
    this.#next = source.next;
    this.#size = size;
  }

  [Symbol.iterator](): Iterator<T[]> {
    return this as Iterator<T[]>;
  }

  next(): this {
    let length = 0;
    while (length < this.#size && !this.#isEnded) {
      const result = checkResult(Reflect.apply(this.#next, this.#source, []) as IteratorResult<T>);
      if (result.done) this.#isEnded = true;
      else this.value[length++] = result.value;
    }
    if (this.#isEnded) this.done = cut(this.value, length).length === 0;
    return this;
  }

  return(): this {
    if (!this.#isEnded) finish(this.#source);
    return this;
  }
}

/** Reads two streams as `zip` does. It is its own iterator, result and element, so it allocates nothing more. */
export class Pairs<A, B> {
  left: A | undefined;
  right: B | undefined;
  readonly value = this;
  done = false;
  readonly #xs: Cursor<A>;
  readonly #ys: Cursor<B>;

  constructor(xs: Iterable<A>, ys: Iterable<B>) {
    this.#xs = plainCursor(xs);
    this.#ys = plainCursor(ys);
  }

  [Symbol.iterator](): this {
    try {
      this.#xs.start?.();
      this.#ys.start?.();
    } catch (error) {
      abandon(this.#xs, this.#ys);
      throw error;
    }
    return this;
  }

  next(): this {
    try {
      this.done = isDone((this.left = this.#xs.next() as A)) || isDone((this.right = this.#ys.next() as B));
    } catch (error) {
      abandon(this.#xs, this.#ys);
      throw error;
    }
    return this.done ? this.return() : this;
  }

  return(): this {
    close(this.#xs, this.#ys);
    return this;
  }
}

/** `items`, shortened to `length`. */
export function cut<T>(items: T[], length: number): T[] {
  if (length < items.length) items.length = length;
  return items;
}

/** `length` elements of `xs` from `start` on, as a plain array without holes, whatever `xs` is. */
export function slice<T>(xs: ArrayLike<T>, start: number, length: number): T[] {
  if (Array.isArray(xs) && xs.constructor === Array) {
    const copy = Array.prototype.slice.call(xs, start, start + length) as (T | undefined)[];
    if (!copy.includes(undefined)) return copy as T[];
  }
  const items: T[] = [];
  for (let i = 0; i < length; i++) items.push(xs[start + i]);
  return items;
}

/** `slice(xs, start, length)[key]`. */
export const elementAt = (xs: ArrayLike<unknown>, start: number, length: number, key: unknown): unknown =>
  typeof key === "number" && key >>> 0 === key && key < length
    ? xs[start + key]
    : slice(xs, start, length)[key as number];

/** Moves the `kept` elements before `end` to the front, and gives where they end now. */
export function slide(items: unknown[], end: number, kept: number): number {
  for (let i = 0; i < kept; i++) items[i] = items[end - kept + i];
  return kept;
}

/** Whether `xs` can be read by index, its first `count` elements are numbers, and no input has a `valueOf` to run. */
export function startsWithNumbers(xs: unknown, count: number, ...inputs: unknown[]): boolean {
  if (!isIndexed(xs) || inputs.some((input) => Object(input) === input)) return false;
  for (let i = 0; i < count; i++) if (typeof xs[i] !== "number") return false;
  return true;
}

/** The elements of the windows of `xs` that have not been read in place, which is all but the first `start`. */
export const windowed = <T>(xs: Iterable<T> & ArrayLike<T>, start: number, size: number): Iterable<T> =>
  start === 0 ? xs : start + size > xs.length ? [] : elementsFrom(xs, start);

function* elementsFrom<T>(xs: ArrayLike<T>, start: number): Generator<T, void> {
  for (let i = start; i < xs.length; i++) yield xs[i];
  checkAttached(xs);
}

/** For an element that is no number, in a sum that starts from one. */
export function refuseAddend(x: unknown): never {
  throw notSummable(x, 0);
}

/** The keys that `distinct` has met. A plain `Set` is quicker, and does for all but objects. */
export class Seen {
  readonly #primitives = new Set<unknown>();
  #objects: HashSet<unknown> | undefined;

  /** Adds `key`, and says whether it was missing. */
  isNew(key: unknown): boolean {
    if (typeof key === "object") return isNew((this.#objects ??= new HashSet()), key);
    if (this.#primitives.has(key)) return false;
    this.#primitives.add(key);
    return true;
  }
}
