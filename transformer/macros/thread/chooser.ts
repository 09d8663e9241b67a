// `take(fn)`, with `fn` inlined. Each `yield` of a generator adds to the prefix; so does each element of a result.
//
//     function* frame(rest) { for (const byte of rest) { yield byte; if (byte === 0) return; } }
//
//     for (let k = 0; i + k < xs.length; k++) { const byte = xs[i + k]; prefix[taken++] = byte; if (byte === 0) break; }
//     i += taken;
import type TS from "typescript";
import type { Block } from "../../code/block.js";
import { Variable, type Value } from "../../code/value.js";
import { Tuple } from "../../code/virtual.js";
import { elementsOf, LazyStream } from "../../loops/lazy.js";
import type { Chooser, Emit } from "../../loops/thread/clause.js";
import { Closure } from "../../rewrite/closure.js";
import type { Env, Place } from "../../rewrite/env.js";
import { functionNamed } from "../../rewrite/names.js";
import type { InlinableFunction } from "../../syntax/functions.js";
import { contains, forEachNode, isFunctionLiteral, isPlainList, unwrap } from "../../syntax/nodes.js";
import { captureObstacle } from "../user/hygiene.js";
import { mayRecur } from "./held.js";

type Inliner = (block: Block, args: readonly Value[], emit: Emit) => void;

/** Or else why the function `given` is called with a view. `site` is the clause, which holds or names it. */
export function chooserOf(given: TS.Expression, site: TS.Expression, env: Env): Chooser | string {
  const inliner = delegationOf(given, site, env) ?? inlinerOf(given, 0, site, env);
  return typeof inliner === "string" ? inliner : (block, view, emit) => inliner(block, [view], emit);
}

/** `(rest) => f(a, rest)`, which is what a hole becomes. */
function delegationOf(given: TS.Expression, site: TS.Expression, env: Env): Inliner | string | undefined {
  const { ts } = env.kit;
  const { module } = env;
  const arrow = unwrap(ts, given);
  const call = ts.isArrowFunction(arrow) && !ts.isBlock(arrow.body) ? unwrap(ts, arrow.body) : undefined;
  if (!call || !ts.isCallExpression(call) || !functionNamed(call.expression, env)) return undefined;
  const { parameters, bindings } = module.factsOf(arrow as TS.ArrowFunction);
  const [rest] = bindings;
  const position = call.arguments.findIndex((argument) => module.bindings.of(unwrap(ts, argument)) === rest);
  const isPlain = parameters.length === 1 && ts.isIdentifier(parameters[0].name) && !parameters[0].dotDotDotToken;
  const isOnlyACall = bindings.size === 1 && rest.references.length === 1 && position >= 0 && isPlainList(ts, call.arguments);
  if (!isPlain || !isOnlyACall) return undefined;

  const inliner = obstacleTo(arrow as TS.ArrowFunction, site, env) ?? inlinerOf(call.expression, position, site, env);
  if (typeof inliner === "string") return inliner;
  return (block, [view], emit) => {
    env.evaluate(call.expression, block, "value").discard(block);
    const args = call.arguments.map((node, at) => (at === position ? view : env.evaluate(node, block).fix(block, "argument")));
    inliner(block, args, emit);
  };
}

/** `position` is that of the parameter that gets the rest. */
function inlinerOf(given: TS.Expression, position: number, site: TS.Expression, env: Env): Inliner | string {
  const { kit } = env;
  const node = unwrap(kit.ts, given);
  const f = isFunctionLiteral(kit.ts, node) ? node : functionNamed(node, env);
  if (!f) return "it is not written in this file";
  const obstacle = obstacleTo(f, site, env);
  const yields = yieldsOf(f, env);
  if (obstacle) return obstacle;
  if (!yields) return "a yield of it is in a try, or is not a statement of its own";
  if (!env.escapes.readsOrGives(f, position)) return "it keeps the rest, or hands it to other code";

  if (!f.asteriskToken) return (block, args, emit) => drain(new Closure(f, env).call(args, block, "list"), block, emit);
  return (block, args, emit) => {
    const replaced: Place["replaced"] = new Map(
      yields.map(({ statement, expression: { expression, asteriskToken } }) => [
        statement,
        (inner: Block, inside: Env): void => {
          const value = expression ? inside.evaluate(expression, inner, asteriskToken ? "list" : "code") : kit.constant(undefined);
          if (asteriskToken) drain(value, inner, emit);
          else emit(inner, value);
        },
      ]),
    );
    new Closure(f, env.with({ replaced })).runBody(args, block);
  };
}

function obstacleTo(f: InlinableFunction, site: TS.Expression, env: Env): string | undefined {
  const { module } = env;
  const { bodyObstacle, isAsync, usesContext, free } = module.factsOf(f);
  if (bodyObstacle) return bodyObstacle;
  if (isAsync || usesContext) return isAsync ? "it is async" : "it uses this";
  if (f === site || module.bindings.ancestor(f, (around) => around === site)) return undefined;
  return mayRecur(f, env) ? "it holds a thread or a macro" : captureObstacle(f, free, module, site, env);
}

/** Nothing, if what a `yield` gives or throws could be seen. */
function yieldsOf(f: InlinableFunction, { kit: { ts }, module }: Env) {
  const isOwn = (node: TS.Node): boolean => module.bindings.ancestor(node, ts.isFunctionLike) === f;
  const isYield = (node: TS.Node): node is TS.YieldExpression => ts.isYieldExpression(node) && isOwn(node);
  const yields: { statement: TS.Node; expression: TS.YieldExpression }[] = [];
  forEachNode(ts, f, (node) => void (isYield(node) && yields.push({ statement: module.bindings.parentOf(node)!, expression: node })));
  const isCaught = contains(ts, f, (node) => ts.isTryStatement(node) && contains(ts, node, isYield));
  return !isCaught && yields.every(({ statement }) => ts.isExpressionStatement(statement)) ? yields : undefined;
}

function drain(value: Value, block: Block, emit: Emit): void {
  if (LazyStream.recipeOf(value, false) || Tuple.partsOf(value)) {
    return elementsOf(value, block, false).run(block, (inner, item) => emit(inner, item.value));
  }
  // One form of loop, since the thread around it has two.
  const x = new Variable(block.kit, "x", { isStable: true });
  const source = value.expression();
  block.add`for (const ${x} of ${source}) { ${block.child((inner) => emit(inner, x))}; }`;
}
