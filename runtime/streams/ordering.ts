// The stages that must see every element before they give one, for both entries.
import { checkFunction, complaint } from "./checks.js";
import { Asking, identity } from "./passes.js";
import { rankOf, type Rank } from "./ranks.js";
import type { StartPass } from "./sinks.js";
import { Sorter } from "./sorter.js";
import type { Callback, Descending, Sortable } from "./types.js";

type Key<T> = Callback<T, unknown>;

/** Gives all the elements as `arrange` leaves them. */
export const arranged =
  <T>(arrange: (items: T[]) => T[] | Promise<T[]>): StartPass<T, T> =>
  () => {
    const items: T[] = [];
    return { push: (x) => (items.push(x), false), rest: () => arrange(items) };
  };

export const reverse = <T>(): StartPass<T, T> => arranged((items) => items.reverse());

/** A key of `sortBy` by which the greatest come first. Missing keys still come last. */
export function descending<T>(key: Callback<T, Sortable>): Descending<Callback<T, Sortable>> {
  return { descending: checkFunction(key, "descending") };
}

/** The function in an argument of `sortBy`. */
export function checkSortKey(key: unknown): Key<unknown> {
  const f = typeof key === "function" ? key : (key as Descending<unknown> | undefined)?.descending;
  if (typeof f !== "function") throw new TypeError(complaint("sortBy", "a function or descending(function)", key));
  return f as Key<unknown>;
}

export function sortBy<T>(given: readonly unknown[]): StartPass<T, T> {
  const keys = (given.length > 0 ? given : [undefined]).map(checkSortKey);
  const signs = given.map((key) => (typeof key === "function" ? 1 : -1));
  const keeping =
    (limit: number): StartPass<T, T> =>
    (_next, driver) => {
      const sorter = new Sorter<T>(signs, limit);
      const add = (x: T, first: Rank, others?: Rank[]): boolean => (sorter.add(x, first, others), false);
      const pass =
        keys.length === 1
          ? new Asking<T, unknown>(keys[0], (x, key) => add(x, rankOf(key)))
          : new Asking<T, unknown[]>(
              (x, index) => driver.inTurn(keys, (key) => key(x, index), identity),
              (x, all) => add(x, rankOf(all.shift()), all.map(rankOf)),
            );
      return Object.assign(pass, { rest: () => sorter.sorted() });
    };
  return Object.assign(keeping(Infinity), { keeping });
}
