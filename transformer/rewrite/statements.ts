// Rewrites a statement into the statements that its macros need, followed by what is left of it.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import { commentsAround, commentsBefore } from "../code/comments.js";
import { visitChildren } from "../code/names.js";
import { Virtual } from "../code/virtual.js";
import { isReactiveStatement } from "../syntax/frameworks.js";
import { contains, isErased, isNew, unwrap } from "../syntax/nodes.js";
import type { Env } from "./env.js";
import { fuseLoop, jumpOf } from "./for-of.js";
import { rewriteChildren } from "./in-place.js";
import { isPlainArrayPattern, isSplittable, splitDeclaration } from "./patterns.js";
import { lentTo } from "./reads.js";

export function execute(statement: TS.Statement, env: Env, block: Block): void {
  const { kit, place } = env;
  const { ts } = kit;
  if (!env.mayChange(statement) || isErased(ts, statement)) return block.push(statement);
  if (ts.isBlock(statement)) return block.push(env.rewrite(statement));
  const jump = jumpOf(statement, env);
  if (jump) return jump(block.at(statement));
  const replace = place.replaced?.get(statement);
  if (replace) return replace(block.at(statement), env);

  const before = block.child().at(statement);
  const isReturn = ts.isReturnStatement(statement) && place.exit !== undefined;
  if (isReturn) place.exit(before, statement.expression, env);
  const rest = isReturn ? undefined : residue(statement, env, before);
  if (!rest ? !before.isUntouched : !before.isEmpty && isNew(ts, rest)) moveComments(statement, rest, block);
  // What a name stands for may yet be built here, for a later statement.
  if (ts.isVariableStatement(statement)) block.append(before);
  else block.push(...before.render());
  if (rest) block.push(rest);
}

/** A comment above a statement is about all of it, but documentation belongs to what is declared. */
function moveComments(statement: TS.Statement, rest: TS.Statement | undefined, block: Block): void {
  const { ts } = block.kit;
  const comments = (rest ? commentsBefore : commentsAround)(block.kit, statement);
  if (comments.length === 0 || (rest && comments.some(({ text }) => text.startsWith("*")))) return;
  block.comment(comments);
  if (rest) ts.setEmitFlags(rest, ts.EmitFlags.NoLeadingComments);
}

function residue(statement: TS.Statement, env: Env, block: Block): TS.Statement | undefined {
  const { kit } = env;
  const { ts, factory } = kit;
  if (isReactiveStatement(ts, statement, kit.file)) return asOneStatement(statement, env);
  if (ts.isExpressionStatement(statement)) {
    const value = env.evaluate(statement.expression, block, "nothing");
    const isDirective = ts.isStringLiteral(statement.expression);
    if (!isDirective && (value.lastsForNow || value instanceof Virtual)) return void value.discard(block);
    return factory.updateExpressionStatement(statement, value.expression());
  }
  if (ts.isVariableStatement(statement)) return variables(statement, env, block);
  if (ts.isLabeledStatement(statement)) return labelled(statement, env, block);

  const head = headOf(statement, env);
  if (!head) return rewriteChildren(statement, env);
  const value = ts.isForOfStatement(statement) ? fuseLoop(statement, env, block) : env.evaluate(head, block);
  const expression = value?.expression();
  return (
    expression &&
    (visitChildren(kit, statement, (child) => (child === head ? expression : env.rewrite(child))) as TS.Statement)
  );
}

/** Nothing is put before it, and an assignment stays its outermost expression. */
function asOneStatement(statement: TS.Statement, env: Env): TS.Statement {
  const { ts, factory } = env.kit;
  if (!ts.isLabeledStatement(statement)) return rewriteChildren(statement, env);
  return factory.updateLabeledStatement(statement, statement.label, rewriteChildren(statement.statement, env));
}

/** The expression that a statement evaluates first, and once. */
function headOf(statement: TS.Statement, env: Env): TS.Expression | undefined {
  const { ts } = env.kit;
  if (ts.isForOfStatement(statement) || ts.isForInStatement(statement)) {
    // The loop's own variables are in scope there, though not yet initialised.
    const usesOwn = contains(
      ts,
      statement.expression,
      (node) => env.module.bindings.of(node)?.scope.node === statement,
    );
    return usesOwn ? undefined : statement.expression;
  }
  const hasHead =
    ts.isReturnStatement(statement) ||
    ts.isThrowStatement(statement) ||
    ts.isIfStatement(statement) ||
    ts.isSwitchStatement(statement) ||
    ts.isExportAssignment(statement);
  return hasHead ? statement.expression : undefined;
}

function variables(statement: TS.VariableStatement, env: Env, block: Block): TS.Statement | undefined {
  const { ts, factory } = env.kit;
  const list = statement.declarationList;
  let waiting: TS.VariableDeclaration[] = [];
  for (const declaration of list.declarations) {
    const { name, exclamationToken, type, initializer } = declaration;
    if (!initializer) {
      waiting.push(env.rewrite(declaration));
      continue;
    }
    const before = block.child();
    const isTakenApart =
      (isPlainArrayPattern(ts, name) && env.rewriter.isExpandable(unwrap(ts, initializer), env)) ||
      (isSplittable(ts, name) && lentTo(initializer, env) !== undefined);
    const isUsing = (list.flags & ts.NodeFlags.Using) !== 0;
    const named = isUsing ? undefined : env.rewriter.declare(declaration, env, before);
    const value = named ?? env.evaluate(initializer, before, isTakenApart ? "tuple" : "code");
    const split = value === "nothing" ? [] : splitDeclaration(name, value, env, before, !type && !isUsing);
    if ((named ? !before.isUntouched : !before.isEmpty) && waiting.length > 0) {
      block.addNode(
        factory.createVariableStatement(
          statement.modifiers,
          factory.createVariableDeclarationList(waiting, list.flags),
        ),
      );
      waiting = [];
    }
    block.append(before);
    const isWhole = split.length === 1 && split[0][0].kind === name.kind;
    for (const [part, expression] of split) {
      waiting.push(
        isWhole
          ? factory.updateVariableDeclaration(declaration, part, exclamationToken, type, expression)
          : factory.createVariableDeclaration(part, undefined, undefined, expression),
      );
    }
  }
  if (waiting.length === 0) return undefined;
  const isSame =
    waiting.length === list.declarations.length && waiting.every((each, i) => each === list.declarations[i]);
  return isSame
    ? statement
    : factory.updateVariableStatement(
        statement,
        statement.modifiers,
        factory.updateVariableDeclarationList(list, waiting),
      );
}

/** A loop that is not fused keeps its label, for `continue`; what is hoisted from its head goes before both. */
function labelled(statement: TS.LabeledStatement, env: Env, block: Block): TS.Statement | undefined {
  const { ts, factory } = env.kit;
  const body = ts.isIterationStatement(statement.statement, true)
    ? residue(statement.statement, env, block)
    : env.rewrite(statement.statement);
  return body && factory.updateLabeledStatement(statement, env.rewrite(statement.label), body);
}
