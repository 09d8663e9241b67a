// What the calls that make patterns mean, and the misuses that show in how they are written.
import type TS from "typescript";
import { eitherOf, manyOf, oneOf, sequenceOf, type Expression } from "../../../runtime/threads/patterns/expression.js";
import { badPattern } from "../../diagnostics.js";
import { builtinName, isBuiltin } from "../../modules/meaning.js";
import type { Env } from "../../rewrite/env.js";
import { constantOf } from "../../rewrite/names.js";
import { isPlainList, unwrap } from "../../syntax/nodes.js";
import type { Call } from "../call.js";
import { calleeOf, declaredValueOf, PATTERN_MAKERS } from "./held.js";

/** How many of a call's arguments are parts. The others are counts, or a label. */
export const partsOf = (name: string, args: readonly TS.Expression[]): readonly TS.Expression[] =>
  name === "sequence" || name === "either" ? args : args.slice(0, 1);

/** Throws as the runtime would. */
export function combine<L>(name: string, parts: readonly Expression<L>[], counts: readonly unknown[]): Expression<L> {
  if (name === "sequence") return sequenceOf(parts);
  if (name === "either") return eitherOf(parts);
  if (name === "optional") return manyOf(parts[0], 0, 1);
  return name === "many" ? manyOf(parts[0], ...(counts as number[])) : parts[0];
}

/** Reports a fault that shows in how the call is written. */
export function isMisused(call: Call): boolean {
  const { name, args, env } = call;
  const fault = (at: TS.Node, message: string): true => (call.error(at, badPattern(message)), true);
  for (const part of partsOf(name, args)) {
    const node = unwrap(env.kit.ts, part);
    const callee = calleeOf(node, env);
    if (isBuiltin(callee, "take", "takeWhile") || isBuiltin(env.module.meaningOf(node), "end", "more", "repeat")) {
      return fault(part, `${name} cannot hold a take or a keyword. Make that a clause of its own, beside the pattern.`);
    }
    if (name === "one" && isBuiltin(callee, ...PATTERN_MAKERS)) {
      return fault(part, "one needs a test of one element, not a pattern. Use the pattern as it is.");
    }
  }
  const label = name === "one" && args[1] ? constantOf(args[1], env)?.value : undefined;
  if (label !== undefined && typeof label !== "string")
    return fault(args[1], "one needs a string label. Put it in quotes.");
  const shape = shapeOf(call.node, env, new Map());
  return typeof shape === "string" && fault(call.node, shape);
}

/** The least that a pattern can be, from syntax alone; or what is wrong with its outermost call. */
function shapeOf(
  given: TS.Expression,
  env: Env,
  known: Map<TS.Node, Expression<null> | string>,
): Expression<null> | string {
  const { ts } = env.kit;
  const node = declaredValueOf(given, env) ?? unwrap(ts, given);
  const callee = calleeOf(node, env);
  const args = isBuiltin(callee, ...PATTERN_MAKERS) ? (node as TS.CallExpression).arguments : undefined;
  if (!args || !isPlainList(ts, args)) return oneOf(null);
  if (known.has(node)) return known.get(node)!;
  known.set(node, oneOf(null));
  const name = builtinName(callee)!;
  const parts = partsOf(name, args)
    .map((part) => shapeOf(part, env, known))
    .map((shape) => (typeof shape === "string" ? oneOf(null) : shape));
  const counts = args.slice(parts.length).map((count) => constantOf(count, env));
  try {
    const isCounted = counts.every((count) => count) && (args.length > 0 || name === "either");
    if (isCounted)
      known.set(
        node,
        combine(
          name,
          parts,
          counts.map((count) => count!.value),
        ),
      );
  } catch (error) {
    known.set(node, (error as Error).message);
  }
  return known.get(node)!;
}
