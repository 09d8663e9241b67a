// A generator as a take function: each `yield` adds to the prefix.
//
//     function* line(rest) { for (const byte of rest) { yield byte; if (byte === 0) return; } }
//
//     for (let k = i; k < xs.length; k++) { const byte = xs[k]; prefix[taken++] = byte; if (byte === 0) break; }
//     i += taken;
import type TS from "typescript";
import { Closure } from "../../../rewrite/closure.js";
import type { Env } from "../../../rewrite/env.js";
import type { InlinableFunction } from "../../../syntax/functions.js";
import { contains, forEachNode } from "../../../syntax/nodes.js";
import { addChecked, drain, type Inliner, type Replacement } from "./inliner.js";

export function generatorInliner(f: InlinableFunction, position: number, env: Env): Inliner | string {
  const yields = yieldsOf(f, env);
  if (!yields) return "a yield of it is in a try, or is not a statement of its own";
  const hasRoom = yields.length === 1 && isEcho(yields[0], f, position, env);
  return (block, args, choice) => {
    const replacementOf =
      ({ expression, asteriskToken }: TS.YieldExpression): Replacement =>
      (inner, inside) => {
        const value = expression
          ? inside.evaluate(expression, inner, asteriskToken ? "list" : "code")
          : env.kit.literal(undefined);
        if (asteriskToken) drain(value, inner, choice);
        else if (hasRoom) choice.add(inner, value);
        else addChecked(value, inner, choice);
      };
    const replaced = new Map(yields.map((each) => [env.module.bindings.parentOf(each)!, replacementOf(each)]));
    new Closure(f, env.with({ replaced })).runBody(args, block);
  };
}

/** `for (const x of rest) { yield x; … }`, outside any other loop, cannot give more elements than there are. */
function isEcho(
  only: TS.YieldExpression,
  f: InlinableFunction,
  position: number,
  { kit: { ts }, module }: Env,
): boolean {
  const { bindings } = module;
  const loop = bindings.ancestor(only, (node) => ts.isIterationStatement(node, false));
  if (!loop || !ts.isForOfStatement(loop) || bindings.parentOf(loop) !== f.body || only.asteriskToken) return false;
  const rest = module.factsOf(f).parameters.at(position);
  const first = ts.isBlock(loop.statement) ? loop.statement.statements[0] : loop.statement;
  const element = only.expression && bindings.of(only.expression)?.declaration;
  const isElement = !!element && bindings.parentOf(element) === loop.initializer;
  return isElement && first === bindings.parentOf(only) && !!rest && bindings.of(loop.expression)?.declaration === rest;
}

/** Nothing, if what a `yield` gives or throws could be seen. */
function yieldsOf(f: InlinableFunction, { kit: { ts }, module: { bindings } }: Env): TS.YieldExpression[] | undefined {
  const isYield = (node: TS.Node): node is TS.YieldExpression =>
    ts.isYieldExpression(node) && bindings.ancestor(node, ts.isFunctionLike) === f;
  const yields: TS.YieldExpression[] = [];
  forEachNode(ts, f, (node) => void (isYield(node) && yields.push(node)));
  const isCaught = contains(ts, f, (node) => ts.isTryStatement(node) && contains(ts, node, isYield));
  return !isCaught && yields.every((each) => ts.isExpressionStatement(bindings.parentOf(each)!)) ? yields : undefined;
}
