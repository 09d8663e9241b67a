// A spread, `Array.from`, `new Set` and `new Map` read a stream to its end at once, so each is a collector.
//
//     const names = [...streamPipe(users, map((user) => user.name))];
//
//     const items = [];
//     for (let i = 0; i < users.length; i++) items.push(users[i].name);
import type TS from "typescript";
import type { Block } from "../code/block.js";
import { built, type Value } from "../code/value.js";
import { Virtual } from "../code/virtual.js";
import { toArray, toSet } from "../loops/collectors.js";
import { runFold, type Fold } from "../loops/fold.js";
import { LazyStream } from "../loops/lazy.js";
import { toNewMap } from "../loops/native-folds.js";
import type { Module } from "../modules/module.js";
import { isPlainList } from "../syntax/nodes.js";
import type { Env } from "./env.js";
import { mayBeRecipe, placedValue } from "./names.js";

export interface Drain {
  readonly source: TS.Expression;
  readonly fold: Fold;
}

const CONSTRUCTORS = new Map([
  ["Set", toSet],
  ["Map", toNewMap],
]);

/** For a spread, or a whole expression that only collects its operand. */
export function drainOf(node: TS.Node, { ts, bindings }: Module): Drain | undefined {
  if (ts.isSpreadElement(node)) return { source: node.expression, fold: toArray };
  if (ts.isArrayLiteralExpression(node)) {
    const [only] = node.elements;
    return node.elements.length === 1 && ts.isSpreadElement(only)
      ? { source: only.expression, fold: toArray }
      : undefined;
  }
  if (!ts.isCallOrNewExpression(node) || node.arguments?.length !== 1 || !isPlainList(ts, node.arguments))
    return undefined;
  const { expression: callee, arguments: args } = node;
  if (ts.isNewExpression(node)) {
    const fold = bindings.isGlobal(callee) && CONSTRUCTORS.get(callee.text);
    return fold ? { source: args[0], fold } : undefined;
  }
  const isFrom = ts.isPropertyAccessExpression(callee) && callee.name.text === "from" && !ts.isOptionalChain(node);
  return isFrom && bindings.isGlobal(callee.expression) && callee.expression.text === "Array"
    ? { source: args[0], fold: toArray }
    : undefined;
}

/** The same, if its operand may be a recipe. */
export function fusibleDrainOf(node: TS.Node, env: Env): Drain | undefined {
  const drain = drainOf(node, env.module);
  return drain && mayBeRecipe(drain.source, env) ? drain : undefined;
}

/** Evaluates the source, and gives what it was collected into; or, if it is no recipe after all, the source itself. */
export function collect({ source, fold }: Drain, env: Env, block: Block): { value: Value; isCollected: boolean } {
  const value = env.evaluate(source, block, "value");
  const stream = value instanceof LazyStream && LazyStream.iterationOf(value, false);
  if (stream) return { value: runFold(fold, stream, block), isCollected: true };
  return { value: placedValue(value instanceof Virtual ? built(value) : value, source, env), isCollected: false };
}
