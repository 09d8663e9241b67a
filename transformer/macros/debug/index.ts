// The debug entry's macros. What they gain from being compiled is source text and scope, not speed.
import type { Macro } from "../call.js";
import { check } from "./check.js";
import { currentScope } from "./scope.js";
import { debugHelpers, sourceOf } from "./support.js";

/** `timed(() => e)` becomes `debug.timed("e", () => e)`. */
const timer: Macro = {
  expand(call) {
    const { kit, args, env, name } = call;
    if (args.length === 0) return call.leave("it has no argument");
    const [action] = args;
    const source = sourceOf(kit, kit.ts.isArrowFunction(action) ? action.body : action);
    return kit.code`${kit.member(debugHelpers(kit), name)}(${source}, ${args.map((arg) => env.rewrite(arg))})`;
  },
};

export const DEBUG: Record<string, Macro> = { check, timed: timer, timeBlock: timer, currentScope };
