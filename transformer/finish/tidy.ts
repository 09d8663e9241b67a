// Generated code leaves everything by labelled breaks. This turns them into what a person would write.
//
//     loop: { while (true) { if (i >= n) { break loop; } i++; } }
//
//     while (i < n) i++;
import type TS from "typescript";
import type { Kit } from "../code/kit.js";
import type { Variable } from "../code/value.js";
import { contains, isNew, namesDeclaredBy } from "../syntax/nodes.js";
import { returnEarly } from "./returns.js";

type Labels = readonly Variable[];

/** For each other way to leave a place, the labels whose `break` would do the same. */
interface Ways {
  readonly fall: Labels;
  readonly break: Labels;
  readonly continue: Labels;
  /** Falling off the end starts the next turn of the nearest loop. */
  readonly endsTurn: boolean;
}

const NONE: Ways = { fall: [], break: [], continue: [], endsTurn: false };

export function tidy(kit: Kit, file: TS.SourceFile): TS.SourceFile {
  const { ts, factory, context } = kit;
  const stillUsed = new Set<Variable>();
  const oneLiners = new Set<TS.Node>();
  const labelOf = (node: TS.BreakOrContinueStatement | TS.LabeledStatement): Variable | undefined => {
    const label = node.label && kit.variables.get(node.label);
    return label?.userName === undefined ? label : undefined;
  };
  const midway = (ways: Ways): Ways => ({ ...ways, fall: [], endsTurn: false });
  const isGenerated = (node: TS.Node): boolean => node.pos < 0;

  function visit(node: TS.Node): TS.Node {
    if (!isNew(ts, node)) return node;
    if (ts.isBlock(node)) return factory.updateBlock(node, list(node.statements, NONE));
    if (ts.isModuleBlock(node)) return factory.updateModuleBlock(node, list(node.statements, NONE));
    return ts.visitEachChild(node, visit, context);
  }

  function list(given: readonly TS.Statement[], ways: Ways): readonly TS.Statement[] {
    const statements = returnEarly(kit, given);
    const tidied: TS.Statement[] = [];
    for (const [position, each] of statements.entries()) {
      const isLast = position === statements.length - 1;
      const branch = isLast ? undefined : asElse(each, statements, position, ways);
      tidied.push(...statement(branch ?? each, isLast || branch ? ways : midway(ways)));
      if (branch) break;
    }
    if (tidied.length === given.length && tidied.every((each, i) => each === given[i])) return given;
    return ts.setTextRange(
      factory.createNodeArray(tidied),
      "pos" in given ? (given as TS.NodeArray<TS.Statement>) : undefined,
    );
  }

  /** `if (c) { a; break end; } b` as `if (c) { a } else { b }`, where `end` comes straight after. */
  function asElse(
    node: TS.Statement,
    statements: readonly TS.Statement[],
    position: number,
    ways: Ways,
  ): TS.Statement | undefined {
    if (ways.fall.length === 0 || !ts.isIfStatement(node) || node.elseStatement || !ts.isBlock(node.thenStatement))
      return undefined;
    const last = node.thenStatement.statements.at(-1);
    const label = last && ts.isBreakStatement(last) ? labelOf(last) : undefined;
    if (!label || !ways.fall.includes(label) || ways.continue.includes(label)) return undefined;
    const rest = statements.slice(position + 1);
    // A run of checks reads better in a row than as a staircase.
    const leaves = (each: TS.Node): boolean => contains(ts, each, (child) => kit.variables.get(child) === label);
    if (rest.some((each) => ts.isLabeledStatement(each) || ts.isIterationStatement(each, false)) && rest.some(leaves))
      return undefined;
    // What is declared there must stay in sight of any closure made earlier.
    const declared = new Set(rest.flatMap((each) => namesDeclaredBy(ts, each)).map((name) => kit.variables.get(name)));
    const isSeen = (earlier: TS.Node): boolean =>
      contains(ts, earlier, (child) => kit.variables.has(child) && declared.has(kit.variables.get(child)));
    if (declared.has(undefined) || (declared.size > 0 && statements.slice(0, position + 1).some(isSeen)))
      return undefined;
    return factory.updateIfStatement(node, node.expression, node.thenStatement, factory.createBlock(rest, true));
  }

  function statement(node: TS.Statement, ways: Ways): readonly TS.Statement[] {
    if (!isNew(ts, node)) return [node];
    if (ts.isBlock(node)) return [factory.updateBlock(node, list(node.statements, ways))];
    if (ts.isBreakStatement(node)) return jump(node, ways);
    if (ts.isLabeledStatement(node) && labelOf(node)) return labelled(node, labelOf(node)!, ways);
    if (ts.isIfStatement(node)) return [branches(node, ways)];

    const inner: Ways = ts.isIterationStatement(node, false)
      ? { ...NONE, break: ways.fall, endsTurn: true }
      : ts.isSwitchStatement(node)
        ? { ...midway(ways), break: ways.fall }
        : ways;
    const child = (part: TS.Node): TS.Node => {
      if (ts.isCaseBlock(part) || ts.isCatchClause(part)) return ts.visitEachChild(part, child, context);
      if (ts.isCaseClause(part))
        return factory.updateCaseClause(part, visit(part.expression) as TS.Expression, list(part.statements, inner));
      if (ts.isDefaultClause(part)) return factory.updateDefaultClause(part, list(part.statements, inner));
      const isBody = ts.isTryStatement(node) ? ts.isBlock(part) : "statement" in node && part === node.statement;
      // A jump out of a `finally` cancels whatever was under way.
      const isFinally = ts.isTryStatement(node) && part === node.finallyBlock;
      return isBody ? single(part as TS.Statement, isFinally ? midway(inner) : inner) : visit(part);
    };
    const visited = ts.visitEachChild(node, child, context);
    if (ts.isForOfStatement(visited) && isGenerated(visited)) return [onOneLine(visited)];
    return [ts.isWhileStatement(visited) && isGenerated(visited) ? withTest(visited) : visited];
  }

  /** The one generated statement that a generated block holds, if that has no comments. */
  function onlyIn(block: TS.Statement | undefined): TS.Statement | undefined {
    const [only, ...others] = block && ts.isBlock(block) && isGenerated(block) ? block.statements : [];
    return only && others.length === 0 && isGenerated(only) && !ts.getSyntheticLeadingComments(only) ? only : undefined;
  }

  /** A loop whose body is one short statement, or another loop, needs no braces. */
  function onOneLine(loop: TS.ForOfStatement): TS.Statement {
    const only = onlyIn(loop.statement);
    const isBrief = only && (ts.isExpressionStatement(only) || ts.isForStatement(only) || oneLiners.has(only));
    if (!isBrief) return loop;
    const brief = factory.updateForOfStatement(loop, loop.awaitModifier, loop.initializer, loop.expression, only);
    return ts.setEmitFlags(brief, ts.EmitFlags.SingleLine);
  }

  function single(node: TS.Statement, ways: Ways): TS.Statement {
    const statements = statement(node, ways);
    return statements.length === 1 ? statements[0] : factory.createBlock(statements, true);
  }

  function jump(node: TS.BreakStatement, ways: Ways): TS.Statement[] {
    const label = labelOf(node);
    if (!label) return [node];
    if (ways.fall.includes(label)) return [];
    if (ways.break.includes(label)) return [factory.updateBreakStatement(node, undefined)];
    if (ways.continue.includes(label)) return [ts.setOriginalNode(factory.createContinueStatement(), node)];
    stillUsed.add(label);
    return [node];
  }

  function labelled(node: TS.LabeledStatement, label: Variable, ways: Ways): readonly TS.Statement[] {
    const inner = {
      ...ways,
      fall: [...ways.fall, label],
      continue: ways.endsTurn ? [...ways.continue, label] : ways.continue,
    };
    const body = [...list((node.statement as TS.Block).statements, inner)];
    const from = stillUsed.has(label)
      ? body.findIndex((each) => contains(ts, each, (child) => kit.variables.get(child) === label))
      : -1;
    if (from >= 0) {
      const isAlone = from === body.length - 1 && !ts.isVariableStatement(body[from]);
      const covered = body.splice(isAlone ? from : 0);
      body.push(factory.createLabeledStatement(node.label, isAlone ? covered[0] : factory.createBlock(covered, true)));
    }
    const comments = ts.getSyntheticLeadingComments(node);
    if (comments && body.length > 0 && isNew(ts, body[0]))
      ts.setSyntheticLeadingComments(body[0], [...comments, ...(ts.getSyntheticLeadingComments(body[0]) ?? [])]);
    return body;
  }

  function branches(node: TS.IfStatement, ways: Ways): TS.Statement {
    const test = visit(node.expression) as TS.Expression;
    const [yes, no] = [node.thenStatement, node.elseStatement].map((arm) => arm && single(arm, ways));
    const contents = (arm: TS.Statement | undefined): readonly TS.Statement[] | undefined =>
      arm && ts.isBlock(arm) && isGenerated(arm) ? arm.statements : undefined;
    if (contents(yes)?.length === 0 && no) return factory.updateIfStatement(node, kit.not(test), no, undefined);
    const [next, ...more] = contents(no) ?? [];
    const isChain = next && more.length === 0 && ts.isIfStatement(next) && !ts.getSyntheticLeadingComments(next);
    const otherwise = contents(no)?.length === 0 ? undefined : isChain ? next : no;
    const inner = otherwise ? undefined : onlyIn(yes);
    if (inner && ts.isIfStatement(inner) && !inner.elseStatement && isGenerated(node)) {
      const both = factory.updateIfStatement(
        node,
        kit.expression`${test} && ${inner.expression}`,
        inner.thenStatement,
        undefined,
      );
      return oneLiners.has(inner) ? asOneLine(both) : both;
    }
    const [only, ...others] = contents(yes) ?? [];
    const isSimple = (each: TS.Statement): boolean =>
      (ts.isBreakOrContinueStatement(each) ||
        ts.isThrowStatement(each) ||
        ts.isReturnStatement(each) ||
        ts.isExpressionStatement(each)) &&
      !ts.getSyntheticLeadingComments(each);
    const isBrief = only && others.length === 0 && isGenerated(only) && isSimple(only);
    const isOneLine = !otherwise && (isBrief || isSimple(yes!));
    const result = factory.updateIfStatement(node, test, isOneLine && isBrief ? only : yes!, otherwise);
    return isOneLine ? asOneLine(result) : result;
  }

  function asOneLine(node: TS.IfStatement): TS.Statement {
    oneLiners.add(node);
    return ts.setEmitFlags(node, ts.EmitFlags.SingleLine);
  }

  /** `while (true) { if (a) break; … }` as `while (!a) { … }`. */
  function withTest(node: TS.WhileStatement): TS.WhileStatement {
    if (!ts.isBlock(node.statement)) return node;
    const [first, ...rest] = node.statement.statements;
    const isTest =
      first &&
      ts.isIfStatement(first) &&
      isGenerated(first) &&
      !first.elseStatement &&
      !ts.getSyntheticLeadingComments(first);
    if (!isTest || !ts.isBreakStatement(first.thenStatement) || first.thenStatement.label) return node;
    const isEndless = node.expression.kind === ts.SyntaxKind.TrueKeyword;
    const test = isEndless
      ? kit.not(first.expression)
      : kit.expression`${node.expression} && ${kit.not(first.expression)}`;
    return withTest(factory.updateWhileStatement(node, test, factory.createBlock(rest, true)));
  }

  return factory.updateSourceFile(file, list(file.statements, NONE));
}
