import { assertStreamThread, count, either, end, explainStreamThread, many, monitor, repeat } from "stream-macros";
import { sequence, streamPipe, streamThread, toArray, violations, type Pattern } from "stream-macros";
import { events, TIMEOUT, type Event } from "./inputs.js";

const transaction: Pattern<Event> = sequence(
  { type: "begin" },
  many({ type: "write" }),
  either({ type: "commit" }, { type: "rollback" }),
);

export const transactions = (log: Event[]) => streamThread(log, transaction, repeat);

export const guarded = (log: Event[]) => streamThread(log, transaction, (tx) => tx.length <= 100, repeat);

export const whole = (log: Event[]) => streamThread(log, many(transaction), end);

export const generated = (length: number) => streamThread(events(length, 1), transaction, repeat);

export const explained = (log: Event[]) => explainStreamThread(log, transaction, repeat).ok;

export function asserted(log: Event[]): boolean {
  assertStreamThread(log, transaction, repeat);
  return true;
}

export function monitored(log: Event[]): boolean {
  const protocol = monitor<Event>(transaction, repeat);
  for (let i = 0; i < log.length; i++) if (protocol.push(log[i])) return false;
  return protocol.end().ok;
}

export const interleaved = (log: Event[]) =>
  streamPipe(log, violations({ by: (e) => e.id }, transaction, repeat), toArray());

export const timed = (log: Event[]) =>
  streamPipe(
    log,
    violations({ by: (e) => e.id, within: TIMEOUT, time: (e) => e.time }, transaction, repeat),
    toArray(),
  );

export const endless = (length: number) =>
  streamPipe(events(length, 1000), violations({ by: (e) => e.id }, transaction, repeat), count());
