// Copies untouched code as the user wrote it.
import ts from "typescript";
import { LINE_BREAK, type OutputText } from "./output-text.js";

/**
 * The nodes of a parsed file whose layout the printer would lose. An edit replaces every node above it,
 * so one of these that is still in the expansion is untouched throughout.
 */
export function copyableNodes(file: ts.SourceFile): ReadonlySet<ts.Node> {
  const nodes = new Set<ts.Node>();
  const visit = (node: ts.Node): void => {
    if (isCopyable(node, file)) nodes.add(node);
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(file, visit);
  return nodes;
}

function isCopyable(node: ts.Node, file: ts.SourceFile): boolean {
  // The printer decides what may follow `if (…)` by the kind of these two.
  if (ts.isEmptyStatement(node) || ts.isBlock(node)) return false;
  if (ts.isStatement(node) || ts.isClassElement(node)) return true;
  // These it would spread over several lines.
  if (ts.isTypeLiteralNode(node) || ts.isTupleTypeNode(node) || ts.isMappedTypeNode(node)) return true;
  const isLaidOut =
    ts.isCallExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isArrowFunction(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node);
  return isLaidOut && lineOf(file, node.getStart(file)) !== lineOf(file, node.end);
}

/** Moves the node's lines to the output's indentation, and maps every word and sign of them. */
export function copyText(node: ts.Node, file: ts.SourceFile, output: OutputText): void {
  const start = node.getStart(file);
  const first = file.getLineAndCharacterOfPosition(start);
  const oldIndent = indentOf(file.text.slice(start - first.character, start));
  const text = file.text.slice(start, node.end);
  const literalLines = linesInsideLiterals(node, file);
  let newIndent = "";

  // The odd pieces are the line breaks.
  const pieces = text.split(new RegExp(`(${LINE_BREAK.source})`));
  for (let index = 0; index < pieces.length; index += 2) {
    const line = first.line + index / 2;
    let words = pieces[index];
    let column = index === 0 ? first.character : 0;
    if (index > 0) {
      output.append(pieces[index - 1]);
      if (!literalLines.has(line) && words !== "" && words.startsWith(oldIndent)) {
        output.append(newIndent);
        column = oldIndent.length;
        words = words.slice(column);
      }
    }
    for (const { 0: word, index: offset } of words.matchAll(/[\p{ID_Continue}$]+\s*|\S\s*|\s+/gu)) {
      output.from({ source: file.fileName, line, column: column + offset });
      if (index === 0) output.write(word);
      else output.append(word);
    }
    if (index === 0) newIndent = indentOf(output.line);
  }
  // What follows may be new, and must not be read as more of this statement.
  if (!text.endsWith(";") && takesSemicolon(node)) output.append(";");
}

/** The comments on the lines below a file's last statement. */
export function copyLastComments(file: ts.SourceFile, output: OutputText): void {
  const [first] = ts.getLeadingCommentRanges(file.text, file.statements.end) ?? [];
  if (!first) return;
  if (output.line !== "") output.endLine();
  output.from({ source: file.fileName, line: lineOf(file, first.pos), column: 0 });
  output.write(file.text.slice(first.pos).trimEnd());
}

function takesSemicolon(node: ts.Node): boolean {
  if (ts.isIfStatement(node)) return takesSemicolon(node.elseStatement ?? node.thenStatement);
  if (ts.isDoStatement(node)) return true;
  if (ts.isIterationStatement(node, false) || ts.isLabeledStatement(node) || ts.isWithStatement(node)) {
    return takesSemicolon(node.statement);
  }
  if (!ts.isStatement(node) && !ts.isClassElement(node)) return false;
  const endsInBraces =
    ts.isBlock(node) ||
    ts.isTryStatement(node) ||
    ts.isSwitchStatement(node) ||
    ts.isClassDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ("body" in node && node.body !== undefined);
  return !endsInBraces;
}

/** The lines whose indentation is part of a string's value. */
function linesInsideLiterals(root: ts.Node, file: ts.SourceFile): ReadonlySet<number> {
  const lines = new Set<number>();
  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) {
      for (let line = lineOf(file, node.end); line > lineOf(file, node.getStart(file)); line--) lines.add(line);
    }
    ts.forEachChild(node, visit);
  };
  visit(root);
  return lines;
}

function lineOf(file: ts.SourceFile, position: number): number {
  return file.getLineAndCharacterOfPosition(position).line;
}

function indentOf(line: string): string {
  return line.slice(0, line.length - line.trimStart().length);
}
