// TypeScript's types, taken out of code that is to run at build time or to stand in another file.
import type TS from "typescript";
import { hasModifier, isErased, isWrapper, type Compiler } from "../syntax/nodes.js";

/** Enums, namespaces and parameter properties stay, since they make code. `finish` may replace each result. */
export function eraseTypes<Node extends TS.Node>(
  ts: Compiler,
  context: TS.TransformationContext,
  root: Node,
  finish?: (written: TS.Node, erased: TS.Node) => TS.Node,
): Node {
  const { factory } = context;
  const { SyntaxKind: Kind } = ts;
  const typeOnly = [
    Kind.PublicKeyword,
    Kind.PrivateKeyword,
    Kind.ProtectedKeyword,
    Kind.ReadonlyKeyword,
    Kind.OverrideKeyword,
  ];

  function isGone(node: TS.Node): boolean {
    if (ts.isParameter(node)) return ts.isIdentifier(node.name) && node.name.text === "this";
    if (ts.isPropertyDeclaration(node) && hasModifier(ts, node, Kind.AbstractKeyword)) return true;
    return isErased(ts, node) || node.kind === Kind.AbstractKeyword || typeOnly.includes(node.kind);
  }

  function visit(node: TS.Node): TS.Node | undefined {
    const erased = erase(node);
    return erased && finish ? finish(node, erased) : erased;
  }

  function erase(node: TS.Node): TS.Node | undefined {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node;
    if (isGone(node)) return undefined;
    if (ts.isHeritageClause(node))
      return factory.updateHeritageClause(
        node,
        node.types.map((type) => ts.visitEachChild(type, visit, context)),
      );
    if (isWrapper(ts, node) && !ts.isParenthesizedExpression(node)) return visit(node.expression);
    const visited = ts.visitEachChild(node, visit, context);
    if (ts.isParameter(visited)) {
      const { dotDotDotToken, name, initializer } = visited;
      const { modifiers } = node as TS.ParameterDeclaration;
      return factory.updateParameterDeclaration(
        visited,
        modifiers,
        dotDotDotToken,
        name,
        undefined,
        undefined,
        initializer,
      );
    }
    if (ts.isVariableDeclaration(visited))
      return factory.updateVariableDeclaration(visited, visited.name, undefined, undefined, visited.initializer);
    if (ts.isPropertyDeclaration(visited))
      return factory.updatePropertyDeclaration(
        visited,
        visited.modifiers,
        visited.name,
        undefined,
        undefined,
        visited.initializer,
      );
    if (!ts.isMethodDeclaration(visited) || !visited.questionToken) return visited;
    const { modifiers, asteriskToken, name, parameters, body } = visited;
    return factory.updateMethodDeclaration(
      visited,
      modifiers,
      asteriskToken,
      name,
      undefined,
      undefined,
      parameters,
      undefined,
      body,
    );
  }
  return visit(root) as Node;
}
