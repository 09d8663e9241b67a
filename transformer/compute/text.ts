// The text of an argument, as an expander and the stepper show it.
import type TS from "typescript";
import { MOST_SIZE } from "../../runtime/realm/protocol.js";
import type { Source } from "../rewrite/env.js";
import { writtenAs } from "./private-copy.js";
import { callerOf, givenFor, partAt, printWithoutComments } from "./source.js";

/**
 * In an expander's code, what was spliced in is shown as it was written. With `keepsNames`, an argument that is more
 * than a name is shown by the name that holds its value.
 */
export function textOf({ node, env }: Source<TS.Node>, keepsNames = false): string {
  const { ts, file } = env.kit;
  const written = writtenAs(ts, node);
  if (!written) {
    const placed = node.pos < 0 ? ts.getOriginalNode(node) : node;
    return placed.pos < 0 ? printWithoutComments(ts, node, file) : placed.getText(file);
  }
  const isCode = callerOf(env)?.parts !== undefined;
  let text = "";
  let position = written.start;
  const visit = (child: TS.Node): void => {
    // Text that doubles at each expansion would fill the memory long before the limit on expansions is reached.
    if (text.length > MOST_SIZE) return;
    const binding = env.module.bindings.references.get(child)?.binding;
    const given = binding?.kind === "parameter" ? givenFor(binding, env) : undefined;
    const source = partAt(child, env) ?? (given && (!keepsNames || ts.isIdentifier(given.node)) ? given : undefined);
    const place = writtenAs(ts, child);
    if (!source || !place) return void ts.forEachChild(child, visit);
    const parent = env.module.bindings.parentOf(child)!;
    const isListed = child === node || (ts.isCallExpression(parent) && parent.expression !== child);
    const inner = textOf(source, keepsNames);
    text += written.text.slice(position, place.start);
    text += isListed || ts.isLeftHandSideExpression(source.node) ? inner : `(${inner})`;
    position = place.end;
  };
  if (isCode) visit(node);
  return text + written.text.slice(position, written.end);
}
