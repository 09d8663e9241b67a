// Whether printed code, parsed again, is the tree that was meant.
import type TS from "typescript";
import type { Compiler } from "./nodes.js";

/** For a printer that does more than print. */
interface Allowances {
  mayBeReplaced?(meant: TS.Node): boolean;
  isIgnored?(node: TS.Node): boolean;
}

/** The first node of `read` that is not as it is in `meant`. Parentheses do not count: they show in the shape. */
export function firstDifference(
  ts: Compiler,
  meant: TS.Node,
  read: TS.Node,
  { mayBeReplaced, isIgnored }: Allowances = {},
): TS.Node | undefined {
  const bare = (node: TS.Node): TS.Node =>
    ts.isParenthesizedExpression(node) ||
    ts.isPartiallyEmittedExpression(node) ||
    (ts.isExpressionWithTypeArguments(node) && !node.typeArguments)
      ? bare(node.expression)
      : ts.isParenthesizedTypeNode(node)
        ? bare(node.type)
        : node;
  const childrenOf = (node: TS.Node): TS.Node[] => {
    const children: TS.Node[] = [];
    ts.forEachChild(node, (child) => {
      if (!ts.isNotEmittedStatement(child) && !isIgnored?.(child)) children.push(bare(child));
    });
    return children;
  };
  const compare = (ours: TS.Node, theirs: TS.Node): TS.Node | undefined => {
    if (mayBeReplaced?.(ours)) return undefined;
    if (ours.kind !== theirs.kind || detailOf(ts, ours) !== detailOf(ts, theirs)) return theirs;
    const [expected, found] = [childrenOf(ours), childrenOf(theirs)];
    for (let position = 0; position < Math.min(expected.length, found.length); position++) {
      const difference = compare(expected[position], found[position]);
      if (difference) return difference;
    }
    return expected.length === found.length ? undefined : theirs;
  };
  return compare(bare(meant), bare(read));
}

/** All that a node means beyond its kind and its children. */
function detailOf(ts: Compiler, node: TS.Node): unknown {
  if (ts.isMemberName(node) || ts.isStringLiteral(node) || ts.isRegularExpressionLiteral(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  if (ts.isTemplateLiteralToken(node)) return node.text;
  if (ts.isJsxText(node)) return node.text.replace(/\s*[\r\n]\s*/g, "\n");
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return node.operator;
  if (ts.isVariableDeclarationList(node)) return node.flags & ts.NodeFlags.BlockScoped;
  return ts.isOptionalChain(node) && !ts.isNonNullExpression(node);
}
