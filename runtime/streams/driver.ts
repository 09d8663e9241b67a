// The sync driver: makes a stage of a pass, and a collector of a fold.
import { cursor, DONE, feed, isDone, Lazy, planOf, type Cursor, type Done, type Plan } from "./cursor.js";
import type { Driver, Pass, Sink, StartFold, StartPass } from "./sinks.js";
import type { Collector, Stage } from "./types.js";

export const SYNC: Driver = { isAsync: false, feed, inTurn: (items, f, finish) => finish(items.map(f)) };

/** Catches what a pass gives for one element, so that it can be pulled. */
export class Slot<T> implements Sink<T> {
  #value: T | Done = DONE;

  push(x: T): boolean {
    this.#value = x;
    return false;
  }

  take(): T | Done {
    const x = this.#value;
    this.#value = DONE;
    return x;
  }
}

class PassCursor<T, U> implements Cursor<U> {
  readonly #source: Cursor<T>;
  readonly #slot = new Slot<U>();
  readonly #pass: Pass<T, U>;
  #rest: Cursor<U> | undefined;

  constructor(xs: Iterable<T>, start: StartPass<T, U>) {
    this.#source = cursor(xs);
    this.#pass = start(this.#slot, SYNC);
  }

  next(): U | Done {
    if (this.#rest) return this.#rest.next();
    const pass = this.#pass;
    while (!pass.isOver) {
      const x = this.#source.next();
      if (isDone(x)) return pass.rest ? (this.#rest = cursor(pass.rest() as U[])).next() : DONE;
      pass.push(x);
      const y = this.#slot.take();
      if (!isDone(y)) return y;
    }
    this.close();
    return DONE;
  }

  close(): void {
    this.#source.close();
  }
}

export class Staged<T, U> implements Plan<U> {
  constructor(
    readonly source: Iterable<T>,
    readonly start: StartPass<T, U>,
  ) {}

  open(): Cursor<U> {
    return new PassCursor(this.source, this.start);
  }

  run(sink: Sink<U>): boolean {
    const pass = this.start(sink, SYNC);
    if (pass.isOver || feed(this.source, pass)) return !pass.isOver;
    return pass.rest ? feed(pass.rest() as U[], sink) : false;
  }
}

export const stage =
  <T, U>(start: StartPass<T, U>): Stage<T, U> =>
  (xs) =>
    new Lazy(new Staged(xs, start));

/** `xs`, of which no more than `limit` elements will be read. */
export function limited<T>(xs: Iterable<T>, limit: number): Iterable<T> {
  const plan = planOf(xs);
  return plan instanceof Staged && plan.start.keeping ? stage<unknown, T>(plan.start.keeping(limit))(plan.source) : xs;
}

// Registered, so that collectors from another copy of the package are understood.
export const FOLD = /* @__PURE__ */ Symbol.for("stream-macros.fold");
export const ASYNC_FOLD = /* @__PURE__ */ Symbol.for("stream-macros.async-fold");

/** A collector of ours carries its fold, for `aggregate` and `aggregateBy` to run. */
export interface Marked<T, R> {
  [FOLD]?: StartFold<T, R>;
  [ASYNC_FOLD]?: StartFold<T, R>;
}

export function collector<T, R>(start: StartFold<T, R>): Collector<T, R> {
  const collect = (xs: Iterable<T>): R => {
    const fold = start(SYNC);
    feed(xs, fold);
    return fold.result();
  };
  (collect as Marked<T, R>)[FOLD] = start;
  return collect;
}
