import type { Matcher } from "./patterns/matcher.js";
import { NOWHERE } from "./run.js";

type State = ReturnType<Matcher["start"]>;

/** The furthest point at which a pattern could have gone on and did not, and what each that stopped there expected. */
export class Trail {
  at = NOWHERE;
  // Labels are wanted only after a failure, so what is kept is the means to find them. The list is used again.
  readonly #stops: (() => readonly string[])[] = [];
  #count = 0;

  reach(at: number, expected: () => readonly string[]): void {
    if (at < this.at) return;
    if (at > this.at) this.#count = 0;
    this.at = at;
    this.#stops[this.#count++] = expected;
  }

  reachState(at: number, matcher: Matcher, state: State): void {
    this.reach(at, () => matcher.expected(state));
  }

  get expected(): string[] {
    return [...new Set(this.#stops.slice(0, this.#count).flatMap((labels) => labels()))];
  }
}
