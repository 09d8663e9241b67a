import type TS from "typescript";
import { contains, type Compiler } from "./nodes.js";

/** False only if control surely never reaches the end of the statement. `labelOf` tells generated labels apart. */
export function mayFinish(
  ts: Compiler,
  statement: TS.Statement | undefined,
  labelOf?: (name: TS.Node) => unknown,
): boolean {
  if (!statement) return true;
  const finishes = (inner: TS.Statement | undefined): boolean => mayFinish(ts, inner, labelOf);
  if (ts.isBlock(statement)) return finishes(statement.statements.at(-1));
  if (ts.isIfStatement(statement)) return finishes(statement.thenStatement) || finishes(statement.elseStatement);
  if (ts.isTryStatement(statement))
    return [statement.tryBlock, statement.catchClause?.block].some((block) => block && finishes(block));
  const test = ts.isWhileStatement(statement)
    ? statement.expression
    : ts.isForStatement(statement)
      ? statement.condition
      : statement;
  const isEndless = !test || test.kind === ts.SyntaxKind.TrueKeyword;
  const isInner = (label: unknown): boolean =>
    !!label && contains(ts, statement, (node) => ts.isLabeledStatement(node) && labelOf!(node.label) === label);
  const mayLeave = (node: TS.Node): boolean =>
    ts.isBreakStatement(node) && !isInner(node.label && labelOf?.(node.label));
  if (isEndless) return contains(ts, statement, mayLeave);
  return !ts.isReturnStatement(statement) && !ts.isThrowStatement(statement);
}
