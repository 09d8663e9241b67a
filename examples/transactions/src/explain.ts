import { end, every, explainStreamThread, more, nonEmpty, take, takeWhile, type Clause } from "stream-macros";
import type { Event } from "./log.js";

// The rule of shape.ts as data, with what it means for each clause to fail. Only bad transactions come this way.
const RULE: [clause: Clause<Event>, fault?: string][] = [
  [take(1)],
  [every((event) => event.kind === "begin"), "has no begin"],
  [more, "stops after its begin"],
  [takeWhile((event) => event.kind === "post")],
  [nonEmpty, "posts nothing"],
  [more, "is never committed"],
  [take(1)],
  [every((event) => event.kind === "commit"), "begins again"],
  [end, "goes on after its commit"],
];

/** Where a transaction first goes wrong, and how. */
export function explain(events: Event[]): string | undefined {
  const outcome = explainStreamThread(events, ...RULE.map(([clause]) => clause));
  if (outcome.ok) return undefined;
  const { reason, clause, index, prefix } = outcome;
  // A guard fails on its prefix; `end` and `more` fail on what follows it.
  const { line, transaction } = events[reason === "guard" ? index : index + prefix.length] ?? events.at(-1);
  return `line ${line}: ${transaction} ${RULE[clause][1]}`;
}
