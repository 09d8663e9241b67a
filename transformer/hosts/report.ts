// Build errors look the same in every host: as tsc prints them, which editors and CI already know how to read.
import type TS from "typescript";
import type { Span } from "../contract.js";
import type { Problem } from "../diagnostics.js";
import { PACKAGE_NAME } from "./package.js";

export function toCompilerDiagnostic(
  ts: typeof TS,
  file: TS.SourceFile | undefined,
  { code, message, start, length }: Problem & Partial<Span>,
): TS.Diagnostic {
  return {
    category: ts.DiagnosticCategory.Error,
    code,
    messageText: message,
    source: PACKAGE_NAME,
    // An earlier transformer may have handed us a copy of the file.
    file: file && (ts.getOriginalNode(file) as TS.SourceFile),
    start,
    length,
  };
}

export function isOurs(diagnostic: TS.Diagnostic): boolean {
  return diagnostic.source === PACKAGE_NAME;
}

/** A line for each: `src/main.ts(3,7): error TS91102: …`. */
export function formatErrors(ts: typeof TS, errors: readonly TS.Diagnostic[]): string {
  const host: TS.FormatDiagnosticsHost = {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (fileName) => fileName,
    getNewLine: () => "\n",
  };
  return ts.formatDiagnostics(errors, host).trimEnd();
}

/** For hosts that have no channel for errors but a throw. */
export function buildError(ts: typeof TS, errors: readonly TS.Diagnostic[]): Error {
  const error = new Error(formatErrors(ts, errors));
  // The fault is in the user's file; our own frames would bury it.
  error.stack = error.message;
  return error;
}
