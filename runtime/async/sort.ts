import { isThenable } from "./cursor.js";
import type { Awaitable } from "./types.js";

/** What an array's `sort` does, for a comparison that may be promised: a stable merge sort, with `undefined` last. */
export async function sortAsync<T>(items: readonly T[], compare: (a: T, b: T) => Awaitable<number>): Promise<T[]> {
  let from: T[] = items.filter((x) => x !== undefined);
  for (let width = 1; width < from.length; width *= 2) {
    const merged: T[] = [];
    for (let start = 0; start < from.length; start += 2 * width) {
      const middle = Math.min(start + width, from.length);
      const end = Math.min(middle + width, from.length);
      let left = start;
      let right = middle;
      while (left < middle && right < end) {
        const order = compare(from[right], from[left]);
        merged.push((isThenable(order) ? await order : order) < 0 ? from[right++] : from[left++]);
      }
      while (left < middle) merged.push(from[left++]);
      while (right < end) merged.push(from[right++]);
    }
    from = merged;
  }
  while (from.length < items.length) from.push(undefined as never);
  return from;
}
