// The hole. Before anything else looks at a file, each `f(a, _)` in it becomes `(x) => f(a, x)`.
import type TS from "typescript";
import { secondHole, strayHole, suspendingHole, type Problem } from "../../diagnostics.js";
import { isBuiltin } from "../../modules/meaning.js";
import { Module } from "../../modules/module.js";
import { contains, isWrapper, suspends } from "../../syntax/nodes.js";
import { PATTERN_MAKERS, THREAD_MAKERS } from "./held.js";

/** Gives the same module if it has no holes. */
export function fillHoles(
  module: Module,
  context: TS.TransformationContext,
  fail: (node: TS.Node, problem: Problem) => void,
): Module {
  const { ts } = module;
  const { factory } = context;
  const holes = new Map<TS.Node, TS.Node>();
  for (const [mention, meaning] of module.mentions) {
    if (!isBuiltin(meaning, "_") || module.bindings.references.get(mention)?.use === "export") continue;
    const [argument, call] = userOf(mention, module);
    const isPlaced = ts.isCallExpression(call) && call.expression !== argument && takesHole(call, module);
    if (!isPlaced) fail(mention, strayHole());
    else if (holes.has(call)) fail(mention, secondHole());
    else if (suspends(ts, call)) fail(mention, suspendingHole());
    else holes.set(call, argument);
  }
  if (holes.size === 0) return module;

  const visit = (node: TS.Node): TS.Node => {
    if (!module.hasMention(node)) return node;
    const hole = holes.get(node);
    if (!hole) return ts.visitEachChild(node, visit, context);
    let name = "x";
    const isTaken = (): boolean => contains(ts, node, (child) => ts.isIdentifier(child) && child.text === name);
    for (let suffix = 2; isTaken(); suffix++) name = `x${suffix}`;
    const body = ts.visitEachChild(
      node,
      (child) => (child === hole ? factory.createIdentifier(name) : visit(child)),
      context,
    );
    const parameter = factory.createParameterDeclaration(undefined, undefined, name);
    return factory.createArrowFunction(undefined, undefined, [parameter], undefined, undefined, body as TS.Expression);
  };
  return new Module(ts, visit(module.file) as TS.SourceFile, module.imports);
}

/** The node that uses an expression, and the expression with its parentheses and casts. */
function userOf(node: TS.Node, { ts, bindings }: Module): [operand: TS.Node, user: TS.Node] {
  const user = bindings.ancestor(node, (ancestor) => !isWrapper(ts, ancestor))!;
  return [
    bindings.parentOf(node) === user
      ? node
      : bindings.ancestor(node, (ancestor) => bindings.parentOf(ancestor) === user)!,
    user,
  ];
}

function takesHole(call: TS.CallExpression, module: Module): boolean {
  const { ts, bindings } = module;
  // These take a function or a count, never the prefix.
  if (isBuiltin(module.meaningOf(call.expression), "take", "takeWhile", "every", "some", ...PATTERN_MAKERS))
    return false;
  const [operand, user] = userOf(call, module);
  const template = ts.isTemplateSpan(user) ? (bindings.parentOf(user) as TS.TemplateExpression) : undefined;
  const owner = template ? bindings.parentOf(template)! : user;
  const callee = ts.isCallExpression(owner) ? owner.expression : ts.isTaggedTemplateExpression(owner) && owner.tag;
  const position = template
    ? template.templateSpans.indexOf(user as TS.TemplateSpan)
    : ts.isCallExpression(user)
      ? user.arguments.indexOf(operand as TS.Expression)
      : -1;
  const meaning = callee ? module.meaningOf(callee) : undefined;
  if (isBuiltin(meaning, "lambdaStreamThread", "monitor", "take")) return position >= 0;
  return isBuiltin(meaning, ...THREAD_MAKERS) && position > 0;
}
