import { AsyncLocalStorage } from "node:async_hooks";
import { isPromise } from "node:util/types";
import { checkFunction, checkOptionalFunction } from "../streams/checks.js";
import { oneLine, widthOf } from "./layout.js";

/** What {@link timed} reports. */
export interface Timing {
  readonly source: string;
  readonly ms: number;
  /** In the order that they were first reached. */
  readonly blocks: readonly BlockTiming[];
}

/** All the calls of {@link timeBlock} that have one source text. */
export interface BlockTiming {
  readonly source: string;
  readonly calls: number;
  /** How long at least one of the calls was under way, so recursion and overlap are not counted twice. */
  readonly ms: number;
}

export type Reporter = (timing: Timing) => void;

interface Tally {
  calls: number;
  running: number;
  since: number;
  ms: number;
}

/** One for each `timed` that is under way around the current code, by source text. */
type Sheets = readonly Map<string, Tally>[];

const LONGEST_SOURCE = 80;

/** Shared, so that the ESM and CommonJS builds see each other's blocks. */
function storage(): AsyncLocalStorage<Sheets> {
  const shared = globalThis as Record<symbol, AsyncLocalStorage<Sheets> | undefined>;
  return (shared[Symbol.for("stream-macros.timing.v1")] ??= new AsyncLocalStorage());
}

/**
 * Runs `action`, and reports how long it took and how long each {@link timeBlock} beneath it did. If it gives a
 * promise, the report waits for that. A throw is reported too. The report goes to standard error by default.
 *
 * @example
 * const rows = await timed(() => loadAll(files));
 */
export function timed<T>(action: () => T, report?: (timing: Timing) => void): T {
  return timedAs(undefined, action, report);
}

/**
 * Runs `action`, and adds its time to the report of each {@link timed} around it. Outside any, it only runs.
 *
 * @example
 * const parse = (text: string) => timeBlock(() => JSON.parse(text));
 */
export function timeBlock<T>(action: () => T): T {
  return timeBlockAs(undefined, action);
}

export function timedAs<T>(source: string | undefined, action: () => T, report?: Reporter): T {
  checkFunction(action, "timed");
  checkOptionalFunction(report, "timed");
  const sheet = new Map<string, Tally>();
  const sheets = [...(storage().getStore() ?? []), sheet];
  const start = performance.now();
  return andThen(
    () => storage().run(sheets, action),
    () => {
      const now = performance.now();
      const blocks = [...sheet].map(([source, { calls, running, since, ms }]) => ({
        source,
        calls,
        ms: running > 0 ? ms + now - since : ms,
      }));
      (report ?? print)({ source: source ?? textOf(action), ms: now - start, blocks });
    },
  );
}

export function timeBlockAs<T>(source: string | undefined, action: () => T): T {
  checkFunction(action, "timeBlock");
  const sheets = storage().getStore();
  if (!sheets) return action();
  const key = source ?? textOf(action);
  const start = performance.now();
  const tallies = sheets.map((sheet) => {
    const tally = sheet.get(key) ?? { calls: 0, running: 0, since: 0, ms: 0 };
    sheet.set(key, tally);
    tally.calls++;
    if (tally.running++ === 0) tally.since = start;
    return tally;
  });
  return andThen(action, () => {
    const now = performance.now();
    for (const tally of tallies) if (--tally.running === 0) tally.ms += now - tally.since;
  });
}

/**
 * Only a real promise is waited for: calling another object's `then` may start work, as a query builder's does.
 * It may be of another realm, as Node's own are under Jest.
 */
function andThen<T>(action: () => T, finish: () => void): T {
  let result: T | undefined;
  try {
    result = action();
    // A new promise, so that a rejection which nobody handles is still noticed.
    return isRealPromise(result) ? (result.finally(finish) as T) : result;
  } finally {
    if (!isRealPromise(result)) finish();
  }
}

const isRealPromise = (value: unknown): value is Promise<unknown> => value instanceof Promise || isPromise(value);

const textOf = (action: () => unknown): string => Function.prototype.toString.call(action);

function print({ source, ms, blocks }: Timing): void {
  const total = ms.toFixed(1);
  const counts = blocks.map(({ calls }) => `${calls}×`);
  const width = widthOf(counts);
  const lines = blocks.map(
    (block, i) =>
      `${block.ms.toFixed(1).padStart(total.length)} ms    ${counts[i].padStart(width)} ` +
      oneLine(block.source, LONGEST_SOURCE),
  );
  console.error("%s", [`${total} ms  ${oneLine(source, LONGEST_SOURCE)}`, ...lines].join("\n"));
}
