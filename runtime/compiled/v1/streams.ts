import { ASYNC } from "../../async/driver.js";
import { startPart } from "../../streams/aggregates.js";
import { isIndexed } from "../../streams/cursor.js";
import { SYNC } from "../../streams/driver.js";
import type { Fold } from "../../streams/sinks.js";

export { concurrently } from "../../async/concurrent.js";
export { abandonAsync, asAsync, AsyncCursor, AsyncLazy, closeAsync, isThenable } from "../../async/cursor.js";
export { generate } from "../../async/generate.js";
export { AsyncGroups } from "../../async/groups.js";
export { sortAsync } from "../../async/sort.js";
export { watch, watchEach } from "../../async/watch.js";
export { grow, trim } from "../../streams/buffers.js";
export {
  checkCount,
  checkEntry,
  checkFunction,
  checkNumber,
  checkOptionalFunction,
  checkRange,
  checkSeparator,
  checkStart,
  checkStep,
  notAByte,
  notSummable,
} from "../../streams/checks.js";
export { abandon, checkAttached, close, isDone, isIndexed, Lazy, plainCursor as cursor } from "../../streams/cursor.js";
export { add } from "../../streams/folds.js";
export { Groups } from "../../streams/groups.js";
export { checkSortKey } from "../../streams/ordering.js";
export { isNew } from "../../streams/passes.js";
export { rankOf } from "../../streams/ranks.js";
export { Sorter } from "../../streams/sorter.js";
export { HashMap } from "../../values/hash-map.js";

/** How much room to make for a result of about `length` elements. Bounded, since the loop may stop far short. */
export const room = (length: number): number => (length > 0 ? Math.min(Math.ceil(length), 2 ** 25) : 0);

export const lengthOf = (xs: unknown): number => (isIndexed(xs) ? xs.length : 0);

/** Opens the plain parts of a `zip` ahead of their first pull. */
export function start(...cursors: { start?(): void }[]): void {
  for (const part of cursors) part.start?.();
}

/** Starts a part of an aggregate that is known only at run time. */
export const startFold = (part: (xs: unknown[]) => unknown): Fold<unknown, unknown> => startPart(part, SYNC);

export const startAsyncFold = (part: (xs: unknown[]) => unknown): Fold<unknown, unknown> => startPart(part, ASYNC);
