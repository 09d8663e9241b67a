// Parses printed text again, to be sure that it says what was meant.
import ts from "typescript";
import { firstDifference } from "../../syntax/same-tree.js";
import type { InternalSourceFile } from "../internals.js";

/** The line on which `code` stops being `meant`, which is the expansion of `source`. */
export function misprintIn(code: string, meant: ts.SourceFile, source: ts.SourceFile): string | undefined {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const { scriptKind } = source as ts.SourceFile & { scriptKind: ts.ScriptKind };
  // Only in a module is `await (x)` no call, and the expansion may have lost its last import.
  const setExternalModuleIndicator = (file: ts.SourceFile): void =>
    void Object.assign(file, { externalModuleIndicator: ts.isExternalModule(source) || undefined });
  const read = ts.createSourceFile(
    source.fileName,
    code,
    { ...options, setExternalModuleIndicator },
    false,
    scriptKind,
  );
  const position =
    (read as InternalSourceFile).parseDiagnostics[0]?.start ?? firstDifference(ts, meant, read)?.getStart(read);
  if (position === undefined) return undefined;
  const start = position - read.getLineAndCharacterOfPosition(position).character;
  return code.slice(start, read.getLineEndOfPosition(position)).trim().slice(0, 120);
}

export const misprinted = (line: string): string =>
  `the file's expansion did not read back as it was meant, at ${JSON.stringify(line)}. ` +
  "That is a fault in stream-macros; please report it";
