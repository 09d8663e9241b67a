// The collectors that sort elements into groups, or run other collectors, for both entries.
import { HashMap } from "../values/hash-map.js";
import { checkFunction, checkOptionalFunction, complaint } from "./checks.js";
import { ASYNC_FOLD, FOLD, SYNC, type Marked } from "./driver.js";
import { AskingFold, count, Listing } from "./folds.js";
import type { Groups, Same } from "./groups.js";
import type { Driver, Flow, Fold, StartFold } from "./sinks.js";
import type { Callback } from "./types.js";

type Part<T, R> = ((xs: T[]) => R) & Marked<T, R>;

/** Starts a collector of ours. Any other function gets its elements as an array, at the end. */
export function startPart<T, R>(part: Part<T, R>, driver: Driver): Fold<T, R> {
  const start = (driver.isAsync && part[ASYNC_FOLD]) || part[FOLD];
  if (start) return start(SYNC);
  const listing = new Listing<T>();
  return { push: (x) => listing.push(x), result: () => part(listing.result()) };
}

/** Runs several folds side by side, until all have stopped. */
class Fanning<T> implements Fold<T, object> {
  readonly #open: (Fold<T, unknown> | undefined)[];
  #stopped = 0;

  constructor(
    readonly names: readonly PropertyKey[],
    readonly folds: readonly Fold<T, unknown>[],
    readonly driver: Driver,
  ) {
    this.#open = [...folds];
  }

  push(x: T, from = 0): Flow {
    for (let i = from; i < this.#open.length; i++) {
      const flow = this.#open[i]?.push(x);
      if (flow) return this.#resume(x, i, flow);
    }
    return this.#stopped > 0 && this.#stopped === this.#open.length;
  }

  #resume(x: T, i: number, flow: Flow): Flow {
    if (typeof flow !== "boolean") return flow.then((stops) => this.#resume(x, i, stops));
    if (flow) {
      this.#open[i] = undefined;
      this.#stopped++;
    }
    return this.push(x, i + 1);
  }

  result(): object {
    const named = (results: unknown[]): object => Object.fromEntries(this.names.map((name, i) => [name, results[i]]));
    return this.driver.inTurn(this.folds, (fold) => fold.result(), named);
  }
}

export function aggregate<T>(collectors: unknown): StartFold<T, object> {
  if (typeof collectors !== "object" || collectors === null || Array.isArray(collectors)) {
    throw new TypeError(complaint("aggregate", "an object of collectors", collectors));
  }
  const prototype: unknown = Object.getPrototypeOf(collectors);
  // In a literal, `__proto__: count()` makes no property, but it was meant as one.
  const own = { ...collectors, ...(typeof prototype === "function" && { ["__proto__"]: prototype }) };
  const names = Reflect.ownKeys(own);
  const parts = names.map((name) =>
    checkFunction(own[name as never] as Part<T, unknown>, `aggregate's ${String(name)}`),
  );
  return (driver) =>
    new Fanning(
      names,
      parts.map((part) => startPart(part, driver)),
      driver,
    );
}

function keyed<T, K, R>(key: Callback<T, K>, start: StartFold<T, R>): StartFold<T, HashMap<K, R>> {
  return (driver) => {
    type Group = { readonly fold: Fold<T, R>; isOpen: boolean };
    const groups = new HashMap<K, Group>();
    const settle = (group: Group, flow: Flow): Flow => {
      if (typeof flow !== "boolean") return flow.then((stops) => settle(group, stops));
      if (flow) group.isOpen = false;
      return false;
    };
    const accept = (x: T, name: K): Flow => {
      let group = groups.get(name);
      if (!group) groups.set(name, (group = { fold: start(driver), isOpen: true }));
      return group.isOpen && settle(group, group.fold.push(x));
    };
    // Each result takes its group's place.
    const replace = (results: R[]): HashMap<K, R> => {
      const map = groups as HashMap<K, unknown>;
      [...map.keys()].forEach((name, i) => map.set(name, results[i]));
      return map as HashMap<K, R>;
    };
    return new AskingFold(key, accept, () => driver.inTurn([...groups.values()], ({ fold }) => fold.result(), replace));
  };
}

export function aggregateBy<T, K, R>(key: Callback<T, K>, part: Part<T, R>): StartFold<T, HashMap<K, R>> {
  checkFunction(key, "aggregateBy");
  checkFunction(part, "aggregateBy");
  return keyed(key, (driver) => startPart(part, driver));
}

export const countBy = <T, K>(key: Callback<T, K>): StartFold<T, HashMap<K, number>> =>
  keyed<T, K, number>(checkFunction(key, "countBy"), count);

/** `Kind` is `Groups`, or its twin whose `same` may give a promise. */
export function groupBy<T, K>(
  key: Callback<T, K>,
  same: Same<K> | undefined,
  Kind: typeof Groups,
): StartFold<T, T[][]> {
  checkFunction(key, "groupBy");
  checkOptionalFunction(same, "groupBy");
  return () => {
    const groups = new Kind<K, T>(same);
    return new AskingFold(
      key,
      (x, name) => groups.accept(x, name),
      () => groups.all,
    );
  };
}
