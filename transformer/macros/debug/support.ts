import type TS from "typescript";
import type { Kit } from "../../code/kit.js";
import type { Variable } from "../../code/value.js";
import { writtenAs } from "../../compute/private-copy.js";

export const debugHelpers = (kit: Kit): Variable => kit.import("stream-macros/compiled/v1/debug", "debug");

/** The node as the user wrote it, in whichever file that was. Line endings are made alike on every system. */
export function sourceOf({ ts, file }: Kit, node: TS.Node): string {
  const written = ts.getOriginalNode(node);
  const elsewhere = writtenAs(ts, written);
  const text = elsewhere
    ? elsewhere.text.slice(elsewhere.start, elsewhere.end)
    : written.pos >= 0
      ? written.getText(file)
      : ts.createPrinter().printNode(ts.EmitHint.Unspecified, node, file);
  return text.replaceAll("\r\n", "\n");
}
