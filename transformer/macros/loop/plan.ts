// Whether a `loop` can become a `while`: each use of its `recur` must be a call whose result the body returns.
import type TS from "typescript";
import { isBuiltin } from "../../modules/meaning.js";
import type { Module } from "../../modules/module.js";
import type { Binding } from "../../syntax/bindings.js";
import {
  isAnonymousDefinition,
  isAssignment,
  isFunctionLiteral,
  isPlainList,
  isWrapper,
  unwrap,
  type FunctionLiteral,
} from "../../syntax/nodes.js";

export interface Plan {
  readonly initial: TS.Expression;
  readonly body: FunctionLiteral;
  readonly recur: Binding | undefined;
  readonly state: readonly TS.ParameterDeclaration[];
}

/** The operators whose right operand, if it is reached, is the result. */
const PASSING_OPERATORS: readonly string[] = ["&&", "||", "??", ","];

/** Nothing for code that is no call of `loop`; and for one that must stay a call, the reason. */
export function planOf(node: TS.Node, module: Module): Plan | string | undefined {
  const plan = shapeOf(node, module);
  if (typeof plan !== "object") return plan;
  const { obstacle, isAsync } = module.factsOf(plan.body);
  if (obstacle || isAsync) return `its body cannot be moved: ${obstacle ?? "it is async"}`;
  for (const reference of plan.recur?.references ?? []) {
    const call = callOf(reference.node, module);
    if (!call || !isReturned(call, plan.body, module)) return "its recur is used other than as return recur(…)";
  }
  return plan;
}

/** The calls of `recur` whose result cannot reach a `return`. */
export function lostRecurs(node: TS.Node, module: Module): TS.Node[] {
  const { ts } = module;
  const plan = shapeOf(node, module);
  const references = typeof plan === "object" && !plan.recur?.isAssigned ? (plan.recur?.references ?? []) : [];
  return references.flatMap((reference) => {
    const call = callOf(reference.node, module);
    if (!call) return [];
    const [part, user] = userOfResult(call, module);
    const isOperand = ts.isBinaryExpression(user) && !isAssignment(ts, user) && !isChoice(user, module);
    const isLost =
      isOperand ||
      ts.isExpressionStatement(user) ||
      ts.isPrefixUnaryExpression(user) ||
      ts.isVoidExpression(user) ||
      ts.isTemplateSpan(user) ||
      ts.isSpreadElement(user) ||
      ts.isArrayLiteralExpression(user) ||
      ts.isPropertyAssignment(user) ||
      ts.isPropertyAccessExpression(user) ||
      ts.isIfStatement(user) ||
      (ts.isConditionalExpression(user) && part === user.condition);
    return isLost ? call : [];
  });
}

const isChoice = ({ operatorToken }: TS.BinaryExpression, { ts }: Module): boolean =>
  ["||", "??"].includes(ts.tokenToString(operatorToken.kind)!);

function shapeOf(node: TS.Node, module: Module): Plan | string | undefined {
  const { ts, bindings } = module;
  if (!ts.isCallExpression(node) || ts.isOptionalChain(node) || !isBuiltin(module.meaningOf(node.expression), "loop"))
    return undefined;
  if (node.arguments.length !== 2 || !isPlainList(ts, node.arguments)) return "it needs a first state and a body";
  const body = unwrap(ts, node.arguments[1]);
  if (!isFunctionLiteral(ts, body)) return "its body is not written in place";
  const [first, ...state] = module.factsOf(body).parameters;
  if (first && (first.dotDotDotToken || !ts.isIdentifier(first.name))) return "its recur has no name of its own";
  if (state.some(({ initializer }) => initializer && isAnonymousDefinition(ts, initializer)))
    return "a part of its state has a function for a default";
  return { initial: node.arguments[0], body, recur: first && bindings.of(first.name), state };
}

function callOf(name: TS.Identifier, { ts, bindings }: Module): TS.CallExpression | undefined {
  const call = bindings.ancestor(name, (node) => !isWrapper(ts, node))!;
  return ts.isCallExpression(call) && unwrap(ts, call.expression) === name ? call : undefined;
}

/** The first node that does more with the value of `node` than pass it on, and the child by which it gets it. */
function userOfResult(node: TS.Node, module: Module): [part: TS.Node, user: TS.Node] {
  const { ts } = module;
  const parent = module.bindings.parentOf(node)!;
  const passes =
    isWrapper(ts, parent) ||
    (ts.isConditionalExpression(parent) && node !== parent.condition) ||
    (ts.isBinaryExpression(parent) &&
      node === parent.right &&
      PASSING_OPERATORS.includes(ts.tokenToString(parent.operatorToken.kind)!));
  return passes ? userOfResult(parent, module) : [node, parent];
}

/** It may be returned through inner loops. */
function isReturned(node: TS.Node, body: FunctionLiteral, module: Module): boolean {
  const { ts, bindings } = module;
  const [part, user] = userOfResult(node, module);
  const isResult = ts.isReturnStatement(user) || (ts.isArrowFunction(user) && user.body === part);
  if (!isResult) return false;
  const owner = bindings.ancestor(part, ts.isFunctionLike)!;
  if (mayBeUndone(part, owner, module)) return false;
  if (owner === body) return true;
  const call = bindings.ancestor(owner, (around) => !isWrapper(ts, around))!;
  const inner = planOf(call, module);
  const isInTry = bindings.ancestor(call, (around) => around === body || ts.isTryStatement(around)) !== body;
  return typeof inner === "object" && inner.body === owner && !isInTry && isReturned(call, body, module);
}

/** A `finally`, or the closing of an iterator, may throw after a `return`; and a `catch` would then go on. */
function mayBeUndone(node: TS.Node, owner: TS.Node, { ts, bindings }: Module): boolean {
  const runsLater = (around: TS.Node): boolean =>
    ts.isForOfStatement(around) || (ts.isTryStatement(around) && around.finallyBlock !== undefined);
  const later = bindings.ancestor(node, (around) => around === owner || runsLater(around))!;
  return (
    later !== owner && bindings.ancestor(later, (around) => around === owner || ts.isTryStatement(around)) !== owner
  );
}
