import { equal } from "./equal.js";
import { hash } from "./hash.js";
import { isObject } from "./shape.js";

/** Marks a `HashMap` or `HashSet` of any copy of the package. */
export const HASHED: unique symbol = /* @__PURE__ */ Symbol.for("stream-macros.hashed");

interface Link {
  readonly key: object;
  next: Link | undefined;
}

/**
 * Picks one object to stand for all that are equal to it, so that a native `Map` or `Set` can do the rest.
 * Primitives stand for themselves.
 */
export class KeyIndex {
  readonly #chains = new Map<number, Link | undefined>();

  /** The stored key that equals `key`, or else `key`, which is then stored if `store` is set. */
  find<K>(key: K, store?: boolean): K {
    if (!isObject(key)) return key;
    const code = hash(key);
    const first = this.#chains.get(code);
    for (let link = first; link; link = link.next) if (equal(link.key, key)) return link.key as K;
    if (store) this.#chains.set(code, { key, next: first });
    return key;
  }

  /** Like `find`, but forgets the key. */
  remove<K>(key: K): K {
    if (!isObject(key)) return key;
    const code = hash(key);
    for (let link = this.#chains.get(code), before: Link | undefined; link; before = link, link = link.next) {
      if (!equal(link.key, key)) continue;
      if (before) before.next = link.next;
      else if (link.next) this.#chains.set(code, link.next);
      else this.#chains.delete(code);
      return link.key as K;
    }
    return key;
  }
}
