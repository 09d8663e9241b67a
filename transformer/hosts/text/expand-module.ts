// One module of a bundle. There is no project here: a bundler's cache would not notice an edit of another file.
import ts from "typescript";
import type { UnpluginMessage } from "unplugin";
import type { InternalSourceFile } from "../internals.js";
import { formatErrors } from "../report.js";
import { expandFile, type TextExpansion } from "./expand-file.js";
import type { Printed } from "./output-text.js";

/** Gives neither where the module stands as it is. */
export function expandModule(
  code: string,
  id: string,
  strict: boolean,
): { printed?: Printed; error?: UnpluginMessage } {
  const [fileName, query] = id.split("?");
  // A script block of a single-file component names its language in the query: App.vue?type=script&lang.ts
  const kind = scriptKindOf(fileName) ?? scriptKindOf(query ?? "");
  const expandText = (text: string): TextExpansion | undefined => {
    const file = ts.createSourceFile(fileName, text.replace(/^\uFEFF/, ""), ts.ScriptTarget.Latest, true, kind);
    // Printing a misread tree would lose code. The bundler's own parser has the last word on syntax.
    return (file as InternalSourceFile).parseDiagnostics.length > 0 ? undefined : expandFile(file, strict);
  };

  const expansion = expandText(code);
  if (!expansion?.errors.length) return { printed: expansion?.printed };
  // Another plugin may have compiled the module already. Positions should be those of the file as it is saved.
  const saved = expandText(ts.sys.readFile(fileName) ?? "");
  return { error: describe(saved?.errors.length ? saved.errors : expansion.errors, id) };
}

function describe(errors: readonly ts.Diagnostic[], id: string): UnpluginMessage {
  const { file, start } = errors[0] as ts.DiagnosticWithLocation;
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const message = formatErrors(ts, errors);
  return { message, id, loc: { file: file.fileName, line: line + 1, column: character }, stack: message };
}

function scriptKindOf(name: string): ts.ScriptKind | undefined {
  if (/\.[cm]?ts$/.test(name)) return ts.ScriptKind.TS;
  if (/\.[cm]?tsx$/.test(name)) return ts.ScriptKind.TSX;
  return /\.[cm]?jsx?$/.test(name) ? ts.ScriptKind.JSX : undefined;
}
