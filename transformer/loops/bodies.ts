// Questions about the body of a loop, once it is written. The answers only ever choose among loops that are correct.
import type TS from "typescript";
import type { Block, Fill } from "../code/block.js";
import { helperCalledBy, isMathCall } from "../code/quiet.js";
import { Variable } from "../code/value.js";
import { contains, forEachNode, isAccess, namesDeclaredBy } from "../syntax/nodes.js";
import type { Consumer } from "./stream.js";

/** In nodes of syntax: about three short statements. */
export const LIGHT = 48;
const COSTLY = 40;

/** Whether the code has a jump out of itself. */
export function mayLeave(body: Block): boolean {
  const { ts, variables } = body.kit;
  const own = new Set<Variable | undefined>();
  const leaves = (node: TS.Node): boolean => {
    if (ts.isLabeledStatement(node)) own.add(variables.get(node.label));
    return (
      ts.isReturnStatement(node) ||
      (ts.isBreakOrContinueStatement(node) && !!node.label && !own.has(variables.get(node.label)))
    );
  };
  return body.render().some((statement) => contains(ts, statement, leaves));
}

/** Stands for both the length of the code and its time. */
export function weightOfBody(body: Block): number {
  const { kit } = body;
  const { ts } = kit;
  const weigh = (node: TS.Node): number => {
    if (ts.isIterationStatement(node, false) || ts.isYieldExpression(node) || ts.isAwaitExpression(node))
      return Infinity;
    const isMethodCall = ts.isCallExpression(node) && isAccess(ts, node.expression) && !helperCalledBy(kit, node);
    const allocates =
      ts.isObjectLiteralExpression(node) ||
      ts.isTemplateExpression(node) ||
      ts.isNewExpression(node) ||
      ts.isFunctionLike(node);
    return allocates || (isMethodCall && !isMathCall(kit, node)) ? COSTLY : 1;
  };
  let weight = 0;
  for (const statement of body.render()) forEachNode(ts, statement, (node) => void (weight += weigh(node)));
  return weight;
}

/** The weight of what `consume` would write. Trials do not nest: each would double the work inside it. */
export function trialWeight(block: Block, consume: Consumer): number {
  const [x, i] = ["x", "i"].map((hint) => new Variable(block.kit, hint, { lastsForGood: true }));
  return block.isTrial ? Infinity : weightOfBody(block.trial((body) => consume(body, { value: x, index: () => i })));
}

/** Adds one of several copies of some code, in braces if it declares names of the user's. */
export function addCopy(block: Block, fill: Fill): void {
  const { ts, variables } = block.kit;
  const copy = block.child(fill);
  const declaresTheirs = (statement: TS.Statement): boolean =>
    ts.isLabeledStatement(statement) && ts.isBlock(statement.statement)
      ? statement.statement.statements.some(declaresTheirs)
      : namesDeclaredBy(ts, statement).some((name) => !variables.has(name) || variables.get(name)!.userName);
  if (copy.render().some(declaresTheirs)) block.add`{ ${copy}; }`;
  else block.append(copy);
}

/** A guess that `x` is a character. */
export function readsCharacters(body: Block, x: Variable): boolean {
  const { ts, variables } = x.kit;
  const isX = (node: TS.Node | undefined): boolean => variables.get(node!) === x;
  const isTextual = (node: TS.Node): boolean => {
    if (ts.isBinaryExpression(node))
      return isX(node.left) && ts.isStringLiteral(node.right) && node.right.text.length === 1;
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
    const { expression: receiver, name } = node.expression;
    if (isX(receiver)) return name.text === "charCodeAt" || name.text === "codePointAt";
    return isX(node.arguments[0]) && (ts.isStringLiteral(receiver) || name.text === "test");
  };
  return body.render().some((statement) => contains(ts, statement, isTextual));
}
