// The methods of an array that does not exist, as loops over its parts.
//
//     (w) => w.every((x) => x > 0)
//
//     let all = true;
//     for (let i = 0; i < length; i++) if (!(items[start + i] > 0)) { all = false; break; }
import type TS from "typescript";
import type { Block } from "../code/block.js";
import { Slice } from "../code/slice.js";
import type { Value } from "../code/value.js";
import type { Aggregate } from "../code/virtual.js";
import { Callback } from "../loops/callback.js";
import { forEach, join, reduce } from "../loops/collectors.js";
import { runFold, type Fold } from "../loops/fold.js";
import { mathExtreme, reduceFromFirst } from "../loops/native-folds.js";
import { every, find, findIndex, includesExactly, some } from "../loops/searches.js";
import { inPlace } from "../loops/sources.js";
import { isFunctionLiteral, isPlainList, unwrap } from "../syntax/nodes.js";
import { Closure } from "./closure.js";
import type { Env } from "./env.js";
import { constantOf } from "./names.js";
import { lentTo } from "./reads.js";

const VISITS = new Map(Object.entries({ every, some, find, findIndex, forEach }));

/** The value of a call such as `w.reduce(…)` or `Math.max(...w)`; nothing, with nothing emitted, for other code. */
export function callInPlace(node: TS.Node, env: Env, block: Block): Value | undefined {
  const { ts } = env.kit;
  if (!ts.isCallExpression(node) || ts.isOptionalChain(node) || !ts.isPropertyAccessExpression(node.expression))
    return undefined;
  const { expression: object, name } = node.expression;
  const [first] = node.arguments;
  const isExtreme =
    (name.text === "min" || name.text === "max") &&
    env.module.bindings.isGlobal(object) &&
    object.text === "Math" &&
    node.arguments.length === 1 &&
    ts.isSpreadElement(first);
  const aggregate = lentTo(isExtreme ? first.expression : object, env);
  const stream = aggregate && inPlace(aggregate);
  if (!stream) return undefined;
  const fold = isExtreme ? mathExtreme(name.text) : foldOf(name.text, node.arguments, aggregate, env, block);
  return fold && runFold(fold, stream, block);
}

/** Evaluates the arguments, unless it gives nothing. */
function foldOf(
  method: string,
  args: readonly TS.Expression[],
  aggregate: Aggregate,
  env: Env,
  block: Block,
): Fold | undefined {
  const { kit } = env;
  if (!isPlainList(kit.ts, args) || args.length > (method === "reduce" ? 2 : 1)) return undefined;
  if (method === "join") {
    const separator = args.length > 0 ? constantOf(args[0], env)?.value : ",";
    return typeof separator === "string" ? join(kit.literal(separator)) : undefined;
  }
  if (args.length === 0) return undefined;
  if (method === "includes") return includesExactly(env.evaluate(args[0], block).keepForGood(block, "wanted"));

  const literal = unwrap(kit.ts, args[0]);
  const closure = isFunctionLiteral(kit.ts, literal) ? new Closure(literal, env) : undefined;
  // One more parameter would be the array itself.
  if (!closure?.canInline(block, false) || closure.arity > (method === "reduce" ? 3 : 2)) return undefined;
  const callback = new Callback(closure, false);
  if (method !== "reduce") return VISITS.get(method)?.(callback);
  if (args.length === 2) return reduce(callback, env.evaluate(args[1], block));
  const isNeverEmpty = aggregate instanceof Slice ? aggregate.isNeverEmpty : aggregate.length().constant!.value !== 0;
  return isNeverEmpty ? reduceFromFirst(callback) : undefined;
}
