// Makes the tree print as what it is. Every other pass splices nodes freely; this one, which comes last, adds the
// parentheses and braces that the grammar needs, and keeps comments out of harm's way.
//
//     -⟨-x as Cents⟩            if (a) ⟨if (b) f();⟩ else g();
//
//     -((-x) as Cents)          if (a) { if (b) f(); } else g();
import type TS from "typescript";
import type { Kit } from "../code/kit.js";
import type { Module } from "../modules/module.js";
import { isNew } from "../syntax/nodes.js";
import { withCommentsOfPlace, withSafeComments, withSafeStart } from "./moved-comments.js";
import { grouped, showsOperator } from "./parentheses.js";

export function layOut(kit: Kit, { bindings }: Module, file: TS.SourceFile): TS.SourceFile {
  const { ts, factory, context } = kit;

  function visit(node: TS.Node, lifted: TS.SynthesizedComment[]): TS.Node {
    if (!isNew(ts, node) || ts.isIdentifier(node)) return node;
    if (!ts.isStatement(node)) return withParts(node, lifted);
    const comments: TS.SynthesizedComment[] = [];
    const statement = withParts(node, comments);
    if (comments.length === 0) return statement;
    return ts.setSyntheticLeadingComments(statement, [...(ts.getSyntheticLeadingComments(node) ?? []), ...comments]);
  }

  function withParts(node: TS.Node, lifted: TS.SynthesizedComment[]): TS.Node {
    const original = ts.getOriginalNode(node);
    const fit = (written: TS.Node): TS.Node => {
      const isGeneratedWord = written.pos < 0 && ts.isToken(written);
      if (isGeneratedWord && original.pos < 0 && !ts.isNumericLiteral(written)) return written;
      const child = visit(written, lifted);
      if (ts.isStatement(child)) return needsBraces(child, written, node) ? factory.createBlock([child], true) : child;
      if (ts.isForStatement(node) && written === node.initializer) return withoutBareIn(child, node, lifted);
      if (!ts.isExpression(child) || isPartOfSyntax(written, node)) return child;
      const isAtHome = !isNew(ts, child) && bindings.parentOf(child) === original && !holdsList(node);
      const mayBeCutOff = ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isYieldExpression(node);
      const started = mayBeCutOff && !isAtHome ? withSafeStart(kit, child, lifted) : child;
      const part = withSafeComments(kit, started, node, lifted);
      const safe = isAtHome ? part : grouped(ts, context, part, written, node);
      const place = argumentAt(original, node, written);
      return place && child.pos !== place.pos ? withCommentsOfPlace(kit, safe, place) : safe;
    };
    return ts.visitEachChild(node, fit, context);
  }

  /** Names and literals that no other expression could stand for. */
  const isPartOfSyntax = (child: TS.Node, parent: TS.Node): boolean =>
    (parent as TS.NamedDeclaration).name === child ||
    (parent as TS.BindingElement).propertyName === child ||
    (parent as TS.LabeledStatement).label === child ||
    (parent as TS.TaggedTemplateExpression).template === child ||
    (parent as TS.JsxOpeningElement).tagName === child ||
    ts.isTypeNode(parent) !== ts.isExpressionWithTypeArguments(parent) ||
    ts.isHeritageClause(parent) ||
    ts.isJsxAttribute(parent) ||
    ts.isJsxElement(parent) ||
    ts.isJsxFragment(parent) ||
    ts.isImportDeclaration(parent);

  /** There, how an element is read depends on its neighbours. */
  const holdsList = (node: TS.Node): boolean =>
    ts.isCallOrNewExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    (ts.isBinaryExpression(node) && /^[,|&]$/.test(ts.tokenToString(node.operatorToken.kind)!));

  function argumentAt(original: TS.Node, call: TS.Node, written: TS.Node): TS.Expression | undefined {
    if (original === call || !ts.isCallOrNewExpression(original) || !ts.isCallOrNewExpression(call)) return undefined;
    return original.arguments?.[call.arguments?.indexOf(written as TS.Expression) ?? -1];
  }

  /** In the head of a `for`, a bare `in` would start another kind of loop. */
  function withoutBareIn(node: TS.Node, parent: TS.Node, lifted: TS.SynthesizedComment[]): TS.Node {
    if (ts.isVariableDeclarationList(node) || ts.isVariableDeclaration(node))
      return ts.visitEachChild(node, (child) => withoutBareIn(child, node, lifted), context);
    if (!ts.isExpression(node)) return node;
    const part = ts.isForStatement(parent) ? withSafeComments(kit, node, parent, lifted) : node;
    return showsOperator(ts, part, /^in$/) ? factory.createParenthesizedExpression(part) : part;
  }

  function needsBraces(statement: TS.Statement, written: TS.Node, parent: TS.Node): boolean {
    const isBody = ts.isIfStatement(parent) || ts.isIterationStatement(parent, false) || ts.isLabeledStatement(parent);
    if (!isBody) return false;
    if (ts.isVariableStatement(statement)) return (statement.declarationList.flags & ts.NodeFlags.BlockScoped) !== 0;
    return (
      ts.isIfStatement(parent) && !!parent.elseStatement && written === parent.thenStatement && takesElse(statement)
    );
  }

  function takesElse(statement: TS.Statement): boolean {
    if (ts.isIfStatement(statement)) return !statement.elseStatement || takesElse(statement.elseStatement);
    const endsInBody = ts.isIterationStatement(statement, false) || ts.isLabeledStatement(statement);
    return endsInBody && takesElse(statement.statement);
  }

  return visit(file, []) as TS.SourceFile;
}
