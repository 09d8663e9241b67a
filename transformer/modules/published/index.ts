// Reads a package's JavaScript as the ES module that it was built from. The result is analysed, and never run.
//
//   var sm = require("stream-macros");
//   exports.twice = (0, sm.defineMacro)((x) => x * 2);
// becomes
//   const sm = require("stream-macros");
//   const twice$ = sm$defineMacro$((x) => x * 2);
//   export { twice$ as "twice" };
//   import { "defineMacro" as sm$defineMacro$ } from "stream-macros";
import type TS from "typescript";
import { Bindings } from "../../syntax/bindings.js";
import type { Compiler } from "../../syntax/nodes.js";
import { isNeverAssigned, undoCommonJs } from "./commonjs.js";
import { Edits } from "./edits.js";

export function asWritten(ts: Compiler, file: TS.SourceFile): string {
  const bindings = new Bindings(ts, file);
  const edits = new Edits(file);
  restoreConstants(ts, file, bindings, edits);
  if (!ts.isExternalModule(file)) undoCommonJs(ts, file, bindings, edits);
  return String(edits);
}

/** Bundlers write each top-level `const` as `var`, and minifiers join them into lists. */
function restoreConstants(ts: Compiler, file: TS.SourceFile, bindings: Bindings, edits: Edits): void {
  for (const { declarationList: list, modifiers } of file.statements.filter(ts.isVariableStatement)) {
    if (list.flags & (ts.NodeFlags.Const | ts.NodeFlags.Using)) continue;
    list.declarations.forEach((declaration, position) => {
      const binding = bindings.declarations.get(declaration.name);
      const isConstant = declaration.initializer && isNeverAssigned(binding);
      const keyword = isConstant ? "const " : list.flags & ts.NodeFlags.Let ? "let " : "var ";
      const start = declaration.getStart(file);
      if (position === 0) edits.replaceRange(list.getStart(file), start, keyword);
      else edits.replaceRange(list.declarations[position - 1].end, start, `; ${modifiers ? "export " : ""}${keyword}`);
    });
  }
}
