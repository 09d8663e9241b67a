// Prints an expanded file. TypeScript's printer lays out what is new; what is untouched is copied from the source.
import ts from "typescript";
import type { InternalPrinter, InternalPrintHandlers, SourceMapGenerator, TextWriter } from "../internals.js";
import { OutputText, type Printed } from "./output-text.js";
import { copyableNodes, copyLastComments, copyText } from "./verbatim.js";

const CONTINUES_BLOCK: readonly string[] = ["else", "catch", "finally"];

export function print(source: ts.SourceFile, expanded: ts.SourceFile): Printed {
  const output = new OutputText(source.fileName, source.text);
  const options = { inlineSources: true, neverAsciiEscape: true, target: ts.ScriptTarget.ESNext };
  const printer = ts.createPrinter({ ...options, newLine: ts.NewLineKind.LineFeed }, copyingHandlers(source, output));
  (printer as InternalPrinter).writeFile(withoutLastComments(expanded), writerTo(output), sourceMapOf(output));
  copyLastComments(source, output);
  return output.finish();
}

/** The printer would keep the comments that end a file only if no directive begins it. */
function withoutLastComments(file: ts.SourceFile): ts.SourceFile {
  const statements = ts.factory.createNodeArray([...file.statements]);
  return ts.factory.updateSourceFile(file, ts.setTextRange(statements, { pos: file.statements.pos, end: -1 }));
}

/** Swaps each untouched node for an empty name, which keeps its comments, and writes its text in that place. */
function copyingHandlers(source: ts.SourceFile, output: OutputText): InternalPrintHandlers {
  const copyable = copyableNodes(source);
  const standsFor = new Map<ts.Node | undefined, ts.Node>();
  return {
    substituteNode(_hint, node) {
      if (!copyable.has(node)) return node;
      const standIn = ts.setOriginalNode(ts.setTextRange(ts.factory.createIdentifier(""), node), node);
      standsFor.set(standIn, node);
      return standIn;
    },
    onBeforeEmitNode(standIn) {
      const node = standsFor.get(standIn);
      if (node) copyText(node, source, output);
    },
  };
}

function writerTo(output: OutputText): TextWriter {
  let endOfComment = -1;
  const write = (text: string): void => output.write(text);
  // Half of a surrogate pair cannot be saved as UTF-8.
  const writeLiteral = (text: string): void =>
    write(text.replace(/\p{Surrogate}/gu, (half) => `\\u${half.charCodeAt(0).toString(16)}`));
  return {
    write,
    rawWrite: write,
    writeLiteral,
    writeOperator: write,
    writeParameter: write,
    writeProperty: write,
    writePunctuation: write,
    writeSpace: write,
    writeStringLiteral: writeLiteral,
    writeSymbol: write,
    writeTrailingSemicolon: write,
    writeKeyword(text) {
      if (CONTINUES_BLOCK.includes(text)) output.rejoinBrace();
      write(text);
    },
    writeComment(text) {
      write(text);
      endOfComment = output.length;
    },
    writeLine(force) {
      if (force || output.line !== "") output.endLine();
    },
    increaseIndent: () => void output.depth++,
    decreaseIndent: () => void output.depth--,
    // Asked only to indent the lines of a comment, which `write` does.
    getIndent: () => 0,
    // Asked only to pass on to the source map, and `output` knows better.
    getLine: () => 0,
    getColumn: () => 0,
    getTextPos: () => output.length,
    isAtStartOfLine: () => output.line === "",
    hasTrailingComment: () => endOfComment === output.length,
    hasTrailingWhitespace: () => !/\S$/.test(output.line),
  };
}

function sourceMapOf(output: OutputText): SourceMapGenerator {
  const sources: string[] = [];
  return {
    addSource: (fileName) => sources.push(fileName) - 1,
    setSourceContent: (index, text) => output.addSource(sources[index], text),
    addMapping: (_line, _column, index, line, column) => output.from({ source: sources[index], line, column }),
  };
}
