// Small questions about syntax.
import type TS from "typescript";

export type Compiler = typeof TS;
export type FunctionLiteral = TS.ArrowFunction | TS.FunctionExpression;
export type Primitive = string | number | bigint | boolean | null | undefined;

/** A known value. Boxed, since `undefined` is one. */
export interface Constant {
  readonly value: Primitive;
}

type Wrapper = TS.Expression & { readonly expression: TS.Expression };

/** Parentheses and type syntax, which leave the value as it is. */
export function isWrapper({ SyntaxKind }: Compiler, node: TS.Node): node is Wrapper {
  // Read once: nodes have so many shapes that each read is a search.
  const { kind } = node;
  return (
    kind === SyntaxKind.ParenthesizedExpression ||
    kind === SyntaxKind.AsExpression ||
    kind === SyntaxKind.TypeAssertionExpression ||
    kind === SyntaxKind.SatisfiesExpression ||
    kind === SyntaxKind.NonNullExpression ||
    kind === SyntaxKind.ExpressionWithTypeArguments ||
    kind === SyntaxKind.PartiallyEmittedExpression
  );
}

export function unwrap(ts: Compiler, node: TS.Expression): TS.Expression {
  while (isWrapper(ts, node)) node = node.expression;
  return node;
}

export const isFunctionLiteral = (ts: Compiler, node: TS.Node): node is FunctionLiteral =>
  ts.isArrowFunction(node) || ts.isFunctionExpression(node);

export const isAccess = (ts: Compiler, node: TS.Node): node is TS.AccessExpression =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

/** A function or class that takes its `name` from whatever it is assigned to. */
export function isAnonymousDefinition(ts: Compiler, node: TS.Expression): boolean {
  const inner = unwrap(ts, node);
  return (isFunctionLiteral(ts, inner) || ts.isClassExpression(inner)) && !inner.name;
}

export const isAssignment = (
  ts: Compiler,
  node: TS.Node,
): node is TS.AssignmentExpression<TS.AssignmentOperatorToken> =>
  ts.isBinaryExpression(node) &&
  node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
  node.operatorToken.kind <= ts.SyntaxKind.LastAssignment;

export const hasModifier = (ts: Compiler, node: TS.Node, kind: TS.SyntaxKind): boolean =>
  (ts.canHaveModifiers(node) && node.modifiers?.some((modifier) => modifier.kind === kind)) || false;

/** False for what the parser made and no transformer has touched. */
export const isNew = (ts: Compiler, node: TS.Node): boolean => (node.flags & ts.NodeFlags.Synthesized) !== 0;

/** Whether the list has one plain expression in each place. */
export const isPlainList = (ts: Compiler, nodes: readonly TS.Expression[]): boolean =>
  !nodes.some((node) => ts.isSpreadElement(node) || ts.isOmittedExpression(node));

export function literalOf(ts: Compiler, expression: TS.Expression): Constant | undefined {
  const node = unwrap(ts, expression);
  if (ts.isNumericLiteral(node)) return { value: Number(node.text) };
  if (ts.isBigIntLiteral(node)) return { value: BigInt(node.text.slice(0, -1)) };
  if (ts.isStringLiteralLike(node)) return { value: node.text };
  if (node.kind === ts.SyntaxKind.TrueKeyword) return { value: true };
  if (node.kind === ts.SyntaxKind.FalseKeyword) return { value: false };
  if (node.kind === ts.SyntaxKind.NullKeyword) return { value: null };
  if (ts.isVoidExpression(node) && ts.isNumericLiteral(node.expression)) return { value: undefined };
  const isNegation = ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken;
  return isNegation && ts.isNumericLiteral(node.operand) ? { value: -Number(node.operand.text) } : undefined;
}

/** Whether `test` holds for `node` or anything in it, looking inside only those nodes that `enters` allows. */
export function contains(
  ts: Compiler,
  node: TS.Node,
  test: (node: TS.Node) => boolean,
  enters: (node: TS.Node) => boolean = () => true,
): boolean {
  const visit = (child: TS.Node): boolean => test(child) || (enters(child) && !!ts.forEachChild(child, visit));
  return visit(node);
}

export function forEachNode(ts: Compiler, root: TS.Node, action: (node: TS.Node) => void): void {
  contains(ts, root, (node) => (action(node), false));
}

/** Whether `node` holds an `await` or a `yield` of the function that it stands in. */
export function suspends(ts: Compiler, node: TS.Node): boolean {
  if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) return true;
  if (ts.isFunctionLike(node)) return node.name !== undefined && suspends(ts, node.name);
  return !!ts.forEachChild(node, (child) => suspends(ts, child));
}

/** The identifiers that a pattern declares. */
export const namesIn = (ts: Compiler, name: TS.BindingName): TS.Identifier[] =>
  ts.isIdentifier(name)
    ? [name]
    : name.elements.flatMap((element) => (ts.isOmittedExpression(element) ? [] : namesIn(ts, element.name)));

/** The variables that a statement declares. */
export const namesDeclaredBy = (ts: Compiler, statement: TS.Statement): TS.Identifier[] =>
  ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.flatMap(({ name }) => namesIn(ts, name))
    : [];

/** The part of a JSX element that stands for the call of the factory. */
export const isJsx = (ts: Compiler, node: TS.Node): boolean =>
  ts.isJsxOpeningLikeElement(node) || ts.isJsxOpeningFragment(node);

/** Types, and whatever else leaves no JavaScript. */
export function isErased(ts: Compiler, node: TS.Node): boolean {
  if (ts.isTypeNode(node)) return !ts.isExpressionWithTypeArguments(node);
  const { SyntaxKind } = ts;
  switch (node.kind) {
    case SyntaxKind.HeritageClause:
      return (node as TS.HeritageClause).token === SyntaxKind.ImplementsKeyword;
    case SyntaxKind.ImportClause:
    case SyntaxKind.ImportSpecifier:
    case SyntaxKind.ImportEqualsDeclaration:
    case SyntaxKind.ExportDeclaration:
    case SyntaxKind.ExportSpecifier:
      return (node as TS.ImportSpecifier).isTypeOnly;
    case SyntaxKind.TypeParameter:
    case SyntaxKind.InterfaceDeclaration:
    case SyntaxKind.TypeAliasDeclaration:
      return true;
    default:
      if (ts.isFunctionLike(node)) return !(node as TS.FunctionLikeDeclaration).body;
      return hasModifier(ts, node, SyntaxKind.DeclareKeyword);
  }
}

/** A declaration that loads a module, unless it is only for types. */
export const isLoad = (ts: Compiler, node: TS.Node): boolean =>
  ts.isImportDeclaration(node) ||
  (ts.isExportDeclaration(node) && !!node.moduleSpecifier) ||
  (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference));

/** `using` or `await using`. */
export const isUsing = (ts: Compiler, node: TS.Node): boolean =>
  ts.isVariableStatement(node) && (node.declarationList.flags & ts.NodeFlags.Using) !== 0;
