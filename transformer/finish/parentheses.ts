// Where an expression needs parentheses. Code is spliced with no thought of them, and this is the one place that knows.
//
// TypeScript's factory adds some of its own, but it takes `*` to be associative and an arrow to be tight, lets `as`
// take any operand, and forgets the parentheses around a cast when it erases the type.
import type TS from "typescript";
import { isAssignment, isWrapper, unwrap, type Compiler } from "../syntax/nodes.js";

const LEVELS = [
  ",",
  "assignment",
  "conditional",
  "??",
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== != === !==",
  "< <= > >= in instanceof as",
  "<< >> >>>",
  "+ -",
  "* / %",
  "**",
  "prefix",
  "postfix",
  "chain",
  "member",
];
const LEVEL_OF = new Map(LEVELS.flatMap((names, level) => names.split(" ").map((name) => [name, level] as const)));
const level = (name: string): number => LEVEL_OF.get(name)!;

/** `child` as it must be written to be read as that one part of `parent`, which has `written` in that place. */
export function grouped(
  ts: Compiler,
  context: TS.TransformationContext,
  child: TS.Expression,
  written: TS.Node,
  parent: TS.Node,
): TS.Expression {
  const { factory } = context;
  const isMisread = (node: TS.Expression): boolean => wouldBeMisread(ts, node, written, parent);
  /** Parentheses outlast the erasure of types only if they stand inside the casts. */
  const shielded = (node: TS.Expression): TS.Expression => {
    if (!isWrapper(ts, node)) return isMisread(node) ? factory.createParenthesizedExpression(node) : node;
    if (ts.isParenthesizedExpression(node) && !isWrapper(ts, visible(ts, node.expression))) return node;
    const inner = shielded(node.expression);
    if (inner === node.expression) return node;
    return ts.visitEachChild(node, (part) => (part === node.expression ? inner : part), context);
  };
  if (ts.isIdentifier(child)) return child;
  const safe = shielded(child);
  if (!isWrapper(ts, child)) return safe;
  return isMisread(visible(ts, safe)) ? factory.createParenthesizedExpression(safe) : safe;
}

function wouldBeMisread(ts: Compiler, node: TS.Expression, written: TS.Node, parent: TS.Node): boolean {
  if (ts.isParenthesizedExpression(node)) return false;
  const own = levelOf(ts, node);
  if (ts.isBinaryExpression(parent)) return isMisreadOperand(ts, node, own, written, parent);
  if (ts.isConditionalExpression(parent)) {
    // In a branch, `(a) : b => c` can pass for an arrow with a return type.
    if (written === parent.condition) return own <= level("conditional") || endsInType(ts, node);
    if (written === parent.whenFalse) return own < level("conditional");
    return own <= level("conditional") || endsInAngleCast(ts, node);
  }
  if (ts.isCaseClause(parent) && endsInAngleCast(ts, node)) return true;
  if (isCast(ts, parent)) return own < level("prefix") && !isCast(ts, node);
  if (ts.isPrefixUnaryExpression(parent)) {
    const isSign = ts.isPrefixUnaryExpression(node) && parent.operator !== ts.SyntaxKind.ExclamationToken;
    return own < level("prefix") || isSign;
  }
  if (isPrefixWord(ts, parent)) return own < level("prefix");
  if (ts.isDecorator(parent)) return !isNamePath(ts, ts.isCallExpression(node) ? node.expression : node);
  if (ts.isExpressionStatement(parent)) return startsLikeStatement(ts, node);
  if (written === headOf(ts, parent)) {
    const takesChain = ts.isOptionalChain(parent) || ts.isNonNullExpression(parent);
    return own < level(takesChain ? "chain" : "member") || ts.isExpressionWithTypeArguments(node);
  }
  const takesComma =
    ts.isParenthesizedExpression(parent) ||
    ts.isPartiallyEmittedExpression(parent) ||
    (ts.isStatement(parent) && !ts.isForOfStatement(parent) && !ts.isExportAssignment(parent));
  if (own === level(",") && !takesComma) return true;
  const list = ts.isArrayLiteralExpression(parent)
    ? parent.elements
    : ts.isCallOrNewExpression(parent)
      ? parent.arguments
      : undefined;
  return list !== undefined && opensAngle(ts, node, list.slice(list.indexOf(written as TS.Expression) + 1));
}

function isMisreadOperand(
  ts: Compiler,
  node: TS.Expression,
  own: number,
  written: TS.Node,
  parent: TS.BinaryExpression,
): boolean {
  const outer = levelOf(ts, parent);
  const [isLeft, isRight] = [written === parent.left, written === parent.right];
  if (outer === level(",")) return (isRight && own === outer) || (isLeft && opensAngle(ts, node, [parent.right]));
  if (outer === level("assignment")) return isRight ? own < outer : isCast(ts, node);
  if (own < outer || endsInType(ts, node)) return true;
  if (outer === level("**")) return isLeft && own <= level("prefix");
  if (outer === level("??") && (own === level("||") || own === level("&&"))) return true;
  // `a < b > (c)` and `a < b | c > (d)` are calls with type arguments.
  const takesTypes = outer >= level("|") && outer <= level("<");
  if (takesTypes && (own === level("<") || (own === level("<<") && outer === level("<")))) return true;
  return isRight && own === outer;
}

function levelOf(ts: Compiler, node: TS.Expression): number {
  if (isAssignment(ts, node) || ts.isArrowFunction(node) || ts.isYieldExpression(node)) return level("assignment");
  if (ts.isBinaryExpression(node)) return level(ts.tokenToString(node.operatorToken.kind)!);
  if (ts.isConditionalExpression(node)) return level("conditional");
  if (isCast(ts, node)) return level("as");
  if (ts.isPrefixUnaryExpression(node) || isPrefixWord(ts, node)) return level("prefix");
  if (ts.isPostfixUnaryExpression(node) || (ts.isNewExpression(node) && !node.arguments)) return level("postfix");
  return level(ts.isOptionalChain(node) ? "chain" : "member");
}

/** What a call, an access or the like is applied to. */
function headOf(ts: Compiler, node: TS.Node): TS.Expression | undefined {
  if (ts.isTaggedTemplateExpression(node)) return node.tag;
  const isApplied =
    ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node) ||
    ts.isCallOrNewExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isExpressionWithTypeArguments(node);
  return isApplied ? node.expression : undefined;
}

/** The operands that are written with no bracket between them and what is around `node`. */
function openOperandsOf(ts: Compiler, node: TS.Node): readonly TS.Node[] {
  if (ts.isBinaryExpression(node)) return [node.left, node.right];
  if (ts.isConditionalExpression(node)) return [node.condition, node.whenTrue, node.whenFalse];
  if (ts.isArrowFunction(node)) return [node.body];
  if (ts.isPrefixUnaryExpression(node)) return [node.operand];
  if (ts.isYieldExpression(node)) return node.expression ? [node.expression] : [];
  const isOpen =
    isCast(ts, node) || isPrefixWord(ts, node) || ts.isSpreadElement(node) || ts.isPartiallyEmittedExpression(node);
  return isOpen ? [node.expression] : [];
}

/** Whether it has such an operator outside all brackets. */
export const showsOperator = (ts: Compiler, node: TS.Node, operator: RegExp): boolean =>
  (ts.isBinaryExpression(node) && operator.test(ts.tokenToString(node.operatorToken.kind)!)) ||
  openOperandsOf(ts, node).some((operand) => showsOperator(ts, operand, operator));

/** `f(a < b, c > (d))` has one argument. */
const opensAngle = (ts: Compiler, node: TS.Expression, later: readonly TS.Expression[]): boolean =>
  !ts.isSpreadElement(node) &&
  showsOperator(ts, node, /^<+$/) &&
  later.some((sibling) => showsOperator(ts, unwrap(ts, sibling), /^>+$/));

/** A type would swallow a `<`, `|` or `&` that came next. */
function endsInType(ts: Compiler, node: TS.Node): boolean {
  const last = openOperandsOf(ts, node).at(-1);
  return isCast(ts, node) || ts.isExpressionWithTypeArguments(node) || (last !== undefined && endsInType(ts, last));
}

/** Before a colon, esbuild takes `-<T>(a)` for the start of an arrow with a return type. */
function endsInAngleCast(ts: Compiler, node: TS.Node): boolean {
  const last = openOperandsOf(ts, node).at(-1);
  return last !== undefined && (ts.isTypeAssertionExpression(last) || endsInAngleCast(ts, last));
}

function startsLikeStatement(ts: Compiler, node: TS.Node): boolean {
  if (ts.isClassExpression(node) || ts.isFunctionExpression(node) || ts.isObjectLiteralExpression(node)) return true;
  const startsWithOperand =
    ts.isBinaryExpression(node) ||
    ts.isConditionalExpression(node) ||
    isCast(ts, node) ||
    ts.isPartiallyEmittedExpression(node);
  const first = startsWithOperand ? openOperandsOf(ts, node)[0] : !ts.isNewExpression(node) && headOf(ts, node);
  return !!first && startsLikeStatement(ts, first);
}

const isNamePath = (ts: Compiler, node: TS.Node): boolean =>
  ts.isIdentifier(node) ||
  (ts.isPropertyAccessExpression(node) && !node.questionDotToken && isNamePath(ts, node.expression));

const isCast = (ts: Compiler, node: TS.Node): node is TS.AsExpression | TS.SatisfiesExpression =>
  ts.isAsExpression(node) || ts.isSatisfiesExpression(node);

const isPrefixWord = (ts: Compiler, node: TS.Node): node is TS.AwaitExpression =>
  ts.isAwaitExpression(node) ||
  ts.isTypeOfExpression(node) ||
  ts.isVoidExpression(node) ||
  ts.isDeleteExpression(node) ||
  ts.isTypeAssertionExpression(node);

const visible = (ts: Compiler, node: TS.Expression): TS.Expression => ts.skipPartiallyEmittedExpressions(node);
