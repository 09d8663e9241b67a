import { checkFunction } from "./streams/checks.js";
import type { Expander } from "./syntax.js";

export { loop, type Recur } from "./loop.js";
export type { Code, Expander, ExpanderTools, Syntax } from "./syntax.js";

/**
 * Marks `fn` as a macro, and returns it. Held in a `const`, its calls are expanded in place:
 * each argument is evaluated once and in order, and arrow arguments are inlined too.
 *
 * An `expander` runs at build time, and may write other code for a call. That code must do what `fn` would.
 *
 * @example
 * const unless = defineMacro((condition: boolean, body: () => void) => { if (!condition) body(); });
 * const power = defineMacro(
 *   (x: number, n: number) => x ** n,
 *   ({ code }, x, n) => (n.value === 2 ? code`${x} * ${x}` : undefined),
 * );
 */
export function defineMacro<F extends (...args: never[]) => unknown>(fn: F): F;
export function defineMacro<F extends (...args: never[]) => unknown>(fn: F, expander: Expander<NoInfer<F>>): F;
export function defineMacro<F>(fn: F, _expander?: unknown): F {
  return checkFunction(fn, "defineMacro");
}

/**
 * Gives `fn()`. Compiled, `fn` runs at build time, and its result is written out in its place.
 *
 * @example
 * const squares = comptime(() => Array.from({ length: 4 }, (_, n) => n * n)); // [0, 1, 4, 9]
 */
export function comptime<T>(fn: () => T): T {
  return checkFunction(fn, "comptime")();
}

/** Several results as one tuple. Compiled, no tuple is made where it is taken apart at once. */
export function values<T extends unknown[]>(...results: T): T {
  return results;
}

/** The first of several results. */
export function firstValue<T>(results: readonly [T, ...unknown[]]): T {
  return results[0];
}
