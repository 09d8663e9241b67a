// All that `violations` does but run its thread: a round for each key, timeouts, and which failures are reported.
//
// Its user hands it elements, and runs each round that it is handed back: `add`, then `next` until there is none.
// A round that has come to an outcome goes to `settle`.
import { complaint } from "../streams/checks.js";
import { HashMap } from "../values/hash-map.js";
import { isObject } from "../values/shape.js";
import { Deadlines } from "./deadlines.js";
import type { Failure, Violation } from "./explanation.js";
import { Round } from "./round.js";

/** A few short rounds are used again, so that a steady stream makes no garbage. */
const MOST_SPARE = 32;

/** How many keys must fail, over more than `within`, before those that failed earlier still are forgotten. */
const MOST_QUIET = 10_000;

export class Watch<T, K> {
  readonly #repeats: boolean;
  readonly #within: number;
  /** Hashing is spared where `equal` is what a `Map` does anyway. */
  readonly #byValue = new Map<K, Round<T, K>>();
  readonly #byContent = new HashMap<K, Round<T, K>>();
  readonly #deadlines: Deadlines<Round<T, K>> | undefined;
  readonly #spare: Round<T, K>[] = [];
  /** The keys whose last round failed or, without `repeat`, that are finished; and the generation before. */
  #quiet = new HashMap<K, true>();
  #quietBefore = new HashMap<K, true>();
  #quietSince = -Infinity;
  /** The rounds to run before another element is looked at, the next one last. */
  #due: Round<T, K>[] = [];
  /** The element that has timed some rounds out, until they are dealt with. */
  #held: [x: T, key: K, time: number] | undefined;
  /** How many elements there have been, without that one. */
  count = 0;
  isEnded = false;

  constructor(repeats: boolean, within?: number) {
    this.#repeats = repeats;
    this.#within = within ?? Infinity;
    this.#deadlines = within === undefined ? undefined : new Deadlines();
  }

  add(x: T, key: K, when?: unknown): Round<T, K> | undefined {
    if (this.#deadlines === undefined) return this.#feed(x, key);
    const time = checkTime(when);
    for (let round; (round = this.#deadlines.earliest) && time - round.time > this.#within; ) {
      this.#deadlines.remove(round);
      this.#due.push(round);
    }
    if (this.#due.length === 0) return this.#feedAt(x, key, time);
    this.#held = [x, key, time];
    return this.#endDue();
  }

  end(): Round<T, K> | undefined {
    this.isEnded = true;
    this.#due = [...this.#byValue.values(), ...this.#byContent.values()];
    return this.#endDue();
  }

  next(): Round<T, K> | undefined {
    if (this.#due.length > 0) return this.#due.pop();
    const held = this.#held;
    if (held === undefined) return undefined;
    this.#held = undefined;
    return this.#feedAt(...held);
  }

  #endDue(): Round<T, K> | undefined {
    for (const round of this.#due) round.isEnded = true;
    return this.#due.sort((a, b) => b.places[0] - a.places[0]).pop();
  }

  #feed(x: T, key: K): Round<T, K> | undefined {
    const round = this.#roundsOf(key).get(key) ?? this.#open(key);
    round?.add(x, this.count);
    this.count++;
    return round;
  }

  #feedAt(x: T, key: K, time: number): Round<T, K> | undefined {
    const round = this.#feed(x, key);
    if (round) (round.times ??= [])[round.length - 1] = time;
    if (round?.length === 1) this.#deadlines!.add(round);
    return round;
  }

  #roundsOf(key: K): Map<K, Round<T, K>> {
    return isObject(key) ? this.#byContent : this.#byValue;
  }

  #open(key: K): Round<T, K> | undefined {
    if (!this.#repeats && this.#quiet.has(key)) return undefined;
    const round = this.#spare.pop() ?? new Round<T, K>();
    round.key = key;
    this.#roundsOf(key).set(key, round);
    return round;
  }

  /** Gives the report of a round that has an outcome, if it is to have one. */
  settle(round: Round<T, K>): Violation<T, K> | undefined {
    const outcome = round.outcome!;
    if (!outcome.ok) return this.#fail(round, outcome);
    if (!this.#repeats) this.#quiet.set(round.key!, true);
    else if (this.#quiet.size + this.#quietBefore.size > 0) this.#wake(round.key!);
    this.#goOn(round, round.position);
    return undefined;
  }

  /** Says whether the key was quiet. */
  #wake(key: K): boolean {
    return this.#quiet.delete(key) || this.#quietBefore.delete(key);
  }

  #fail(round: Round<T, K>, failure: Failure<T>): Violation<T, K> | undefined {
    const key = round.key as K;
    // A guard finds fault with its prefix; anything else, with the element that comes next.
    const isConsumed = failure.reason === "guard" && round.position > failure.index;
    const offender = isConsumed ? round.position - 1 : round.position;
    const isEcho = this.#wake(key) && offender === 0;
    const report = isEcho ? undefined : this.#report(round, failure);
    if (this.#repeats && round.times) this.#forgetOldFailures(round.time);
    this.#quiet.set(key, true);
    this.#goOn(round, failure.reason === "guard" ? Math.max(round.position, 1) : offender + 1);
    return report;
  }

  #report({ key, places, length }: Round<T, K>, failure: Failure<T>): Violation<T, K> {
    const placeOf = (position: number): number => (position < length ? places[position] : this.count);
    return {
      key,
      ...failure,
      ...(this.#held && { reason: "timeout" }),
      index: placeOf(failure.index),
      ...(failure.reason === "pattern" && { at: placeOf(failure.at) }),
    } as Violation<T, K>;
  }

  /** Keys that time out seldom come back, and must not add up. */
  #forgetOldFailures(time: number): void {
    if (this.#quiet.size < MOST_QUIET || !(time - this.#quietSince > this.#within)) return;
    this.#quietBefore = this.#quiet;
    this.#quiet = new HashMap();
    this.#quietSince = time;
  }

  /** The elements from position `from` on were only looked at, and start the key's next round. */
  #goOn(round: Round<T, K>, from: number): void {
    const deadlines = round.isEnded ? undefined : this.#deadlines;
    deadlines?.remove(round);
    round.restart(this.#repeats ? from : round.length);
    if (round.length > 0) {
      deadlines?.add(round);
      this.#due.push(round);
      return;
    }
    this.#roundsOf(round.key!).delete(round.key!);
    round.key = undefined;
    round.isEnded = false;
    if (this.#spare.length < MOST_SPARE && round.items.length <= MOST_SPARE) this.#spare.push(round);
  }
}

function checkTime(time: unknown): number {
  const number = time instanceof Date ? time.getTime() : time;
  if (typeof number === "number" && number === number) return number;
  throw new TypeError(complaint("violations", "a number or a valid Date from time", time));
}
