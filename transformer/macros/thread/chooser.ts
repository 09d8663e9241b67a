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
import type { Choice, Chooser } from "../../loops/thread/clause.js";
import { Closure } from "../../rewrite/closure.js";
import type { Env, Substitutions } from "../../rewrite/env.js";
import { functionNamed } from "../../rewrite/names.js";
import { mayFinish } from "../../syntax/flow.js";
import type { InlinableFunction } from "../../syntax/functions.js";
import { isCaptured } from "../../syntax/lifetimes.js";
import { contains, forEachNode, isAssignment, isFunctionLiteral, isPlainList, unwrap } from "../../syntax/nodes.js";
import { captureObstacle } from "../user/hygiene.js";
import { mayRecur } from "./held.js";

type Inliner = (block: Block, args: readonly Value[], choice: Choice) => void;

type Replacement = (block: Block, env: Env) => void;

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
  const isOnlyACall = bindings.size === 1 && rest.references.length === 1 && position >= 0 && isPlainList(ts, call.arguments);
  if (!isPlain || !isOnlyACall) return undefined;

  const inliner = obstacleTo(arrow as TS.ArrowFunction, site, env) ?? inlinerOf(call.expression, position, site, env);
  if (typeof inliner === "string") return inliner;
  return (block, [view], choice) => {
    env.evaluate(call.expression, block, "value").discard(block);
    const args = call.arguments.map((node, at) => (at === position ? view : env.evaluate(node, block).fix(block, "argument")));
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
  return fillerInliner(f, env) ?? ((block, args, choice) => drain(new Closure(f, env).call(args, block, "list"), block, choice));
}

function generatorInliner(f: InlinableFunction, position: number, env: Env): Inliner | string {
  const yields = yieldsOf(f, env);
  if (!yields) return "a yield of it is in a try, or is not a statement of its own";
  const hasRoom = yields.length === 1 && isEcho(yields[0], f, position, env);
  return (block, args, choice) => {
    const replacementOf = ({ expression, asteriskToken }: TS.YieldExpression): Replacement => (inner, inside) => {
      const value = expression ? inside.evaluate(expression, inner, asteriskToken ? "list" : "code") : env.kit.constant(undefined);
      if (asteriskToken) drain(value, inner, choice);
      else if (hasRoom) choice.add(inner, value);
      else addChecked(value, inner, choice);
    };
    const replaced = new Map(yields.map((each) => [env.module.bindings.parentOf(each)!, replacementOf(each)]));
    new Closure(f, env.with({ replaced })).runBody(args, block);
  };
}

/** `for (const x of rest) { yield x; … }`, outside any other loop, cannot give more elements than there are. */
function isEcho(only: TS.YieldExpression, f: InlinableFunction, position: number, { kit: { ts }, module }: Env): boolean {
  const { bindings } = module;
  const loop = bindings.ancestor(only, (node) => ts.isIterationStatement(node, false));
  if (!loop || !ts.isForOfStatement(loop) || bindings.parentOf(loop) !== f.body || only.asteriskToken) return false;
  const rest = module.factsOf(f).parameters.at(position);
  const first = ts.isBlock(loop.statement) ? loop.statement.statements[0] : loop.statement;
  const element = only.expression && bindings.of(only.expression)?.declaration;
  const isElement = !!element && bindings.parentOf(element) === loop.initializer;
  return isElement && first === bindings.parentOf(only) && !!rest && bindings.of(loop.expression)?.declaration === rest;
}

/** A function that only pushes onto a new array, measures it and returns it is a generator by other means. */
function fillerInliner(f: InlinableFunction, env: Env): Inliner | undefined {
  const { kit, module } = env;
  const { ts } = kit;
  const { bindings } = module;
  const { returns } = module.factsOf(f);
  const results = returns.map(({ expression }) => expression && bindings.of(expression));
  const [array] = results;
  const made = module.lifetimes.definitionOf(array);
  if (!made || !ts.isArrayLiteralExpression(made) || made.elements.length > 0 || mayFinish(ts, f.body as TS.Block)) return undefined;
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
    const isPush = member === "push" && ts.isCallExpression(user) && user.expression === access && user.arguments.length === 1;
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
    for (const [push, element] of pushes) replaced.set(push, (inner, inside) => choice.add(inner, inside.evaluate(element, inner)));
    const substitutions: Substitutions = new Map(lengths.map((length) => [length, choice.length]));
    for (const { expression } of returns) substitutions.set(expression!, kit.constant(undefined));
    new Closure(f, env.with({ replaced }, substitutions)).runBody(args, block);
    choice.checkLength(block);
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
function yieldsOf(f: InlinableFunction, { kit: { ts }, module: { bindings } }: Env): TS.YieldExpression[] | undefined {
  const isYield = (node: TS.Node): node is TS.YieldExpression =>
    ts.isYieldExpression(node) && bindings.ancestor(node, ts.isFunctionLike) === f;
  const yields: TS.YieldExpression[] = [];
  forEachNode(ts, f, (node) => void (isYield(node) && yields.push(node)));
  const isCaught = contains(ts, f, (node) => ts.isTryStatement(node) && contains(ts, node, isYield));
  return !isCaught && yields.every((each) => ts.isExpressionStatement(bindings.parentOf(each)!)) ? yields : undefined;
}

function addChecked(value: Value, block: Block, choice: Choice): void {
  const x = value.hold(block, "x");
  choice.checkRoom(block);
  choice.add(block, x);
}

function drain(value: Value, block: Block, choice: Choice): void {
  if (LazyStream.recipeOf(value, false) || Tuple.partsOf(value)) {
    return elementsOf(value, block, false).run(block, (inner, item) => addChecked(item.value, inner, choice));
  }
  // One form of loop, since the thread around it has two.
  const x = new Variable(block.kit, "x", { isStable: true });
  const source = value.expression();
  block.add`for (const ${x} of ${source}) { ${block.child((inner) => addChecked(x, inner, choice))}; }`;
}
