// Comments on syntax that is expanded away, lifted so that they can stand over the code that replaces it.
import type TS from "typescript";
import type { Kit } from "./kit.js";

export function commentsBefore(kit: Kit, node: TS.Node): TS.SynthesizedComment[] {
  return node.pos < 0 ? [] : commentsIn(kit, kit.ts.getLeadingCommentRanges(kit.file.text, node.pos));
}

/** Those above an argument or a statement, and those after it on its line. */
export function commentsAround(kit: Kit, node: TS.Node): TS.SynthesizedComment[] {
  if (node.pos < 0) return [];
  const { ts, file } = kit;
  const after = ts.getTrailingCommentRanges(file.text, file.text[node.end] === "," ? node.end + 1 : node.end);
  return [...commentsBefore(kit, node), ...commentsIn(kit, after)];
}

export function commentsIn({ ts, file }: Kit, ranges: readonly TS.CommentRange[] = []): TS.SynthesizedComment[] {
  return ranges.map(({ kind, pos, end }) => ({
    kind,
    text: file.text.slice(pos + 2, kind === ts.SyntaxKind.SingleLineCommentTrivia ? end : end - 2),
    hasTrailingNewLine: true,
    pos: -1,
    end: -1,
  }));
}
