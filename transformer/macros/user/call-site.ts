// Code from another file, or from an expander, takes the place of the call that brought it in. A stack trace then names
// the call site, and a source map has one source, which is all that bundlers and ts-jest allow a transform.
import type TS from "typescript";
import type { Block } from "../../code/block.js";
import type { Kit } from "../../code/kit.js";
import { visitChildren } from "../../code/names.js";
import { Code, type Value, type Want } from "../../code/value.js";
import { writtenAs } from "../../compute/private-copy.js";
import { Closure } from "../../rewrite/closure.js";
import { isNew } from "../../syntax/nodes.js";

/** Has `write` expand such code, for the call `site`. */
export function atCallSite(site: TS.Node, block: Block, write: (block: Block) => Value): Value {
  const { kit } = block;
  if (site.pos < 0) return write(block);
  const part = block.slot();
  const value = write(part.at(site));
  part.update((statement) => withStatementsAt(kit, statement, site));
  if (!(value instanceof Code) || value.lastsForNow) return value;
  const expression = (): TS.Expression => {
    const node = withStatementsAt(kit, value.expression(), site);
    return writtenAs(kit.ts, node) && !kit.ts.isIdentifier(node) ? movedTo(kit, node, site) : node;
  };
  return new Code(kit, expression, value);
}

/** A macro of another file. */
export class ForeignClosure extends Closure {
  readonly #site: TS.Node;

  constructor(site: TS.Node, ...rest: ConstructorParameters<typeof Closure>) {
    super(...rest);
    this.#site = site;
  }

  override call(args: readonly Value[], block: Block, want: Want): Value {
    return atCallSite(this.#site, block, (part) => super.call(args, part, want));
  }

  override callAndAwait(args: readonly Value[], block: Block, want: Want): Value {
    return atCallSite(this.#site, block, (part) => super.callAndAwait(args, part, want));
  }
}

/** Calls too: after one of the caller's own callbacks, the nearest place before them would be its end. */
function withStatementsAt<Node extends TS.Node>(kit: Kit, root: Node, site: TS.Node): Node {
  const { ts } = kit;
  const visit = (node: TS.Node): TS.Node => {
    if (!isNew(ts, node) || ts.isIdentifier(node)) return node;
    const visited = visitChildren(kit, node, visit);
    const mayBeNamed = ts.isCallOrNewExpression(node) || (ts.isStatement(node) && !ts.isBlock(node));
    return mayBeNamed && writtenAs(ts, node) ? movedTo(kit, visited, site) : visited;
  };
  return visit(root) as Node;
}

/** A copy, since other calls may share the node. */
function movedTo<Node extends TS.Node>({ ts, factory }: Kit, node: Node, site: TS.Node): Node {
  const copy = (factory as unknown as { cloneNode(node: Node): Node }).cloneNode(node);
  return ts.setSourceMapRange(copy, ts.getSourceMapRange(site));
}
