// What a thread means: a row of steps, each of which holds or ends the thread. The interpreter runs this row, whether
// its elements are pulled, awaited or pushed, and the transformer prints it.

export type Reason = "guard" | "end" | "more" | "no-progress" | "pattern";

/** `taker` is a take of any other sort: by a function or, in the transformer, of a sort that is not yet known. */
export type Kind = "count" | "while" | "taker" | "pattern" | "guard" | "end" | "more" | "repeat";

export interface Step<C> {
  /**
   * What must hold. A take always does, and a pattern if it has a match; both replace the prefix. `repeat` holds if
   * the round has consumed something.
   */
  readonly kind: Kind;
  /** The clause that it comes from, and that clause's position. */
  readonly clause: C;
  readonly position: number;
  /** What the thread answers if it does not hold: a failure for this reason or, without one, success. */
  readonly reason: Reason | undefined;
  /** The guards that see the prefix which it makes. */
  readonly guards: C[];
}

export interface Automaton<C> {
  readonly steps: readonly Step<C>[];
  /** After the last step comes the first, with an empty prefix. Otherwise the thread has passed. */
  readonly repeats: boolean;
}

export const makesPrefix = (kind: Kind): boolean =>
  kind === "count" || kind === "while" || kind === "taker" || kind === "pattern";

export function automatonOf<C extends { readonly kind: Kind }>(clauses: readonly C[]): Automaton<C> {
  const steps: Step<C>[] = [];
  const repeats = clauses.at(-1)!.kind === "repeat";
  let guards: C[] = [];
  clauses.forEach((clause, position) => {
    const { kind } = clause;
    const isTake = makesPrefix(kind) && kind !== "pattern";
    // A take that finds the stream ended passes the thread. So does a round, where there is a pattern.
    const startsWholeRound = position === 0 && repeats && clauses.some((each) => each.kind === "pattern");
    if (startsWholeRound || (isTake && steps.at(-1)?.kind !== "more")) {
      steps.push({ kind: "more", clause, position, reason: undefined, guards: [] });
    }
    if (kind === "guard") guards.push(clause);
    const reason = isTake ? undefined : kind === "repeat" ? "no-progress" : (kind as Reason);
    steps.push({ kind, clause, position, reason, guards: makesPrefix(kind) ? (guards = []) : [] });
  });
  return { steps, repeats };
}
