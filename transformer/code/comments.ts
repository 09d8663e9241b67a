// Comments on syntax that is expanded away, lifted so that they can stand over the code that replaces it.
import type TS from "typescript";
import type { Kit } from "./kit.js";

export function commentsBefore({ ts, file }: Kit, node: TS.Node): TS.SynthesizedComment[] {
  return node.pos < 0
    ? []
    : lift(file, ts.getLeadingCommentRanges(file.text, node.pos), ts.SyntaxKind.SingleLineCommentTrivia);
}

/** Those above an argument or a statement, and those after it on its line. */
export function commentsAround(kit: Kit, node: TS.Node): TS.SynthesizedComment[] {
  if (node.pos < 0) return [];
  const { ts, file } = kit;
  const after = ts.getTrailingCommentRanges(file.text, file.text[node.end] === "," ? node.end + 1 : node.end);
  return [...commentsBefore(kit, node), ...lift(file, after, ts.SyntaxKind.SingleLineCommentTrivia)];
}

function lift(
  file: TS.SourceFile,
  ranges: readonly TS.CommentRange[] = [],
  lineKind: TS.CommentKind,
): TS.SynthesizedComment[] {
  return ranges.map(({ kind, pos, end }) => ({
    kind,
    text: file.text.slice(pos + 2, kind === lineKind ? end : end - 2),
    hasTrailingNewLine: true,
    pos: -1,
    end: -1,
  }));
}
