import { events, TIMEOUT, type Event } from "./inputs.js";

export function transactions(log: Event[]): boolean {
  let isOpen = false;
  for (let i = 0; i < log.length; i++) {
    const { type } = log[i];
    if (!isOpen) {
      if (type !== "begin") return false;
      isOpen = true;
    } else if (type !== "write") {
      if (type !== "commit" && type !== "rollback") return false;
      isOpen = false;
    }
  }
  return !isOpen;
}

export { transactions as asserted, transactions as explained, transactions as whole };

export function guarded(log: Event[]): boolean {
  let start = -1;
  for (let i = 0; i < log.length; i++) {
    const { type } = log[i];
    if (start < 0) {
      if (type !== "begin") return false;
      start = i;
    } else if (type !== "write") {
      if ((type !== "commit" && type !== "rollback") || i - start >= 100) return false;
      start = -1;
    }
  }
  return start < 0;
}

export function generated(length: number): boolean {
  let isOpen = false;
  for (const { type } of events(length, 1)) {
    if (!isOpen) {
      if (type !== "begin") return false;
      isOpen = true;
    } else if (type !== "write") {
      if (type !== "commit" && type !== "rollback") return false;
      isOpen = false;
    }
  }
  return !isOpen;
}

/** Keeps the open transaction, so that a failure can show it. */
class Protocol {
  readonly #round: Event[] = [];
  length = 0;

  push(event: Event): Event[] | undefined {
    const { type } = event;
    this.#round[this.length++] = event;
    if (this.length === 1 ? type === "begin" : type === "write") return undefined;
    if (this.length === 1 || (type !== "commit" && type !== "rollback")) return this.#round.slice(0, this.length);
    this.length = 0;
    return undefined;
  }
}

export function monitored(log: Event[]): boolean {
  const protocol = new Protocol();
  for (let i = 0; i < log.length; i++) if (protocol.push(log[i])) return false;
  return protocol.length === 0;
}

export interface Round {
  readonly key: number;
  readonly index: number;
  readonly prefix: Event[];
}

export function interleaved(log: Event[]): Round[] {
  const open = new Map<number, Round>();
  const faults: Round[] = [];
  for (let index = 0; index < log.length; index++) {
    const event = log[index];
    const { id: key, type } = event;
    const round = open.get(key);
    if (round === undefined) {
      if (type === "begin") open.set(key, { key, index, prefix: [event] });
      else faults.push({ key, index, prefix: [event] });
    } else if (type === "write") {
      round.prefix.push(event);
    } else {
      open.delete(key);
      if (type === "begin") faults.push({ ...round, prefix: [...round.prefix, event] });
    }
  }
  return [...faults, ...open.values()];
}

/** Relies on times that never go back, so that the Map's order is that of the deadlines. */
export function timed(log: Event[]): Round[] {
  const open = new Map<number, Round>();
  const faults: Round[] = [];
  let deadline = -Infinity;
  for (let index = 0; index < log.length; index++) {
    const event = log[index];
    const { id: key, type, time } = event;
    if (time > deadline) {
      deadline = time + TIMEOUT;
      for (const round of open.values()) {
        const due = round.prefix[0].time + TIMEOUT;
        if (time <= due) {
          deadline = due;
          break;
        }
        open.delete(round.key);
        faults.push(round);
      }
    }
    const round = open.get(key);
    if (round === undefined) {
      if (type === "begin") open.set(key, { key, index, prefix: [event] });
      else faults.push({ key, index, prefix: [event] });
    } else if (type === "write") {
      round.prefix.push(event);
    } else {
      open.delete(key);
      if (type === "begin") faults.push({ ...round, prefix: [...round.prefix, event] });
    }
  }
  return [...faults, ...open.values()];
}
