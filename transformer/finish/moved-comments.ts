// The printer finds a node's comments by its place in the source, so they follow it wherever it is moved. There a
// line break can end a `return` or cut off an `as`, and `@__PURE__` can come to speak of another call.
import type TS from "typescript";
import { commentsIn } from "../code/comments.js";
import type { Kit } from "../code/kit.js";
import { isWrapper } from "../syntax/nodes.js";

/** Keeps comments beside moved code where that is harmless, and adds the others to `lifted`, for its statement. */
export function withSafeComments(
  kit: Kit,
  node: TS.Expression,
  parent: TS.Node,
  lifted: TS.SynthesizedComment[],
): TS.Expression {
  const { ts, factory, file } = kit;
  if (node.pos < 0 || hasRange(parent, node)) return node;
  const leading = commentsBefore(kit, node);
  const trailing = ts.getTrailingCommentRanges(file.text, node.end);
  if (!leading && !trailing) return node;
  const home = nodeAround(kit, node);
  if (hasRange(parent, home) || ts.isSpreadElement(node) || ts.isOmittedExpression(node)) return node;

  // Those at an edge of the node around it belong to that one.
  const before = commentsIn(kit, home.pos === node.pos ? [] : leading);
  const after = commentsIn(kit, home.end === node.end ? [] : trailing);
  const annotations = before.filter(isAnnotation);
  lifted.push(...[...before, ...after].filter((comment) => !isAnnotation(comment)));
  if (ts.isIdentifier(node)) return ts.setSourceMapRange(kit.copy(node), node);
  const silent = factory.createPartiallyEmittedExpression(node);
  ts.setEmitFlags(ts.setCommentRange(silent, node), ts.EmitFlags.NoComments);
  if (annotations.length === 0) return silent;
  return factory.createParenthesizedExpression(ts.setSyntheticLeadingComments(silent, annotations.map(inLine)));
}

/** TypeScript drops the parentheses around a cast, so a comment that opens them could come to end a `return`. */
export function withSafeStart(kit: Kit, node: TS.Expression, lifted: TS.SynthesizedComment[]): TS.Expression {
  const { ts, factory, context } = kit;
  const first = ts.forEachChild(node, (child) => child);
  if (!first || !ts.isExpression(first)) return node;
  const inner = withSafeStart(kit, first, lifted);
  if (ts.isParenthesizedExpression(node) && isWrapper(ts, first) && first.pos >= 0 && commentsBefore(kit, first))
    return factory.createParenthesizedExpression(withSafeComments(kit, inner, factory.createNull(), lifted));
  return inner === first ? node : ts.visitEachChild(node, (child) => (child === first ? inner : child), context);
}

/** In `import(/* webpackIgnore: true *\/ name)` the comment is about the place, whatever comes to stand there. */
export function withCommentsOfPlace(kit: Kit, argument: TS.Expression, written: TS.Expression): TS.Expression {
  const { ts, factory, file } = kit;
  if (written.pos < 0 || argument.pos === written.pos || ts.isSpreadElement(argument)) return argument;
  const comments = commentsIn(kit, [
    ...(ts.getTrailingCommentRanges(file.text, written.pos) ?? []),
    ...(ts.getLeadingCommentRanges(file.text, written.pos) ?? []),
  ]).filter((comment) => !isAnnotation(comment));
  if (comments.length === 0) return argument;
  const holder = ts.setEmitFlags(factory.createPartiallyEmittedExpression(argument), ts.EmitFlags.NoComments);
  const laidOut = comments.map((each) => (each.kind === ts.SyntaxKind.MultiLineCommentTrivia ? inLine(each) : each));
  return ts.setSyntheticLeadingComments(holder, laidOut);
}

/** Those on the line of the token before are printed with the node only in some places, such as under a cast. */
function commentsBefore({ ts, file: { text } }: Kit, { pos }: TS.Node): TS.CommentRange[] | undefined {
  const leading = ts.getLeadingCommentRanges(text, pos);
  const sameLine = pos === 0 ? undefined : ts.getTrailingCommentRanges(text, pos);
  const endsLine = (comment: TS.CommentRange): boolean =>
    comment.hasTrailingNewLine || /[\n\r\u2028\u2029]/.test(text.slice(comment.pos, comment.end));
  return sameLine?.some(endsLine) ? [...sameLine, ...(leading ?? [])] : leading;
}

const isAnnotation = ({ text }: TS.SynthesizedComment): boolean => /^ ?[@#]__(PURE|NO_SIDE_EFFECTS)__ ?$/.test(text);

const inLine = (comment: TS.SynthesizedComment): TS.SynthesizedComment => ({ ...comment, hasTrailingNewLine: false });

const hasRange = (node: TS.Node, { pos, end }: TS.TextRange): boolean => node.pos === pos && node.end === end;

/** The smallest node of the source that holds more than this range. */
function nodeAround({ ts, file }: Kit, range: TS.TextRange): TS.Node {
  const descend = (node: TS.Node): TS.Node | undefined =>
    node.pos <= range.pos && range.end <= node.end && !hasRange(node, range)
      ? (ts.forEachChild(node, descend) ?? node)
      : undefined;
  return descend(file) ?? file;
}
