// Code from another file takes the place of the call that brought it in. A stack trace then names the call site,
// and a source map has one source, which is all that bundlers and ts-jest allow a transform.
import type TS from "typescript";
import type { Compiler } from "../syntax/nodes.js";
import type { Kit } from "./kit.js";
import { visitChildren } from "./names.js";

/** No place in this file. Being a range, it passes to each node that is made from the one that has it. */
interface Elsewhere extends TS.SourceMapRange {
  readonly writtenText: () => string;
}

export function markAsForeign(ts: Compiler, node: TS.Node, writtenText: () => string): void {
  const range: Elsewhere = { pos: -1, end: -1, writtenText };
  ts.setSourceMapRange(node, range);
}

export const isForeign = (ts: Compiler, node: TS.Node): boolean => "writtenText" in ts.getSourceMapRange(node);

/** As it stands in its own file; nothing for a node of this one. */
export const foreignTextOf = (ts: Compiler, node: TS.Node): string | undefined =>
  (ts.getSourceMapRange(node) as Partial<Elsewhere>).writtenText?.();

/** Gives a foreign statement, and those inside it, the place of `site`. Other calls may share their nodes. */
export function atCallSite<Node extends TS.Node>(kit: Kit, statement: Node, site: TS.Node): Node {
  const { ts } = kit;
  const { cloneNode } = kit.factory as unknown as { cloneNode(node: TS.Node): TS.Node };
  const visit = (node: TS.Node): TS.Node => {
    if (!isForeign(ts, node)) return node;
    const visited = visitChildren(kit, node, visit);
    if (!ts.isStatement(node) || ts.isBlock(node)) return visited;
    return ts.setSourceMapRange(visited === node ? cloneNode(node) : visited, ts.getSourceMapRange(site));
  };
  return visit(statement) as Node;
}
