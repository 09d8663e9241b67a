// The functions that React Compiler takes for components and hooks. It gives up on one that holds a `try` with a
// `finally`, a generator or a captured counter, as our loops do, and its memoising is worth more there than a loop.
import type TS from "typescript";
import { contains, isFunctionLiteral, isJsx, unwrap, type Compiler } from "./nodes.js";

const COMPONENT = /^[A-Z]/;
const HOOK = /^use([A-Z0-9]|$)/;
const WRAPPER = /^(memo|forwardRef)$/;

/** The outermost ones. */
export function reactFunctionsOf(ts: Compiler, file: TS.SourceFile): TS.Node[] {
  const calleeOf = (node: TS.Node): string => (ts.isCallExpression(node) ? lastNameOf(ts, node.expression) : "");
  const isReact = (node: TS.Node): boolean => isJsx(ts, node) || HOOK.test(calleeOf(node));
  if (declines(ts, file)) return [];

  const found: TS.Node[] = [];
  const visit = (node: TS.Node, holder: TS.Node): void => {
    if ((ts.isFunctionDeclaration(node) || isFunctionLiteral(ts, node)) && node.body && !declines(ts, node.body)) {
      const names = [node.name?.text ?? "", nameGivenBy(ts, holder)];
      const isNamedSo = names.some((name) => COMPONENT.test(name) || HOOK.test(name)) || WRAPPER.test(calleeOf(holder));
      const isMarked = directivesOf(ts, node.body).includes("use memo");
      if (isMarked || (isNamedSo && contains(ts, node.body, isReact))) return void found.push(node);
    }
    const isWrapping = ts.isExpression(node) && unwrap(ts, node) !== node;
    ts.forEachChild(node, (child) => visit(child, isWrapping ? holder : node));
  };
  visit(file, file);
  return found;
}

const declines = (ts: Compiler, body: TS.Node): boolean => directivesOf(ts, body).includes("use no memo");

function directivesOf(ts: Compiler, body: TS.Node): string[] {
  const directives: string[] = [];
  for (const statement of ts.isBlock(body) || ts.isSourceFile(body) ? body.statements : []) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) break;
    directives.push(statement.expression.text);
  }
  return directives;
}

function nameGivenBy(ts: Compiler, holder: TS.Node): string {
  if (ts.isVariableDeclaration(holder) || ts.isPropertyAssignment(holder)) return lastNameOf(ts, holder.name);
  return ts.isBinaryExpression(holder) ? lastNameOf(ts, holder.left) : "";
}

function lastNameOf(ts: Compiler, node: TS.Node): string {
  return ts.isIdentifier(node) ? node.text : ts.isPropertyAccessExpression(node) ? node.name.text : "";
}
