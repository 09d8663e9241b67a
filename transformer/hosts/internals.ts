// Every part of TypeScript that the hosts use and its public types leave out.
// 5.9 and 6 both have these, and 6 is the last compiler written in JavaScript, so they will not move.
import type TS from "typescript";

export interface InternalContext extends TS.TransformationContext {
  getEmitHost(): { getEmitModuleFormatOfFile(file: TS.SourceFile): TS.ModuleKind } | undefined;
}

export interface InternalProgram extends TS.Program {
  getCommonSourceDirectory(): string;
  getEmitModuleFormatOfFile(file: TS.SourceFile): TS.ModuleKind;
}

export interface InternalSourceFile extends TS.SourceFile {
  readonly parseDiagnostics: readonly TS.Diagnostic[];
  /** Set by every host that reuses work between builds. */
  readonly version?: string;
  /** Differs from `fileName` where a referenced project's declarations stand in for its source. */
  readonly originalFileName?: string;
  resolvedPath?: string;
}

export interface InternalPrintHandlers extends TS.PrintHandlers {
  onBeforeEmitNode?(node: TS.Node | undefined): void;
}

/** The only way to have a source map for a printed tree. */
export interface InternalPrinter extends TS.Printer {
  writeFile(file: TS.SourceFile, writer: TextWriter, sourceMap: SourceMapGenerator): void;
}

type WriteMethod =
  | "write"
  | "rawWrite"
  | `write${"Comment" | "Keyword" | "Literal" | "Operator" | "Parameter" | "Property" | "Punctuation"}`
  | `write${"Space" | "StringLiteral" | "Symbol" | "TrailingSemicolon"}`;

export interface TextWriter extends Record<WriteMethod, (text: string) => void> {
  writeLine(force?: boolean): void;
  increaseIndent(): void;
  decreaseIndent(): void;
  getIndent(): number;
  getLine(): number;
  getColumn(): number;
  getTextPos(): number;
  isAtStartOfLine(): boolean;
  hasTrailingComment(): boolean;
  hasTrailingWhitespace(): boolean;
}

export interface SourceMapGenerator {
  addSource(fileName: string): number;
  setSourceContent(source: number, text: string): void;
  addMapping(line: number, column: number, source: number, sourceLine: number, sourceColumn: number): void;
}
