import type { Timed } from "./deadlines.js";
import type { Explanation } from "./explanation.js";
import { NOWHERE, Run } from "./run.js";

/** One round of one key, as a `Watch` sees it. Its positions count that key's elements, from the round's first. */
export interface KeyedRound<T, K> extends Timed {
  key: K | undefined;
  isEnded: boolean;
  readonly position: number;
  readonly length: number;
  readonly outcome: Explanation<T> | undefined;
  /** Once it is over, it is cheaper to use again than to replace. */
  readonly isReusable: boolean;
  /** `place` is the element's position in the whole stream. */
  add(x: T, place: number): void;
  /** Records the time of the element just added. */
  stamp(time: number): void;
  placeOf(position: number): number;
  /** Becomes the next round, which starts with the elements from position `from` on. */
  restart(from: number): void;
}

const LONGEST_REUSED = 32;

/** A round of any thread. */
export class Round<T, K> extends Run<T> implements KeyedRound<T, K> {
  key: K | undefined;
  slot = 0;
  readonly #places: number[] = [];
  #times: number[] | undefined;

  get time(): number {
    return this.#times![0];
  }

  get isReusable(): boolean {
    return this.items.length <= LONGEST_REUSED;
  }

  add(x: T, place: number): void {
    this.items[this.length] = x;
    this.#places[this.length++] = place;
  }

  stamp(time: number): void {
    (this.#times ??= [])[this.length - 1] = time;
  }

  placeOf(position: number): number {
    return this.#places[position];
  }

  restart(from: number): void {
    const { items, length } = this;
    const places = this.#places;
    const times = this.#times;
    for (let i = from; i < length; i++) {
      items[i - from] = items[i];
      places[i - from] = places[i];
      if (times) times[i - from] = times[i];
    }
    this.length = Math.max(length - from, 0);
    for (let i = this.length; i < length; i++) items[i] = undefined as T;
    this.position = this.step = this.start = 0;
    this.kept = this.matched = NOWHERE;
    this.prefix = this.state = this.outcome = undefined;
  }
}
