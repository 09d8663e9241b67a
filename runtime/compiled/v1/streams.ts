import { isIndexed } from "../../streams/cursor.js";

export { abandonAsync, asAsync, AsyncCursor, AsyncLazy, closeAsync, isThenable } from "../../async/cursor.js";
export { AsyncGroups } from "../../async/groups.js";
export { grow, trim } from "../../streams/buffers.js";
export {
  checkCount,
  checkEntry,
  checkFunction,
  checkOptionalFunction,
  checkRange,
  checkSeparator,
  checkStart,
  checkStep,
  notAByte,
  notSummable,
} from "../../streams/checks.js";
export { add } from "../../streams/collectors.js";
export { abandon, close, isDone, isIndexed, Lazy, plainCursor as cursor } from "../../streams/cursor.js";
export { Groups } from "../../streams/groups.js";
export { isNew } from "../../streams/stages.js";

/** How much room to make for a result of about `length` elements. Bounded, since the loop may stop far short. */
export const room = (length: number): number => (length > 0 ? Math.min(Math.ceil(length), 2 ** 25) : 0);

export const lengthOf = (xs: unknown): number => (isIndexed(xs) ? xs.length : 0);

/** Opens the plain parts of a `zip` ahead of their first pull. */
export function start(...cursors: { start?(): void }[]): void {
  for (const part of cursors) part.start?.();
}
