import { isUnordered, tagOf } from "./content.js";
import { HASHED, KeyIndex } from "./key-index.js";
import { type OtherSet, readSetLike, type SetLike } from "./set-like.js";
import { isObject } from "./shape.js";

// The type is an interface, since a class's private members would set the ESM build's apart from the CommonJS build's.

/**
 * A `Set` whose members are compared by `equal`. Of several equal members it keeps the first.
 * Do not change a member while it is in the set.
 *
 * @example
 * new HashSet([[1, 2], [1, 2]]).size; // 1
 */
export interface HashSet<T> extends Set<T> {
  /** Exists only in the types, to keep a plain `Set` from passing for one of these. */
  readonly "~hashed": true;
  /** The members of either set. */
  union<U>(other: SetLike<U>): HashSet<T | U>;
  /** The members of both sets. */
  intersection<U>(other: SetLike<U>): HashSet<T & U>;
  /** The members that `other` lacks. */
  difference<U>(other: SetLike<U>): HashSet<T>;
  /** The members of just one of the sets. */
  symmetricDifference<U>(other: SetLike<U>): HashSet<T | U>;
  /** Whether `other` has every member of this set. */
  isSubsetOf(other: SetLike<unknown>): boolean;
  /** Whether this set has every member of `other`. */
  isSupersetOf(other: SetLike<unknown>): boolean;
  /** Whether the sets have no member in common. */
  isDisjointFrom(other: SetLike<unknown>): boolean;
}

export const HashSet: {
  new <T>(members?: Iterable<T> | null): HashSet<T>;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- what `instanceof` narrows to, as for any class
  readonly prototype: HashSet<any>;
  readonly [Symbol.species]: SetConstructor;
} = class HashSet<T> extends Set<T> {
  declare readonly "~hashed": true;
  /** Made for the first member that is an object. */
  #index: KeyIndex<never> | undefined;

  constructor(members?: Iterable<T> | null) {
    super();
    for (const member of members ?? []) this.add(member);
  }

  override has(member: T): boolean {
    return isObject(member) ? !!this.#index?.find(member) : super.has(member);
  }

  override add(member: T): this {
    return super.add(isObject(member) ? ((this.#index ??= new KeyIndex()).find(member, true)!.key as T) : member);
  }

  override delete(member: T): boolean {
    return super.delete(isObject(member) ? (this.#index?.remove(member) ?? member) : member);
  }

  override clear(): void {
    this.#index = undefined;
    super.clear();
  }

  // The engine's own operations would compare by identity. These take the same steps, and so give the same order.
  // A proxy that forwards `has` and iteration may stand for `this`, as Vue's does.

  union<U>(other: SetLike<U>): HashSet<T | U> {
    const members = readSetLike(other, "union").members();
    const result = new HashSet<T | U>(this);
    for (const member of members) result.add(member);
    return result;
  }

  intersection<U>(other: SetLike<U>): HashSet<T & U> {
    const theirs = byEqual(other, "intersection");
    const result = new HashSet<unknown>();
    if (this.size <= theirs.size) {
      for (const member of this) if (theirs.has(member)) result.add(member);
    } else {
      const ours = (member: unknown): unknown => isObject(member) && #index in this && this.#index?.find(member)?.key;
      for (const member of theirs.members()) if (this.has(member as never)) result.add(ours(member) || member);
    }
    return result as HashSet<T & U>;
  }

  difference<U>(other: SetLike<U>): HashSet<T> {
    const theirs = byEqual(other, "difference");
    const result = new HashSet<T>(this);
    if (this.size <= theirs.size) {
      for (const member of result) if (theirs.has(member)) result.delete(member);
    } else {
      for (const member of theirs.members()) result.delete(member as never);
    }
    return result;
  }

  symmetricDifference<U>(other: SetLike<U>): HashSet<T | U> {
    const members = readSetLike(other, "symmetricDifference").members();
    const result = new HashSet<T | U>(this);
    for (const member of members) {
      if (this.has(member as never)) result.delete(member);
      else result.add(member);
    }
    return result;
  }

  isSubsetOf(other: SetLike<unknown>): boolean {
    const theirs = byEqual(other, "isSubsetOf");
    return this.size <= theirs.size && !some(this, (member) => !theirs.has(member));
  }

  isSupersetOf(other: SetLike<unknown>): boolean {
    const theirs = readSetLike(other, "isSupersetOf");
    // A plain set may be the larger only because it holds equal members.
    if (this.size < theirs.size && !goesByIdentity(other)) return false;
    return !some(theirs.members(), (member) => !this.has(member as T));
  }

  isDisjointFrom(other: SetLike<unknown>): boolean {
    const theirs = byEqual(other, "isDisjointFrom");
    return this.size <= theirs.size
      ? !some(this, theirs.has)
      : !some(theirs.members(), (member) => this.has(member as T));
  }

  [HASHED](): void {}
};

const goesByIdentity = (set: object): boolean => isUnordered(tagOf(set)) && !(HASHED in set);

/** A plain `Set` or `Map` is searched by `equal` too. Any other object's `has` is taken at its word. */
function byEqual<T>(other: SetLike<T>, operation: string): OtherSet<T> {
  const theirs = readSetLike(other, operation);
  let hashed: HashSet<unknown> | undefined;
  const hasEqual = (member: object): boolean =>
    goesByIdentity(other) && (hashed ??= new HashSet(theirs.members())).has(member);
  return { ...theirs, has: (member) => theirs.has(member) || (isObject(member) && hasEqual(member)) };
}

function some<T>(members: Iterable<T>, test: (member: T) => boolean): boolean {
  for (const member of members) if (test(member)) return true;
  return false;
}
