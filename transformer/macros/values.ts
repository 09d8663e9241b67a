// values, defineMacro and firstValue. A tuple that is taken apart at once is never built.
import type TS from "typescript";
import { Tuple } from "../code/virtual.js";
import { tupleOf } from "../rewrite/expressions.js";
import { isFunctionLiteral, isPlainList, unwrap } from "../syntax/nodes.js";
import type { Macro } from "./call.js";

export const values: Macro = {
  takesSpread: true,
  expand: ({ args, env, block, kit, want }) =>
    isPlainList(kit.ts, args) ? tupleOf(args, env, block, want) : kit.code`[${args.map((arg) => env.rewrite(arg))}]`,
};

/** The definition stays, for the uses that are not expanded. A bundler may drop it if there are none. */
export const defineMacro: Macro = {
  isUnreported: true,
  expand({ args, env, kit, node }) {
    const { ts } = kit;
    const isFunction = (arg: TS.Expression): boolean => isFunctionLiteral(ts, unwrap(ts, arg));
    if (args.length === 0 || args.length > 2 || !args.every(isFunction)) return undefined;
    const { expression, typeArguments } = node as TS.CallExpression;
    const call = kit.factory.createCallExpression(
      env.rewrite(expression),
      typeArguments,
      args.map((arg) => env.rewrite(arg)),
    );
    return kit.value(ts.addSyntheticLeadingComment(call, ts.SyntaxKind.MultiLineCommentTrivia, " @__PURE__ "));
  },
};

export const firstValue: Macro = {
  expand(call) {
    const { args, env, block, kit } = call;
    if (args.length !== 1) return call.leave("it needs exactly one argument");
    const tuple = env.evaluate(args[0], block, "tuple");
    const parts = Tuple.partsOf(tuple);
    if (!parts) return kit.code`${tuple}[0]`;
    const [first = kit.literal(undefined), ...others] = parts;
    if (others.every(({ lastsForNow }) => lastsForNow)) return first;
    const kept = first.keepForNow(block);
    for (const other of others) other.discard(block);
    return kept;
  },
};

export const TOOLS: Record<string, Macro> = { defineMacro, values, firstValue };
