import type { Event } from "./inputs.js";

const LETTERS = { begin: "b", write: "w", commit: "c", rollback: "r" };

export const transactions = (log: Event[]): boolean =>
  /^(?:bw*[cr])*$/.test(log.map(({ type }) => LETTERS[type]).join(""));
