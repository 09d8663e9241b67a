// The collectors that stop at an element, for both entries.
import { equal } from "../values/equal.js";
import { checkFunction } from "./checks.js";
import { identity } from "./passes.js";
import type { Asker, Fold, StartFold } from "./sinks.js";
import type { Callback } from "./types.js";

/** Stops at the first element whose test comes out as `wanted`. Without one, `give` gets an index of -1. */
class Searching<T, R> implements Fold<T, R>, Asker<T, unknown> {
  // Only declared, which makes one cheaper: a thread's guard starts one for each prefix.
  declare readonly test: Callback<T, unknown>;
  declare readonly wanted: boolean;
  declare readonly give: (index: number, found?: T) => R;
  declare index: number;
  declare at: number;
  declare found: T | undefined;

  constructor(test: Callback<T, unknown>, wanted: boolean, give: (index: number, found?: T) => R) {
    this.test = test;
    this.wanted = wanted;
    this.give = give;
    this.index = 0;
    this.at = -1;
    this.found = undefined;
  }

  push(x: T): boolean {
    return this.accept(x, this.ask(x));
  }

  ask(x: T): unknown {
    const { test } = this;
    return test(x, this.index++);
  }

  accept(x: T, answer: unknown): boolean {
    if (!answer === this.wanted) return false;
    this.at = this.index - 1;
    this.found = x;
    return true;
  }

  result(): R {
    return this.give(this.at, this.found);
  }
}

function search<T, R>(
  who: string,
  test: Callback<T, unknown>,
  wanted: boolean,
  give: Searching<T, R>["give"],
): StartFold<T, R> {
  checkFunction(test, who);
  return () => new Searching(test, wanted, give);
}

export const find = <T>(test: Callback<T, unknown>): StartFold<T, T | undefined> =>
  search("find", test, true, (_index, found) => found);

export const findIndex = <T>(test: Callback<T, unknown>): StartFold<T, number> =>
  search("findIndex", test, true, identity);

export const some = <T>(test: Callback<T, unknown>): StartFold<T, boolean> =>
  search("some", test, true, (index) => index >= 0);

export const every = <T>(test: Callback<T, unknown>): StartFold<T, boolean> =>
  search("every", test, false, (index) => index < 0);

export const includes = <T>(wanted: T): StartFold<T, boolean> => some((x) => equal(x, wanted));
