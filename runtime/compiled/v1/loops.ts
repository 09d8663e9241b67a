// What compiled loops need to read their sources, chunks and windows in place.

/** Whether `key` is the position of one of `length` elements. */
export const isIndex = (key: unknown, length: number): boolean =>
  typeof key === "number" && key >>> 0 === key && key < length;

/** The elements of `xs` from `start` up to `end`, as a plain array without holes, whatever `xs` is. */
export function slice<T>(xs: ArrayLike<T>, start: number, end: number): T[] {
  if (Array.isArray(xs) && xs.constructor === Array) {
    const copy = Array.prototype.slice.call(xs, start, end) as (T | undefined)[];
    if (!copy.includes(undefined)) return copy as T[];
  }
  const items: T[] = [];
  for (let i = start; i < end; i++) items.push(xs[i]);
  return items;
}
