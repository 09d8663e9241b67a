import { complaint } from "../streams/checks.js";

/** Bindings by name. Each property reads, and where the binding allows it writes, the variable itself. */
export type Scope = Record<string, unknown>;

/**
 * A live view of the bindings that are visible at this call, under this file's names for them.
 * It needs the transformer.
 *
 * @example
 * evalIn(currentScope(), "total / orders.length");
 */
export function currentScope(): Scope {
  throw new TypeError(
    "currentScope() needs the stream-macros transformer, and must be called directly, in a file with no eval or " +
      "with. Build with tspc or a bundler plugin, or pass evalIn an object: evalIn({ total, orders }, code).",
  );
}

/**
 * Evaluates `code` as strict-mode JavaScript, with the properties of `scope` as its variables, and gives the value of
 * its last statement. **This is no sandbox**: the code can do all that your program can.
 */
export function evalIn(scope: object, code: string): unknown {
  if (Object(scope) !== scope) throw new TypeError(complaint("evalIn", "a scope", scope));
  if (typeof code !== "string") throw new TypeError(complaint("evalIn", "a string of code", code));
  // Nothing here has a name, so none of ours can hide one of the user's.
  const enter = new Function(`with (arguments[0]) return function () { "use strict"; return eval(arguments[0]); };`);
  return enter(scope)(code);
}
