import type TS from "typescript";
import type { Site, Span } from "../../contract.js";
import { leftAsCall, type Problem } from "../../diagnostics.js";
import { formatErrors, toCompilerDiagnostic } from "../report.js";
import type { Message } from "./message.js";

/** All of a file's diagnostics as one message, which is placed at the first. */
export function messageOf(ts: typeof TS, diagnostics: readonly TS.Diagnostic[]): Message | undefined {
  if (diagnostics.length === 0) return undefined;
  const { file, start } = diagnostics[0] as TS.DiagnosticWithLocation;
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return { text: formatErrors(ts, diagnostics), file: file.fileName, line: line + 1, column: character };
}

export function warningOf(
  ts: typeof TS,
  file: TS.SourceFile,
  problems: readonly (Problem & Span)[],
): Message | undefined {
  const category = ts.DiagnosticCategory.Warning;
  return messageOf(
    ts,
    problems.map((problem) => ({ ...toCompilerDiagnostic(ts, file, problem), category })),
  );
}

/** What `strict` would have failed at. */
export function leftCallsOf(ts: typeof TS, file: TS.SourceFile, sites: readonly Site[]): Message | undefined {
  const left = sites.filter(({ leftBecause, isExcused }) => leftBecause !== undefined && !isExcused);
  return warningOf(
    ts,
    file,
    left.map((site) => ({ ...site, ...leftAsCall(site.macro, site.leftBecause!) })),
  );
}
