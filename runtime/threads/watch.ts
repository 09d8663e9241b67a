// All that `violations` does but run its thread: a round for each key, timeouts, and which failures are reported.
//
// Its user hands it elements, and runs each round that it is handed back: `add`, then `next` until there is none.
// A round that has come to an outcome goes to `settle`.
import { complaint } from "../streams/checks.js";
import { HashMap } from "../values/hash-map.js";
import { isObject } from "../values/shape.js";
import { Deadlines } from "./deadlines.js";
import type { Failure, Violation } from "./explanation.js";
import type { KeyedRound } from "./round.js";

/** A few short rounds are used again, so that a steady stream makes no garbage. */
const MOST_SPARE = 32;

/** How many keys must fail, over more than `within`, before those that failed earlier still are forgotten. */
const MOST_QUIET = 10_000;

export class Watch<T, K, R extends KeyedRound<T, K>> {
  readonly #Round: new () => R;
  readonly #repeats: boolean;
  readonly #within: number;
  /** Hashing is spared where `equal` is what a `Map` does anyway. */
  readonly #byValue = new Map<K, R>();
  readonly #byContent = new HashMap<K, R>();
  readonly #deadlines: Deadlines<R> | undefined;
  readonly #spare: R[] = [];
  /** The keys whose last round failed or, without `repeat`, that are finished; and the generation before. */
  #quiet = new HashMap<K, true>();
  #quietBefore: HashMap<K, true> | undefined;
  #quietSince = -Infinity;
  #hasFailed = false;
  /** The rounds to run before another element is looked at, the next one last. */
  #due: R[] = [];
  /** The element that has timed some rounds out, until they are dealt with. */
  #held: [x: T, key: K, time: number] | undefined;
  /** How many elements there have been, without that one. */
  count = 0;
  isEnded = false;

  constructor(Round: new () => R, repeats: boolean, within?: number) {
    this.#Round = Round;
    this.#repeats = repeats;
    this.#within = within ?? Infinity;
    this.#deadlines = within === undefined ? undefined : new Deadlines();
  }

  add(x: T, key: K, when?: unknown): R | undefined {
    if (this.#deadlines === undefined) return this.#feed(x, key);
    const time = typeof when === "number" && when === when ? when : timeOfDate(when);
    return time - this.#deadlines.bound > this.#within ? this.#timeOut(x, key, time) : this.#feedAt(x, key, time);
  }

  #timeOut(x: T, key: K, time: number): R | undefined {
    for (let round; (round = this.#deadlines!.earliest()) && time - round.time > this.#within; ) {
      this.#deadlines!.remove(round);
      this.#due.push(round);
    }
    if (this.#due.length === 0) return this.#feedAt(x, key, time);
    this.#held = [x, key, time];
    return this.#endDue();
  }

  end(): R | undefined {
    this.isEnded = true;
    this.#due = [...this.#byValue.values(), ...this.#byContent.values()];
    return this.#endDue();
  }

  next(): R | undefined {
    if (this.#due.length > 0) return this.#due.pop();
    const held = this.#held;
    if (held === undefined) return undefined;
    this.#held = undefined;
    return this.#feedAt(...held);
  }

  #endDue(): R | undefined {
    for (const round of this.#due) round.isEnded = true;
    return this.#due.sort((a, b) => b.placeOf(0) - a.placeOf(0)).pop();
  }

  #feed(x: T, key: K): R | undefined {
    const round = this.#roundsOf(key).get(key) ?? this.#open(key);
    round?.add(x, this.count);
    this.count++;
    return round;
  }

  #feedAt(x: T, key: K, time: number): R | undefined {
    const round = this.#feed(x, key);
    round?.stamp(time);
    if (round?.length === 1) this.#deadlines!.add(round);
    return round;
  }

  #roundsOf(key: K): Map<K, R> {
    return isObject(key) ? this.#byContent : this.#byValue;
  }

  #open(key: K): R | undefined {
    if (!this.#repeats && this.#quiet.has(key)) return undefined;
    const round = this.#spare.pop() ?? new this.#Round();
    round.key = key;
    this.#roundsOf(key).set(key, round);
    return round;
  }

  /** Gives the report of a round that has an outcome, if it is to have one. */
  settle(round: R): Violation<T, K> | undefined {
    const outcome = round.outcome!;
    if (!outcome.ok) return this.#fail(round, outcome);
    if (!this.#repeats) this.#quiet.set(round.key!, true);
    else if (this.#hasFailed) this.#wake(round.key!);
    this.#goOn(round, round.position);
    return undefined;
  }

  /** Says whether the key was quiet. */
  #wake(key: K): boolean {
    return this.#quiet.delete(key) || !!this.#quietBefore?.delete(key);
  }

  #fail(round: R, failure: Failure<T>): Violation<T, K> | undefined {
    const key = round.key as K;
    // A guard finds fault with its prefix; anything else, with the element that comes next.
    const isConsumed = failure.reason === "guard" && round.position > failure.index;
    const offender = isConsumed ? round.position - 1 : round.position;
    const isEcho = this.#wake(key) && offender === 0;
    const report = isEcho ? undefined : this.#report(round, failure);
    if (this.#repeats && this.#deadlines) this.#forgetOldFailures(round.time);
    this.#quiet.set(key, true);
    this.#hasFailed = true;
    this.#goOn(round, failure.reason === "guard" ? Math.max(round.position, 1) : offender + 1);
    return report;
  }

  #report(round: R, failure: Failure<T>): Violation<T, K> {
    const placeOf = (position: number): number => (position < round.length ? round.placeOf(position) : this.count);
    return {
      key: round.key,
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
  #goOn(round: R, from: number): void {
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
    if (round.isReusable && this.#spare.length < MOST_SPARE) this.#spare.push(round);
  }
}

function timeOfDate(time: unknown): number {
  if (time instanceof Date && !Number.isNaN(time.getTime())) return time.getTime();
  throw new TypeError(complaint("violations", "a number or a valid Date from time", time));
}
