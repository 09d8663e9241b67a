import { seededIntegers } from "../random.js";

export interface Event {
  readonly type: "begin" | "write" | "commit" | "rollback";
  readonly id: number;
  readonly time: number;
}

/** No transaction of these logs takes this long, unless it has lost its end. */
export const TIMEOUT = 100_000;

/**
 * Whole transactions, `open` of them at a time, for about `count` events. Every `lossEvery`th loses its end.
 * Their lengths are regular, since mispredicted branches would slow the baseline too and hide what the macro adds.
 */
export function* events(count: number, open: number, lossEvery = Infinity): Generator<Event> {
  const draw = seededIntegers();
  const running = Array.from({ length: open }, (_slot, id) => ({ id, sent: 0 }));
  for (let time = 0, nextId = open; running.length > 0; time++) {
    const slot = draw(running.length);
    const { id, sent } = running[slot];
    running[slot].sent++;
    if (sent <= id % 8) {
      yield { type: sent === 0 ? "begin" : "write", id, time };
      continue;
    }
    if ((id + 1) % lossEvery !== 0) yield { type: id % 16 === 0 ? "rollback" : "commit", id, time };
    if (time < count) running[slot] = { id: nextId++, sent: 0 };
    else running.splice(slot, 1);
  }
}
