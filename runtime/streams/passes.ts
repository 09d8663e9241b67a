// The stages that see one element at a time, for both entries. Each function checks its arguments at once.
import { HashSet } from "../values/hash-set.js";
import { checkCount, checkFunction, checkOptionalFunction } from "./checks.js";
import type { Asker, Driver, Flow, Pass, Sink, StartPass } from "./sinks.js";
import type { Callback } from "./types.js";

class Mapping<T, U> implements Asker<T, U> {
  index = 0;

  constructor(
    readonly f: Callback<T, U>,
    readonly next: Sink<U>,
  ) {}

  push(x: T): Flow {
    return this.next.push(this.ask(x));
  }

  ask(x: T): U {
    const { f } = this;
    return f(x, this.index++);
  }

  accept(_x: T, y: U): Flow {
    return this.next.push(y);
  }
}

class Filtering<T> implements Asker<T, unknown> {
  index = 0;

  constructor(
    readonly test: Callback<T, unknown>,
    readonly next: Sink<T>,
  ) {}

  push(x: T): Flow {
    return this.ask(x) ? this.next.push(x) : false;
  }

  ask(x: T): unknown {
    const { test } = this;
    return test(x, this.index++);
  }

  accept(x: T, passes: unknown): Flow {
    return passes ? this.next.push(x) : false;
  }
}

/** For the steps whose speed does not call for a class of their own. */
export class Asking<T, A> implements Asker<T, A> {
  index = 0;
  isOver = false;

  constructor(
    readonly f: Callback<T, A>,
    readonly accept: (x: T, answer: A) => Flow,
  ) {}

  push(x: T): Flow {
    return this.accept(x, this.ask(x));
  }

  ask(x: T): A {
    const { f } = this;
    return f(x, this.index++);
  }
}

class Taking<T> implements Pass<T, T> {
  isOver: boolean;

  constructor(
    private left: number,
    readonly next: Sink<T>,
  ) {
    this.isOver = left === 0;
  }

  push(x: T): Flow {
    const flow = this.next.push(x);
    return --this.left > 0 ? flow : this.end(flow);
  }

  end(flow: Flow): Flow {
    if (typeof flow !== "boolean") return flow.then((stops) => this.end(stops));
    this.isOver = !flow;
    return true;
  }
}

export const identity = <T>(x: T): T => x;

export function map<T, U>(f: Callback<T, U>): StartPass<T, U> {
  checkFunction(f, "map");
  return (next) => new Mapping(f, next);
}

export function filter<T>(test: Callback<T, unknown>): StartPass<T, T> {
  checkFunction(test, "filter");
  return (next) => new Filtering(test, next);
}

export const compact = <T>(): StartPass<T, T> => filter((x) => x !== undefined && x !== null);

/** It gives many elements for one, so each entry has its own way to pull it. */
export function flatMap<T, U>(f: Callback<T, Iterable<U>>): StartPass<T, U> {
  checkFunction(f, "flatMap");
  return (next, driver: Driver) => new Asking(f, (_x, inner) => driver.feed(inner, next));
}

export const take =
  <T>(count: number): StartPass<T, T> =>
  (next) =>
    new Taking(count, next);

export function takeWhile<T>(test: Callback<T, unknown>): StartPass<T, T> {
  checkFunction(test, "takeWhile");
  return (next) => {
    const pass: Asking<T, unknown> = new Asking(test, (x, passes) => (passes ? next.push(x) : (pass.isOver = true)));
    return pass;
  };
}

export function drop<T>(count: number): StartPass<T, T> {
  const dropped = checkCount(count, "drop");
  return filter((_x, index) => index >= dropped);
}

export function dropWhile<T>(test: Callback<T, unknown>): StartPass<T, T> {
  checkFunction(test, "dropWhile");
  return (next) => {
    let isPast = false;
    return new Asking<T, unknown>(
      (x, index) => !isPast && test(x, index),
      (x, passes) => (isPast = !passes) && next.push(x),
    );
  };
}

export function scan<T, A>(f: (accumulator: A, value: T, index: number) => A, initial: A): StartPass<T, A> {
  checkFunction(f, "scan");
  return (next) => {
    let accumulator = initial;
    return new Asking<T, A>(
      (x, index) => f(accumulator, x, index),
      (_x, result) => next.push((accumulator = result)),
    );
  };
}

export function tap<T>(f: Callback<T, unknown>): StartPass<T, T> {
  checkFunction(f, "tap");
  return (next) => new Asking(f, (x) => next.push(x));
}

export function distinct<T>(key?: Callback<T, unknown>): StartPass<T, T> {
  checkOptionalFunction(key, "distinct");
  return (next) => {
    const seen = new HashSet<unknown>();
    return new Asking<T, unknown>(key ?? identity, (x, answer) => isNew(seen, answer) && next.push(x));
  };
}

/** Adds `key`, hashing an object once, and says whether it was missing. */
export function isNew<K>(seen: HashSet<K>, key: K): boolean {
  if (typeof key === "object") return seen.size < seen.add(key).size;
  if (seen.has(key)) return false;
  seen.add(key);
  return true;
}

export function chunk<T>(size: number): StartPass<T, T[]> {
  const full = checkCount(size, "chunk", 1);
  return (next) => {
    let items: T[] = [];
    return {
      push(x) {
        if (items.push(x) < full) return false;
        const whole = items;
        items = [];
        return next.push(whole);
      },
      rest: () => (items.length > 0 ? [items] : []),
    };
  };
}

export function windows<T>(size: number): StartPass<T, T[]> {
  const full = checkCount(size, "windows", 1);
  return (next) => {
    const recent: T[] = [];
    return {
      push(x) {
        if (recent.push(x) > full) recent.shift();
        return recent.length === full && next.push(recent.slice());
      },
    };
  };
}

export function splitWhen<T>(test: (previous: T, next: T) => unknown): StartPass<T, T[]> {
  checkFunction(test, "splitWhen");
  return (next) => {
    let run: T[] = [];
    const accept = (x: T, splits: unknown): Flow => {
      if (!splits) return (run.push(x), false);
      const whole = run;
      run = [x];
      return next.push(whole);
    };
    const pass = new Asking<T, unknown>((x, index) => index > 0 && test(run[run.length - 1], x), accept);
    return Object.assign(pass, { rest: () => (run.length > 0 ? [run] : []) });
  };
}
