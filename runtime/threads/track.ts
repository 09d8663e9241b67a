// What compiled code keeps of the usual pushed thread: one pattern that never goes back, and its guards.
import type { Explanation } from "./explanation.js";
import type { KeyedRound } from "./round.js";
import { Run } from "./run.js";

/** For a monitor. */
export class Track<T> extends Run<T> {
  override state = 0;

  override append(x: T): void {
    this.items[this.length++ - this.offset] = x;
  }

  /** Begins the next round, with the latest element if that has not been consumed. Says whether there is work to do. */
  again(): boolean {
    const isLeft = this.position < this.length;
    if (isLeft) this.items[0] = this.peek();
    this.state = 0;
    this.start = this.offset = this.position;
    return isLeft || this.isEnded;
  }
}

interface Cell<T> {
  readonly element: T;
  readonly before: Cell<T> | undefined;
}

/** For `violations`. Its elements are a chain: with many rounds open, that takes half the time of arrays. */
export class KeyedTrack<T, K> implements KeyedRound<T, K> {
  state = 0;
  position = 0;
  length = 0;
  isEnded = false;
  outcome: Explanation<T> | undefined;
  key: K | undefined;
  time = 0;
  slot = 0;
  #last: Cell<T> | undefined;
  #firstPlace = 0;
  #lastPlace = 0;
  #lastTime = 0;

  get isReusable(): boolean {
    return false;
  }

  peek(): T {
    return this.#last!.element;
  }

  add(x: T, place: number): void {
    if (this.length === 0) this.#firstPlace = place;
    this.#lastPlace = place;
    this.#last = { element: x, before: this.#last };
    this.length++;
  }

  stamp(time: number): void {
    if (this.length === 1) this.time = time;
    this.#lastTime = time;
  }

  /** Only of the first element and the latest. */
  placeOf(position: number): number {
    return position === 0 ? this.#firstPlace : this.#lastPlace;
  }

  slice(from: number, to: number): T[] {
    const elements: T[] = [];
    for (let cell = this.#last, at = this.length - 1; at >= from; cell = cell!.before, at--) {
      if (at < to) elements.push(cell!.element);
    }
    return elements.reverse();
  }

  restart(from: number): void {
    this.length = from < this.length ? 1 : 0;
    if (this.length === 0) return;
    this.#last = { element: this.peek(), before: undefined };
    this.#firstPlace = this.#lastPlace;
    this.time = this.#lastTime;
    this.state = this.position = 0;
    this.outcome = undefined;
  }
}
