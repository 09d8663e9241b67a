// A take function that only pushes onto a new array, measures it and returns it. The prefix stands in for that array.
import type TS from "typescript";
import { Closure } from "../../../rewrite/closure.js";
import type { Env, Substitutions } from "../../../rewrite/env.js";
import { mayFinish } from "../../../syntax/flow.js";
import type { InlinableFunction } from "../../../syntax/functions.js";
import { isCaptured } from "../../../syntax/lifetimes.js";
import { isAssignment, isPlainList } from "../../../syntax/nodes.js";
import type { Inliner, Replacement } from "./inliner.js";

/** Nothing, if `f` does anything else with its array. */
export function fillerInliner(f: InlinableFunction, env: Env): Inliner | undefined {
  const { kit, module } = env;
  const { ts } = kit;
  const { bindings } = module;
  const { returns } = module.factsOf(f);
  const results = returns.map(({ expression }) => expression && bindings.of(expression));
  const [array] = results;
  const made = module.lifetimes.definitionOf(array);
  if (!made || !ts.isArrayLiteralExpression(made) || made.elements.length > 0 || mayFinish(ts, f.body as TS.Block))
    return undefined;
  const list = bindings.parentOf(array!.declaration) as TS.VariableDeclarationList;
  const declaration = bindings.parentOf(list)!;
  const isOwn = array!.kind === "const" && list.declarations.length === 1 && bindings.parentOf(declaration) === f.body;
  if (!isOwn || results.some((each) => each !== array) || module.factsOf(f).hasTry) return undefined;

  const pushes = new Map<TS.Node, TS.Expression>();
  const lengths: TS.Node[] = [];
  for (const use of array!.references) {
    const access = bindings.parentOf(use.node)!;
    const user = bindings.parentOf(access)!;
    const member = ts.isPropertyAccessExpression(access) ? access.name.text : undefined;
    const isPush =
      member === "push" && ts.isCallExpression(user) && user.expression === access && user.arguments.length === 1;
    if (isCaptured(use) || use.order < array!.order) return undefined;
    if (isPush && isPlainList(ts, user.arguments) && ts.isExpressionStatement(bindings.parentOf(user)!)) {
      pushes.set(bindings.parentOf(user)!, user.arguments[0]);
    } else if (member === "length" && ts.isBinaryExpression(user) && !isAssignment(ts, user)) {
      lengths.push(access);
    } else if (!ts.isReturnStatement(access)) {
      return undefined;
    }
  }
  return (block, args, choice) => {
    const replaced = new Map<TS.Node, Replacement>([[declaration, () => {}]]);
    for (const [push, element] of pushes)
      replaced.set(push, (inner, inside) => choice.add(inner, inside.evaluate(element, inner)));
    const substitutions: Substitutions = new Map(lengths.map((length) => [length, choice.length]));
    for (const { expression } of returns) substitutions.set(expression!, kit.literal(undefined));
    new Closure(f, env.with({ replaced }, substitutions)).runBody(args, block);
    choice.checkLength(block);
  };
}
