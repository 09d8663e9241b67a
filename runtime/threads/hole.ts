import { HOLE_ADVICE } from "../streams/takes.js";

function refuse(): never {
  throw new TypeError(HOLE_ADVICE);
}

/**
 * The hole. A clause of a thread, or `take`'s argument, written `f(a, _, b)` means `x => f(a, x, b)`.
 * It needs the transformer; any use of it at run time throws.
 */
export const _ = /* @__PURE__ */ new Proxy(refuse, { get: refuse, has: refuse, ownKeys: refuse }) as never;
