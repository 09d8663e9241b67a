import type { Outcome } from "./protocol.js";

let verdict: Outcome | undefined;

/** Ends the run. The first outcome stands, even if the user's code catches what is thrown. */
export function stop(outcome: Outcome): never {
  verdict ??= outcome;
  throw new Error("The run has ended.");
}

export function refuse(reason: string): never {
  stop({ kind: "refused", reason });
}

export function takeVerdict(): Outcome | undefined {
  const taken = verdict;
  verdict = undefined;
  return taken;
}
