import { checkFunction } from "./streams/checks.js";

/**
 * Marks `fn` as a macro, and returns it. Held in a `const`, its calls are expanded in place:
 * each argument is evaluated once and in order, and arrow arguments are inlined too.
 *
 * @example
 * const unless = defineMacro((condition: boolean, body: () => void) => { if (!condition) body(); });
 */
export function defineMacro<F extends (...args: never[]) => unknown>(fn: F): F {
  return checkFunction(fn, "defineMacro");
}

/** Several results as one tuple. Compiled, no tuple is made where it is taken apart at once. */
export function values<T extends unknown[]>(...results: T): T {
  return results;
}

/** The first of several results. */
export function firstValue<T>(results: readonly [T, ...unknown[]]): T {
  return results[0];
}
