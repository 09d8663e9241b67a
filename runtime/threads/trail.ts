import { NOWHERE } from "./run.js";

/** The furthest point at which a pattern could have gone on and did not, and what each that stopped there expected. */
export class Trail {
  at = NOWHERE;
  // Labels are wanted only after a failure, so what is kept is the means to find them. The lists are used again.
  readonly #finders: ((state: never) => readonly string[])[] = [];
  readonly #states: unknown[] = [];
  #count = 0;

  reach<S>(at: number, expectedIn: (state: S) => readonly string[], state: S): void {
    if (at < this.at) return;
    if (at > this.at) this.#count = 0;
    this.at = at;
    this.#finders[this.#count] = expectedIn;
    this.#states[this.#count++] = state;
  }

  get expected(): string[] {
    return [...new Set(this.#finders.slice(0, this.#count).flatMap((find, k) => find(this.#states[k] as never)))];
  }
}
