import { HASHED, KeyIndex } from "./key-index.js";
import { isObject } from "./shape.js";

/** What the methods of `Set` accept as the other set. */
interface SetLike<T> {
  keys(): Iterator<T>;
  has(value: T): boolean;
  readonly size: number;
}

const membersOf = <T>(set: SetLike<T>): HashSet<T> => new HashSet({ [Symbol.iterator]: () => set.keys() });

/**
 * A `Set` whose members are compared by `equal`. Of several equal members it keeps the first.
 * Do not change a member while it is in the set.
 *
 * @example
 * new HashSet([[1, 2], [1, 2]]).size; // 1
 */
export class HashSet<T> extends Set<T> {
  #index = new KeyIndex();

  constructor(members?: Iterable<T> | null) {
    super();
    for (const member of members ?? []) this.add(member);
  }

  override has(member: T): boolean {
    return isObject(member) ? !!this.#index.find(member) : super.has(member);
  }

  override add(member: T): this {
    return super.add(isObject(member) ? (this.#index.find(member, true)!.key as T) : member);
  }

  override delete(member: T): boolean {
    return super.delete(this.#index.remove(member));
  }

  override clear(): void {
    this.#index = new KeyIndex();
    super.clear();
  }

  // Where the engine has the methods below, its own would compare by identity.

  /** The members of either set. */
  union<U>(other: SetLike<U>): HashSet<T | U> {
    return new HashSet([...this, ...membersOf(other)]);
  }

  /** The members of both sets. */
  intersection<U>(other: SetLike<U>): HashSet<T & U> {
    return this.difference(this.difference(other)) as HashSet<T & U>;
  }

  /** The members that `other` lacks. */
  difference<U>(other: SetLike<U>): HashSet<T> {
    const excluded = membersOf<unknown>(other);
    return new HashSet([...this].filter((member) => !excluded.has(member)));
  }

  /** The members of just one of the sets. */
  symmetricDifference<U>(other: SetLike<U>): HashSet<T | U> {
    return this.difference(other).union(membersOf(other).difference(this));
  }

  /** Whether `other` has every member of this set. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return this.difference(other).size === 0;
  }

  /** Whether this set has every member of `other`. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    return membersOf(other).isSubsetOf(this);
  }

  /** Whether the sets have no member in common. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return this.difference(other).size === this.size;
  }

  /** @internal */
  [HASHED](): void {}
}
