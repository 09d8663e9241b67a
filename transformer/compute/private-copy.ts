// Code that is not of the expanded file, parsed so that it can stand there. The printer takes the text and comments of
// a positioned node from the file that it is printing; and types may mean nothing there, or not even parse.
import type TS from "typescript";
import { forgetPositions } from "../code/quote.js";
import { forEachNode, type Compiler } from "../syntax/nodes.js";
import { eraseTypes } from "./erase-types.js";

/** Where a node stood in the text that it was parsed from. */
export interface WrittenSpan {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** No place in this file. Being a range, it passes to each node that is made from the one that has it. */
interface Elsewhere extends TS.SourceMapRange {
  readonly written: WrittenSpan;
}

/** Comments that a bundler or a minifier acts on. */
const MAGIC = /^\s*([@#]__[A-Z_]+__|@vite-ignore|(webpack|turbopack|rspack)[A-Z]\w*\s*:)/;

/** Nothing for a node of the expanded file, or one that we made. */
export const writtenAs = (ts: Compiler, node: TS.Node): WrittenSpan | undefined =>
  (ts.getSourceMapRange(node) as Partial<Elsewhere>).written;

export function privateCopy(
  ts: Compiler,
  context: TS.TransformationContext,
  name: string,
  text: string,
  keepsParentheses = true,
): TS.SourceFile {
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest);
  const places: [TS.Node, WrittenSpan][] = [];
  const comments = new Map<TS.Node, string[]>();
  const taken = new Set<number>();
  forEachNode(ts, file, (node) => {
    if (node === file) return;
    const start = node.getStart(file);
    places.push([node, { text, start, end: node.end }]);
    if (start - node.pos < 4 || taken.has(start) || !ts.isExpression(node)) return;
    const magic = magicCommentsIn(text.slice(node.pos, start));
    // An annotation is about the outermost call that starts there.
    if (magic.length === 0 || (magic.some(isAnnotation) && !ts.isCallOrNewExpression(node))) return;
    comments.set(node, magic);
    taken.add(start);
  });
  file.statements.forEach((statement) => forgetPositions(ts, statement));
  for (const [node, written] of places) {
    if (node.pos < 0) ts.setSourceMapRange(node, { pos: -1, end: -1, written } as Elsewhere);
  }
  return eraseTypes(ts, context, file, (node, erased) => {
    const isDropped = !keepsParentheses && ts.isParenthesizedExpression(erased);
    return withComments(ts, context, isDropped ? erased.expression : erased, comments.get(node));
  });
}

const magicCommentsIn = (trivia: string): string[] =>
  [...trivia.matchAll(/\/\*([^]*?)\*\/|\/\/(.*)/g)]
    .map(([, block, line]) => block ?? `${line} `)
    .filter((text) => MAGIC.test(text) && !text.includes("*/"))
    .map((text) => text.replace(/\s*\n\s*/g, " "));

const isAnnotation = (comment: string): boolean => comment.includes("__");

/** They go on a wrapper, which stays whatever comes to stand in it. */
function withComments(
  ts: Compiler,
  { factory }: TS.TransformationContext,
  node: TS.Node,
  comments?: string[],
): TS.Node {
  if (!comments) return node;
  const holder = factory.createPartiallyEmittedExpression(node as TS.Expression);
  for (const text of comments) ts.addSyntheticLeadingComment(holder, ts.SyntaxKind.MultiLineCommentTrivia, text);
  return comments.some(isAnnotation) ? factory.createParenthesizedExpression(holder) : holder;
}
