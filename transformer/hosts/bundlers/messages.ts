import type TS from "typescript";
import type { Span } from "../../contract.js";
import type { Problem } from "../../diagnostics.js";
import { formatErrors, toCompilerDiagnostic } from "../report.js";
import type { Message } from "./build.js";

/** All of a file's diagnostics as one message, which is placed at the first. */
export function messageOf(ts: typeof TS, diagnostics: readonly TS.Diagnostic[]): Message | undefined {
  if (diagnostics.length === 0) return undefined;
  const { file, start } = diagnostics[0] as TS.DiagnosticWithLocation;
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return { text: formatErrors(ts, diagnostics), file: file.fileName, line: line + 1, column: character };
}

export function warningOf(ts: typeof TS, file: TS.SourceFile, problem: Problem & Span): Message {
  return messageOf(ts, [{ ...toCompilerDiagnostic(ts, file, problem), category: ts.DiagnosticCategory.Warning }])!;
}
