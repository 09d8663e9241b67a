import { checkFunction, complaint } from "./streams/checks.js";

declare const IS_RECUR: unique symbol;

/** What `recur` gives. All that may be done with it is to return it. */
export interface Recur {
  readonly [IS_RECUR]: true;
}

export function checkState<S>(initial: S): S {
  if (!Array.isArray(initial)) throw new TypeError(complaint("loop", "an array as its first state", initial));
  return initial;
}

function unreturned(): never {
  throw new TypeError("The result of recur must be returned from the body of its loop.");
}

/**
 * Calls `body(recur, ...state)` until it returns something other than `recur(...next)`, in constant stack.
 * Compiled, it is a `while` loop.
 *
 * @example
 * const gcd = (m: number, n: number) => loop([m, n], (recur, a, b) => (b === 0 ? a : recur(b, a % b)));
 */
export function loop<S extends unknown[], R>(
  initial: readonly [...S],
  body: (recur: (...next: S) => Recur, ...state: S) => R | Recur,
): R {
  let state = checkState(initial) as S;
  checkFunction(body, "loop");
  // Each loop has its own, so an inner loop hands back an outer one's like any other result.
  const again = {} as Recur;
  let mayRecur = true;
  const recur = (...next: S): Recur => {
    if (!mayRecur) unreturned();
    mayRecur = false;
    state = next;
    return again;
  };
  for (;;) {
    const result = body(recur, ...state);
    if (mayRecur === (result === again)) unreturned();
    mayRecur = !mayRecur;
    if (result !== again) return result as R;
  }
}
