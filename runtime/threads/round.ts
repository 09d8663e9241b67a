import { NOWHERE, Run } from "./run.js";

/** One round of one key. Its positions count that key's elements, from the round's first. */
export class Round<T, K> extends Run<T> {
  key: K | undefined;
  /** For each element, its position in the whole stream and, if rounds can time out, its time. */
  readonly places: number[] = [];
  times: number[] | undefined;
  slot = 0;

  get time(): number {
    return this.times![0];
  }

  add(x: T, place: number): void {
    this.items[this.length] = x;
    this.places[this.length++] = place;
  }

  /** Becomes the next round, which starts with the elements from position `from` on. */
  restart(from: number): void {
    const { items, places, times, length } = this;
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
