// A result that is only set and then returned needs no variable.
//
//     let ok = true; loop: { for (…) if (x < 0) { ok = false; break loop; } } return ok;
//
//     for (…) if (x < 0) return false; return true;
import type TS from "typescript";
import type { Kit } from "../code/kit.js";
import { helperCalledBy } from "../code/quiet.js";
import type { Variable } from "../code/value.js";
import { mayFinish } from "../syntax/flow.js";
import { contains, isNew, literalOf } from "../syntax/nodes.js";

/** Gives the same list, unless it ends in that way. */
export function returnEarly(kit: Kit, statements: readonly TS.Statement[]): readonly TS.Statement[] {
  const { ts, factory } = kit;
  const last = statements.at(-1);
  const result = last && ts.isReturnStatement(last) && last.expression && kit.variables.get(last.expression);
  if (!result || result.userName || statements.length < 3) return statements;
  const declarationOf = (statement: TS.Statement): TS.VariableDeclaration | undefined =>
    ts.isVariableStatement(statement)
      ? statement.declarationList.declarations.find(({ name }) => kit.variables.get(name) === result)
      : undefined;
  const declaring = statements.find(declarationOf);
  const initializer = declaring && declarationOf(declaring)!.initializer;
  const initial = initializer ? literalOf(ts, initializer) : { value: undefined };
  if (!declaring || !initial) return statements;

  const fallback = (): TS.Expression => kit.literal(initial.value).expression();
  // A total or a count is updated, and never only set.
  if (contains(ts, statements.at(-2)!, (node) => isUpdateOf(kit, node, result))) return statements;
  const body = withReturns(kit, statements.at(-2)!, result, fallback);
  const kept = [...statements.slice(0, -2).filter((statement) => statement !== declaring), body];
  if (kept.some((statement) => contains(ts, statement, (node) => kit.variables.get(node) === result)))
    return statements;

  const inner =
    ts.isLabeledStatement(body) &&
    !contains(ts, body.statement, (node) => kit.variables.get(node) === kit.variables.get(body.label))
      ? body.statement
      : body;
  const ending = mayFinish(ts, inner, (label) => kit.variables.get(label))
    ? [factory.updateReturnStatement(last, fallback())]
    : [];
  // The comment on the statement that all this came from stands over its first line.
  const comments = ts.getSyntheticLeadingComments(declaring);
  if (comments) ts.setSyntheticLeadingComments(kept[statements.indexOf(declaring)], comments);
  return [...kept, ...ending];
}

const isUpdateOf = ({ ts, variables }: Kit, node: TS.Node, variable: Variable): boolean =>
  ts.isPostfixUnaryExpression(node)
    ? variables.get(node.operand) === variable
    : ts.isBinaryExpression(node) &&
      node.operatorToken.kind === ts.SyntaxKind.PlusEqualsToken &&
      variables.get(node.left) === variable;

function withReturns(kit: Kit, root: TS.Statement, result: Variable, fallback: () => TS.Expression): TS.Statement {
  const { ts, factory, context } = kit;
  /** The labels that lead straight to the return. */
  const exits = new Set<Variable | undefined>();
  const isExit = (node: TS.Statement | undefined): boolean =>
    !!node && ts.isBreakStatement(node) && !!node.label && exits.has(kit.variables.get(node.label));
  const assigned = (node: TS.Statement): TS.Expression | undefined => {
    const assignment =
      ts.isExpressionStatement(node) && ts.isBinaryExpression(node.expression) ? node.expression : undefined;
    return assignment?.operatorToken.kind === ts.SyntaxKind.EqualsToken && kit.variables.get(assignment.left) === result
      ? assignment.right
      : undefined;
  };
  const returning = (value: TS.Expression, from: TS.Statement): TS.Statement =>
    ts.setOriginalNode(factory.createReturnStatement(value), from);

  function visit(node: TS.Node, isTail: boolean, isInLoop: boolean): TS.Node {
    if (!isNew(ts, node) || ts.isExpression(node) || ts.isFunctionLike(node) || ts.isClassLike(node)) return node;
    if (ts.isLabeledStatement(node) && isTail && kit.variables.has(node.label))
      exits.add(kit.variables.get(node.label));
    // In a loop, a `break` reads better, and may become the loop's test.
    if (isExit(node as TS.Statement) && !isInLoop) return returning(fallback(), node as TS.Statement);
    if (ts.isBlock(node)) {
      const statements = node.statements.flatMap((each, position, all) => {
        const isLast = isTail && position === all.length - 1;
        const value = assigned(each);
        if (value && (isLast || isExit(all[position + 1]))) return returning(value, each);
        return isExit(each) && position > 0 && assigned(all[position - 1])
          ? []
          : (visit(each, isLast, isInLoop) as TS.Statement);
      });
      return factory.updateBlock(node, statements);
    }
    const runsOnce = ts.isForOfStatement(node) && helperCalledBy(kit, node.expression) === "using";
    const passesTail =
      runsOnce ||
      ts.isLabeledStatement(node) ||
      ts.isIfStatement(node) ||
      ts.isTryStatement(node) ||
      ts.isCatchClause(node);
    const isFinally = (child: TS.Node): boolean => ts.isTryStatement(node) && child === node.finallyBlock;
    const isLoop = isInLoop || (ts.isIterationStatement(node, false) && !runsOnce);
    return ts.visitEachChild(node, (child) => visit(child, isTail && passesTail && !isFinally(child), isLoop), context);
  }
  return visit(root, true, false) as TS.Statement;
}
