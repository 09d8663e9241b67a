// A file, cut into the parts that can be expanded again one by one.
import ts from "typescript";
import type { Span } from "../../contract.js";
import { forEachNode, isAccess, isWrapper, namesDeclaredBy } from "../../syntax/nodes.js";

/** Together, the parts of a file are all of its text. */
export interface FilePart extends Span {
  readonly text: string;
  /** Absent for the text around the members of something large, such as the head of a long class. */
  readonly node?: ts.Node;
  /** The names that it declares, and those of the declarations that it lies in. */
  readonly defines: readonly string[];
}

/** In characters. A statement or a member that is longer is cut into those that it holds. */
const LARGE = 1000;

export function filePartsOf(file: ts.SourceFile): FilePart[] {
  const parts: FilePart[] = [];
  let done = 0;
  const addUpTo = (end: number, defines: readonly string[], node?: ts.Node): void => {
    if (end > done) parts.push({ start: done, length: end - done, text: file.text.slice(done, end), node, defines });
    done = end;
  };
  const visit = (node: ts.Node, around: readonly string[]): void => {
    if (!isMember(node)) return node.forEachChild((child) => visit(child, around));
    const defines = [...around, ...namesOf(node)];
    const isLarge = node.end - node.pos > LARGE && !ts.isImportDeclaration(node);
    addUpTo(node.pos, around);
    if (isLarge) node.forEachChild((child) => visit(child, defines));
    addUpTo(node.end, defines, isLarge ? undefined : node);
  };
  for (const statement of file.statements) visit(statement, []);
  addUpTo(file.text.length, [], file.endOfFileToken);
  return parts;
}

const isMember = (node: ts.Node): boolean =>
  (ts.isStatement(node) && !ts.isBlock(node)) || ts.isClassElement(node) || ts.isObjectLiteralElement(node);

function namesOf(node: ts.Node): string[] {
  if (!ts.isStatement(node)) return [];
  const { name } = node as ts.DeclarationStatement;
  return [...(name ? [name] : []), ...namesDeclaredBy(ts, node)].map(({ text }) => text);
}

/** Every word in it, so every name, whatever its scope. */
export const wordsOf = ({ text }: FilePart): ReadonlySet<string> => new Set(text.match(/[\p{ID_Continue}$]+/gu));

/**
 * For each name, all that these parts do with it other than call it, as text to compare. An assignment, or a new way
 * for an object to escape, changes what is known of that name everywhere.
 */
export function usesIn(parts: readonly FilePart[]): ReadonlyMap<string, string> {
  const uses = new Map<string, string>();
  const note = (name: ts.Node): void => {
    if (!ts.isIdentifier(name) || (ts.isCallExpression(name.parent) && name.parent.expression === name)) return;
    let [node, use]: [ts.Node, string] = [name, ""];
    for (; isAccess(ts, node.parent) || isWrapper(ts, node.parent); node = node.parent) {
      use += ts.isPropertyAccessExpression(node.parent) ? `.${node.parent.name.text}` : `:${node.parent.kind}`;
    }
    const user = node.parent as ts.Node & Partial<Pick<ts.BinaryExpression, "operatorToken" | "left">>;
    const operator = ts.isPrefixUnaryExpression(user) ? user.operator : user.operatorToken?.kind;
    const callee = ts.isCallExpression(user) && ts.isIdentifier(user.expression) ? user.expression.text : "";
    uses.set(name.text, `${uses.get(name.text) ?? ""}${[use, user.kind, operator, user.left === node, callee]};`);
  };
  for (const { node } of parts) if (node) forEachNode(ts, node, note);
  return uses;
}
