import { equal } from "./equal.js";
import { hashPrimitive, NO_HASH } from "./hash-primitive.js";
import { GraphHasher, type Hashes, hashSmall } from "./hash.js";
import { type Shape, transparentShapeOf } from "./shape.js";

/** Marks a `HashMap` or `HashSet` of any copy of the package. */
export const HASHED: unique symbol = /* @__PURE__ */ Symbol.for("stream-macros.hashed");

export interface Link<V> {
  readonly key: object;
  readonly code: number;
  /** A copy of the map's value, which saves a second look-up. */
  value: V | undefined;
  next: Link<V> | undefined;
}

type Methods = Pick<Shape, "equals" | "hashCode">;

/** A transparent struct that overrides neither. An engine can inline a method, but not a `call` of one. */
function hasStructMethods(key: Partial<Methods>): key is Methods {
  const shape = transparentShapeOf(key);
  return shape !== undefined && key.hashCode === shape.hashCode && key.equals === shape.equals;
}

/**
 * A chained hash table that picks one object to stand for all that are equal to it, so that a native `Map` or `Set`
 * can keep the order and do the iterating.
 */
export class KeyIndex<V> {
  #chains: (Link<V> | undefined)[] = [undefined];
  #size = 0;
  /**
   * The hashes of the parts of large keys, which may not change while their key is stored.
   * Without them, keys that share a parent would each pay for all of it.
   */
  #known: Hashes | undefined;

  /** The link of the stored key that equals `key`. If there is none, `store` makes one. */
  find(key: object, store?: boolean): Link<V> | undefined {
    // Going straight to a struct's own methods spares setting up a walk.
    const code = hasStructMethods(key) ? key.hashCode(hashPrimitive) : NO_HASH;
    if (code < 0) return this.#findNested(key, store);
    let link = this.#chainOf(code);
    while (link && !(link.code === code && (key as Methods).equals(link.key))) link = link.next;
    return link || !store ? link : this.#store(key, code);
  }

  #findNested(key: object, store: boolean | undefined): Link<V> | undefined {
    let code = hashSmall(key, this.#known);
    const hasher = code < 0 ? new GraphHasher(this.#known) : undefined;
    if (hasher) code = hasher.hash(key);
    let link = this.#chainOf(code);
    while (link && !(link.code === code && equal(key, link.key))) link = link.next;
    if (link || !store) return link;
    for (const [part, partCode] of hasher?.found ?? []) (this.#known ??= new Map()).set(part, partCode);
    return this.#store(key, code);
  }

  #chainOf(code: number): Link<V> | undefined {
    return this.#chains[code & (this.#chains.length - 1)];
  }

  #store(key: object, code: number): Link<V> {
    if (++this.#size > this.#chains.length) this.#grow();
    return this.#insert({ key, code, value: undefined, next: undefined });
  }

  /** Forgets the stored key that equals `key`, if any, and returns it. */
  remove<K extends object>(key: K): K | undefined {
    const link = this.find(key);
    if (!link) return undefined;
    // Its parts are free to change from now on.
    this.#known = undefined;
    const slot = link.code & (this.#chains.length - 1);
    let before = this.#chains[slot]!;
    if (before === link) {
      this.#chains[slot] = link.next;
    } else {
      while (before.next !== link) before = before.next!;
      before.next = link.next;
    }
    this.#size--;
    return link.key as K;
  }

  #insert(link: Link<V>): Link<V> {
    const slot = link.code & (this.#chains.length - 1);
    link.next = this.#chains[slot];
    return (this.#chains[slot] = link);
  }

  #grow(): void {
    const old = this.#chains;
    this.#chains = new Array<Link<V> | undefined>(old.length * 4).fill(undefined);
    for (let link of old) {
      for (let next; link; link = next) {
        next = link.next;
        this.#insert(link);
      }
    }
  }
}
