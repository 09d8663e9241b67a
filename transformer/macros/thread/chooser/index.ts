// `take(fn)`, with `fn` inlined: which functions can be, and in which way.
import type TS from "typescript";
import type { Chooser } from "../../../loops/thread/clause.js";
import { Closure } from "../../../rewrite/closure.js";
import type { Env } from "../../../rewrite/env.js";
import { functionNamed } from "../../../rewrite/names.js";
import type { InlinableFunction } from "../../../syntax/functions.js";
import { isFunctionLiteral, isPlainList, unwrap } from "../../../syntax/nodes.js";
import { captureObstacle } from "../../user/hygiene.js";
import { mayRecur } from "../held.js";
import { fillerInliner } from "./filler.js";
import { generatorInliner } from "./generator.js";
import { drain, type Inliner } from "./inliner.js";

/** Or else why the function `given` is called with a view. `site` is the clause, which holds or names it. */
export function chooserOf(given: TS.Expression, site: TS.Expression, env: Env): Chooser | string {
  const inliner = delegationOf(given, site, env) ?? inlinerOf(given, 0, site, env);
  return typeof inliner === "string" ? inliner : (block, view, choice) => inliner(block, [view], choice);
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
  const isOnlyACall =
    bindings.size === 1 && rest.references.length === 1 && position >= 0 && isPlainList(ts, call.arguments);
  if (!isPlain || !isOnlyACall) return undefined;

  const inliner = obstacleTo(arrow as TS.ArrowFunction, site, env) ?? inlinerOf(call.expression, position, site, env);
  if (typeof inliner === "string") return inliner;
  return (block, [view], choice) => {
    env.evaluate(call.expression, block, "value").discard(block);
    const args = call.arguments.map((node, at) =>
      at === position ? view : env.evaluate(node, block).keepForGood(block, "argument"),
    );
    inliner(block, args, choice);
  };
}

/** `position` is that of the parameter that gets the rest. */
function inlinerOf(given: TS.Expression, position: number, site: TS.Expression, env: Env): Inliner | string {
  const { kit } = env;
  const node = unwrap(kit.ts, given);
  const f = isFunctionLiteral(kit.ts, node) ? node : functionNamed(node, env);
  if (!f) return "it is not written in this file";
  const obstacle = obstacleTo(f, site, env);
  if (obstacle) return obstacle;
  if (!env.escapes.readsOrGives(f, position)) return "it keeps the rest, or hands it to other code";
  if (f.asteriskToken) return generatorInliner(f, position, env);
  return (
    fillerInliner(f, env) ??
    ((block, args, choice) => drain(new Closure(f, env).call(args, block, "list"), block, choice))
  );
}

function obstacleTo(f: InlinableFunction, site: TS.Expression, env: Env): string | undefined {
  const { module } = env;
  const { bodyObstacle, isAsync, usesContext, free } = module.factsOf(f);
  if (bodyObstacle) return bodyObstacle;
  if (isAsync || usesContext) return isAsync ? "it is async" : "it uses this";
  if (f === site || module.bindings.ancestor(f, (around) => around === site)) return undefined;
  return mayRecur(f, env) ? "it holds a thread or a macro" : captureObstacle(f, free, module, site, env);
}
