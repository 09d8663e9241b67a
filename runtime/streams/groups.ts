import { equal } from "../values/equal.js";
import { HashMap } from "../values/hash-map.js";

export type Same<K, R = unknown> = (a: K, b: K) => R;

/** Sorts elements into groups, in order of first appearance. */
export class Groups<K, T> {
  readonly all: T[][] = [];
  /** The key of each group, when keys cannot be hashed. */
  protected readonly keys: K[] = [];
  protected readonly same: Same<K> | undefined;
  readonly #byKey = new HashMap<K, T[]>();

  constructor(same?: Same<K>) {
    this.same = same === equal ? undefined : same;
  }

  add(key: K, element: T): void {
    const same = this.same;
    if (same) {
      const position = this.keys.findIndex((known) => same(known, key));
      return this.addAt(position, key, element);
    }
    const group = this.#byKey.get(key);
    if (group) group.push(element);
    else this.#byKey.set(key, this.#start(element));
  }

  /** A position of -1 starts a new group. */
  protected addAt(position: number, key: K, element: T): void {
    if (position >= 0) {
      this.all[position].push(element);
    } else {
      this.keys.push(key);
      this.#start(element);
    }
  }

  #start(element: T): T[] {
    const group = [element];
    this.all.push(group);
    return group;
  }
}
