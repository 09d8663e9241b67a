// By hand, with less to say: a report has no elements, so an open round is only a number.
import type { Event } from "./inputs.js";

export function interleaved(log: Event[]): { key: number; index: number }[] {
  const open = new Map<number, number>();
  const faults = [];
  for (let i = 0; i < log.length; i++) {
    const { id: key, type } = log[i];
    const index = open.get(key);
    if (index === undefined) {
      if (type === "begin") open.set(key, i);
      else faults.push({ key, index: i });
    } else if (type !== "write") {
      open.delete(key);
      if (type === "begin") faults.push({ key, index });
    }
  }
  return [...faults, ...Array.from(open, ([key, index]) => ({ key, index }))];
}
