// From positions in a file to its nodes and sites.
import ts from "typescript";
import type { Site, Span } from "../../contract.js";

export const endOf = ({ start, length }: Span): number => start + length;

export const overlap = (a: Span, b: Span): boolean => a.start < endOf(b) && b.start < endOf(a);

export const spanOf = (node: ts.Node): Span => ({ start: node.getStart(), length: node.getWidth() });

/** The innermost node that holds all of `span`. Works on the tree of any compiler. */
export function nodeAt(root: ts.Node, span: Span): ts.Node {
  const child = root.forEachChild((node) => (node.pos <= span.start && endOf(span) <= node.end ? node : undefined));
  return child ? nodeAt(child, span) : root;
}

/** The macro's name at a site: `streamPipe`, of `sm.streamPipe(…)`. */
export function nameSpanOf(file: ts.SourceFile, site: Span): Span {
  const node = nodeAt(file, site);
  const callee = ts.isCallExpression(node) ? node.expression : ts.isTaggedTemplateExpression(node) ? node.tag : node;
  return spanOf(ts.isPropertyAccessExpression(callee) ? callee.name : callee);
}

export function siteNamedAt(file: ts.SourceFile, sites: readonly Site[], position: number): Site | undefined {
  const holds = (span: Span): boolean => span.start <= position && position <= endOf(span);
  return sites.find((site) => holds(site) && holds(nameSpanOf(file, site)));
}

export const byPosition = <Item extends Span>(items: Item[]): Item[] =>
  items.sort((a, b) => a.start - b.start || b.length - a.length);
