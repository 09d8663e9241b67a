// Checks that TypeScript's emit, parsed again, is the tree that its last transform left.
import ts from "typescript";
import { firstDifference } from "../../transformer/syntax/same-tree.js";

/** The printer still replaces names, `this`, `super` and the members of a `const enum`. */
const mayBeReplaced = (node) =>
  ts.isIdentifier(node) ||
  ts.isPrivateIdentifier(node) ||
  ts.isShorthandPropertyAssignment(node) ||
  node.kind === ts.SyntaxKind.ThisKeyword ||
  ((ts.isAccessExpression(node) || ts.isCallExpression(node)) && startsWithSuper(node)) ||
  (ts.isAccessExpression(node) && ts.getConstantValue(node) !== undefined);

const startsWithSuper = (node) =>
  node.kind === ts.SyntaxKind.SuperKeyword || (node.expression !== undefined && startsWithSuper(node.expression));

const isHelper = (node) =>
  ts.isVariableStatement(node) && /^(__|_superIndex$)/.test(node.declarationList.declarations[0].name.escapedText);

export function expectEmitted(meant, name, text) {
  if (!/\.m?jsx?$/.test(name)) return;
  const read = ts.createSourceFile(name, text, ts.ScriptTarget.Latest);
  const allowances = { mayBeReplaced, isIgnored: isHelper };
  const misprint = read.parseDiagnostics.length > 0 ? read : firstDifference(ts, meant, read, allowances);
  if (misprint)
    throw new Error(`TypeScript printed another tree at: ${misprint.getText(read).slice(0, 300)}\n\n${text}`);
}
