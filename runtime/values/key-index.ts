import { equal } from "./equal.js";
import { hash } from "./hash.js";
import { isObject, transparentShapeOf } from "./shape.js";

/** Marks a `HashMap` or `HashSet` of any copy of the package. */
export const HASHED: unique symbol = /* @__PURE__ */ Symbol.for("stream-macros.hashed");

export interface Link<V> {
  readonly key: object;
  readonly code: number;
  /** A copy of the map's value, which saves a second look-up. */
  value: V | undefined;
  next: Link<V> | undefined;
}

/**
 * A chained hash table that picks one object to stand for all that are equal to it, so that a native `Map` or `Set`
 * can keep the order and do the iterating.
 */
export class KeyIndex<V> {
  #chains: (Link<V> | undefined)[] = [undefined];
  #size = 0;

  /** The link of the stored key that equals `key`. If there is none, `store` makes one. */
  find(key: object, store?: boolean): Link<V> | undefined {
    // Going straight to a struct's own methods spares setting up a walk.
    const shape = transparentShapeOf(key);
    const code = shape ? shape.hashCode.call(key) : hash(key);
    let link = this.#chains[code & (this.#chains.length - 1)];
    while (link && !(link.code === code && (shape ? shape.equals.call(key, link.key) : equal(key, link.key)))) {
      link = link.next;
    }
    if (link || !store) return link;
    if (++this.#size > this.#chains.length) this.#grow();
    return this.#insert({ key, code, value: undefined, next: undefined });
  }

  /** Forgets the stored key that equals `key`, and returns it. Failing that, returns `key`. */
  remove<K>(key: K): K {
    const link = isObject(key) && this.find(key);
    if (!link) return key;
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
