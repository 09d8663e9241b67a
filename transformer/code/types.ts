// The little that can be known of a value from the form of its expression.
import type TS from "typescript";
import { literalOf, unwrap, type Compiler, type Primitive } from "../syntax/nodes.js";
import type { Type } from "./value.js";

export const typeOfConstant = (value: Primitive): Type =>
  typeof value === "number" || typeof value === "boolean" || typeof value === "string"
    ? (typeof value as Type)
    : "primitive";

const COMPARISONS = new Set(["<", "<=", ">", ">=", "==", "!=", "===", "!==", "in", "instanceof"]);
const ARITHMETIC = new Set(["-", "*", "/", "%", "**", "&", "|", "^", "<<", ">>", ">>>"]);
const CHOICES = new Set(["&&", "||", "??"]);

export function typeOf(
  ts: Compiler,
  expression: TS.Expression,
  ofName: (name: TS.Identifier) => Type | undefined,
): Type | undefined {
  const node = unwrap(ts, expression);
  const of = (operand: TS.Expression): Type | undefined => typeOf(ts, operand, ofName);
  const common = (a: TS.Expression, b: TS.Expression): Type | undefined => {
    const type = of(b);
    return type && type === of(a) ? type : undefined;
  };
  const literal = literalOf(ts, node);
  if (literal) return typeOfConstant(literal.value);
  if (ts.isIdentifier(node)) return ofName(node);
  if (ts.isArrayLiteralExpression(node)) return "array";
  if (ts.isTemplateExpression(node) || ts.isTypeOfExpression(node)) return "string";
  if (ts.isAwaitExpression(node)) return "settled";
  if (ts.isConditionalExpression(node)) return common(node.whenTrue, node.whenFalse);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    if (node.operator === ts.SyntaxKind.ExclamationToken) return "boolean";
    return node.operator === ts.SyntaxKind.PlusToken || of(node.operand) === "number" ? "number" : "primitive";
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  const operator = ts.tokenToString(node.operatorToken.kind)!;
  if (COMPARISONS.has(operator)) return "boolean";
  // A number and a bigint do not mix, so one number is enough.
  if (ARITHMETIC.has(operator))
    return of(node.right) === "number" || of(node.left) === "number" ? "number" : "primitive";
  if (operator === "+") return common(node.left, node.right) === "number" ? "number" : "primitive";
  return CHOICES.has(operator) ? common(node.left, node.right) : undefined;
}
