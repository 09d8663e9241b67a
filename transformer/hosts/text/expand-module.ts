// One module of a bundle. There is no project here: a bundler's cache would not notice an edit of another file.
import ts from "typescript";
import type { UnpluginMessage } from "unplugin";
import type { InternalSourceFile } from "../internals.js";
import { formatErrors } from "../report.js";
import { expandFile } from "./expand-file.js";
import type { Printed } from "./output-text.js";

/** Nothing, where the module stands as it is. */
export function expandModule(code: string, id: string, strict: boolean): Printed | { error: UnpluginMessage } | undefined {
  const [fileName, query] = id.split("?");
  // A script block of a single-file component names its language in the query: App.vue?type=script&lang.ts
  const kind = scriptKindOf(fileName) ?? scriptKindOf(query ?? "");
  const file = ts.createSourceFile(fileName, code.replace(/^\uFEFF/, ""), ts.ScriptTarget.Latest, true, kind);
  // Printing a misread tree would lose code. The bundler's own parser has the last word on syntax.
  if ((file as InternalSourceFile).parseDiagnostics.length > 0) return undefined;

  const { errors, printed } = expandFile(file, strict);
  if (errors.length === 0) return printed;
  const { line, character } = file.getLineAndCharacterOfPosition(errors[0].start ?? 0);
  const message = formatErrors(ts, errors);
  return { error: { message, id, loc: { file: fileName, line: line + 1, column: character }, stack: message } };
}

function scriptKindOf(name: string): ts.ScriptKind | undefined {
  if (/\.[cm]?ts$/.test(name)) return ts.ScriptKind.TS;
  if (/\.[cm]?tsx$/.test(name)) return ts.ScriptKind.TSX;
  return /\.[cm]?jsx?$/.test(name) ? ts.ScriptKind.JSX : undefined;
}
