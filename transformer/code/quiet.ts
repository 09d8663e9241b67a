// Whether generated code surely runs none of the user's: no call, and no getter or `valueOf` either.
import type TS from "typescript";
import { contains, isWrapper, literalOf, unwrap } from "../syntax/nodes.js";
import type { Kit } from "./kit.js";
import type { Variable } from "./value.js";

const NEVER_CONVERTS = new Set(["===", "!==", "&&", "||", "??", ",", "="]);
const PRIMITIVES = new Set<string | undefined>(["number", "boolean", "string", "primitive"]);

/** The helpers that give a number or throw. */
const CHECKS = new Set(["addend", "checkNumber"]);

export function helperCalledBy({ ts, variables, imports }: Kit, node: TS.Node): string | undefined {
  if (!ts.isCallOrNewExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const owner = variables.get(node.expression.expression);
  return owner && [...imports.values()].includes(owner) ? node.expression.name.text : undefined;
}

/** For `statements` up to the last that mentions the array `items`, whose elements they may read. */
export function isQuietUntilLastUse(statements: readonly TS.Statement[], items: Variable): boolean {
  const { kit } = items;
  const { ts, variables } = kit;
  const isCheck = (node: TS.Node): node is TS.CallExpression => CHECKS.has(helperCalledBy(kit, node)!);
  const isPrimitive = (node: TS.Expression): boolean => isCheck(unwrap(ts, node)) || PRIMITIVES.has(kit.value(node).type);

  function isQuiet(node: TS.Node): boolean {
    if (ts.isToken(node) || ts.isTypeNode(node) || (ts.isExpression(node) && literalOf(ts, node))) return true;
    if (isCheck(node)) return node.arguments.every(isQuiet);
    return runsOnlyItsParts(node) && !ts.forEachChild(node, (child) => !isQuiet(child));
  }

  function runsOnlyItsParts(node: TS.Node): boolean {
    if (ts.isElementAccessExpression(node)) return variables.get(node.expression) === items;
    if (ts.isBinaryExpression(node)) {
      const operator = ts.tokenToString(node.operatorToken.kind)!;
      if (operator === "=") return ts.isIdentifier(node.left);
      return NEVER_CONVERTS.has(operator) || (isPrimitive(node.left) && isPrimitive(node.right));
    }
    if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
      return node.operator === ts.SyntaxKind.ExclamationToken || isPrimitive(node.operand);
    return (
      isWrapper(ts, node) ||
      [ts.isBlock, ts.isIfStatement, ts.isForStatement, ts.isLabeledStatement, ts.isBreakStatement].some((is) => is(node)) ||
      [ts.isExpressionStatement, ts.isVariableStatement, ts.isVariableDeclarationList].some((is) => is(node)) ||
      [ts.isVariableDeclaration, ts.isConditionalExpression, ts.isTypeOfExpression].some((is) => is(node))
    );
  }

  const mentions = statements.map((statement) => contains(ts, statement, (node) => variables.get(node) === items));
  return statements.slice(0, mentions.lastIndexOf(true) + 1).every(isQuiet);
}
