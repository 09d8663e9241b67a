import { equal } from "../values/equal.js";
import { HashMap } from "../values/hash-map.js";
import type { Flow } from "./sinks.js";

export type Same<K, R = unknown> = (a: K, b: K) => R;

/** Sorts elements into groups, in order of first appearance. */
export class Groups<K, T> {
  readonly all: T[][] = [];
  /** The key of each group, when keys cannot be hashed. */
  protected readonly keys: K[] = [];
  protected readonly same: Same<K> | undefined;
  /** A plain `Map` is quicker, and does for all keys but objects. */
  readonly #byPrimitive = new Map<K, T[]>();
  #byObject: HashMap<K, T[]> | undefined;

  constructor(same?: Same<K>) {
    this.same = same === equal ? undefined : same;
  }

  add(key: K, element: T): void {
    if (this.same) return this.#search(this.same, key, element);
    const groups = typeof key === "object" ? (this.#byObject ??= new HashMap()) : this.#byPrimitive;
    const group = groups.get(key);
    if (group) group.push(element);
    else groups.set(key, this.#start(element));
  }

  /** `add`, as the step of a fold. */
  accept(element: T, key: K): Flow {
    this.add(key, element);
    return false;
  }

  // Apart from `add`, which would otherwise allocate for this closure at every call.
  #search(same: Same<K>, key: K, element: T): void {
    this.addAt(this.keys.findIndex((known) => same(known, key)), key, element);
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
