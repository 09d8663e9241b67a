// JavaScript's scoping rules, as one walk. It serves twice: to read the user's file, and to name what we generate.
import type TS from "typescript";
import { hasModifier, isAssignment, isWrapper, type Compiler } from "./nodes.js";

export interface Scope {
  readonly node: TS.Node;
  readonly parent: Scope | undefined;
  /** A `function` holds parameters and may run at any time. A `body` holds `var`s. */
  readonly kind: "function" | "body" | "block";
  /** A body may not declare again what its function or `catch` does; nor its `for await`, which ES2017 merges into it. */
  readonly sharesNames: boolean;
}

export type BindingKind = "const" | "let" | "var" | "parameter" | "function" | "class" | "import" | "label" | "other";
export type Use = "read" | "write" | "label" | "tag" | "export";

/** Called in order of evaluation, so a declaration comes after its initialiser. */
export interface ScopeVisitor {
  declare(name: TS.Identifier, scope: Scope, kind: BindingKind, declaration: TS.Node): void;
  refer(name: TS.Identifier, scope: Scope, use: Use): void;
  /** Syntax that is erased, and so is not walked. */
  erased?(node: TS.Node): void;
}

export function walkScopes(ts: Compiler, file: TS.SourceFile, visitor: ScopeVisitor): Scope {
  const { SyntaxKind } = ts;
  const inner = (
    node: TS.Node,
    parent: Scope | undefined,
    kind: Scope["kind"] = "block",
    sharesNames = false,
  ): Scope => ({ node, parent, kind, sharesNames });
  const children = (node: TS.Node, scope: Scope): void => ts.forEachChild(node, (child) => walk(child, scope));

  function walk(node: TS.Node | undefined, scope: Scope): void {
    if (!node) return;
    if (ts.isIdentifier(node)) return visitor.refer(node, scope, "read");
    if (isErased(ts, node)) return visitor.erased?.(node);
    if (ts.isFunctionLike(node)) return walkFunction(node as TS.FunctionLikeDeclaration, scope);
    if (ts.isClassLike(node)) return walkClass(node, scope);
    if (ts.isPropertyAccessExpression(node)) return walk(node.expression, scope);
    if (ts.isQualifiedName(node)) return walk(node.left, scope);
    if (ts.isMetaProperty(node) || ts.isJsxNamespacedName(node)) return;
    if (ts.isPropertyAssignment(node) || ts.isJsxAttribute(node) || ts.isEnumMember(node)) {
      walkKey(node.name, scope);
      return walk(node.initializer, scope);
    }
    if (isAssignment(ts, node)) {
      walk(node.right, scope);
      return walkTarget(node.left, scope);
    }
    if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
      const writes = node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken;
      return (writes ? walkTarget : walk)(node.operand, scope);
    }
    if (ts.isJsxOpeningLikeElement(node) || ts.isJsxClosingElement(node)) {
      return ts.forEachChild(node, (child) => (child === node.tagName ? walkTag : walk)(child, scope));
    }
    walkStatement(node, scope);
  }

  function walkStatement(node: TS.Node, scope: Scope): void {
    if (ts.isBlock(node) || ts.isCaseBlock(node) || ts.isForStatement(node)) return children(node, inner(node, scope));
    if (ts.isForInStatement(node) || ts.isForOfStatement(node)) {
      const head = inner(node, scope);
      walk(node.expression, head);
      (ts.isVariableDeclarationList(node.initializer) ? walk : walkTarget)(node.initializer, head);
      const { statement } = node;
      const isMerged = ts.isForOfStatement(node) && node.awaitModifier && ts.isBlock(statement);
      return isMerged ? children(statement, inner(statement, head, "block", true)) : walk(statement, head);
    }
    if (ts.isVariableDeclarationList(node)) {
      const form = node.flags & ts.NodeFlags.BlockScoped;
      const kind = form === 0 ? "var" : form === ts.NodeFlags.Let ? "let" : "const";
      return node.declarations.forEach((declaration) => walkDeclaration(declaration, scope, kind));
    }
    if (ts.isCatchClause(node)) {
      const head = inner(node, scope);
      if (node.variableDeclaration) walkDeclaration(node.variableDeclaration, head, "parameter");
      return children(node.block, inner(node.block, head, "block", true));
    }
    if (ts.isLabeledStatement(node)) {
      const labelled = inner(node, scope);
      visitor.declare(node.label, labelled, "label", node);
      return walk(node.statement, labelled);
    }
    if (ts.isBreakOrContinueStatement(node)) return node.label && visitor.refer(node.label, scope, "label");
    if (ts.isClassStaticBlockDeclaration(node)) return walkBody(node.body, inner(node, scope, "function"));
    if (ts.isPropertyDeclaration(node)) {
      const initialiser = inner(node, scope, "function");
      return ts.forEachChild(node, (child) =>
        child === node.name ? walkKey(child, scope) : walk(child, child === node.initializer ? initialiser : scope),
      );
    }
    if (ts.isModuleDeclaration(node) || ts.isEnumDeclaration(node)) {
      if (ts.isIdentifier(node.name)) visitor.declare(node.name, scope, "other", node);
      const members = inner(node, scope, "body");
      return ts.forEachChild(node, (child) => (child === node.name ? undefined : walk(child, members)));
    }
    walkModuleSyntax(node, scope);
  }

  function walkModuleSyntax(node: TS.Node, scope: Scope): void {
    if (ts.isImportDeclaration(node)) return walk(node.importClause, scope);
    if (ts.isImportSpecifier(node)) return visitor.declare(node.name, scope, "import", node);
    if (ts.isImportClause(node) || ts.isNamespaceImport(node) || ts.isImportEqualsDeclaration(node)) {
      if (node.name) visitor.declare(node.name, scope, "import", node);
      return ts.forEachChild(node, (child) => (child === node.name ? undefined : walk(child, scope)));
    }
    if (ts.isExportDeclaration(node)) return node.moduleSpecifier ? undefined : walk(node.exportClause, scope);
    const exported = ts.isExportSpecifier(node)
      ? (node.propertyName ?? node.name)
      : ts.isExportAssignment(node) && node.expression;
    if (exported && ts.isIdentifier(exported)) return visitor.refer(exported, scope, "export");
    children(node, scope);
  }

  function walkFunction(node: TS.FunctionLikeDeclaration, scope: Scope): void {
    let outer = scope;
    if (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) {
      if (node.name && ts.isFunctionExpression(node)) outer = inner(node.name, scope);
      if (node.name) visitor.declare(node.name, outer, "function", node);
    } else if (node.name) {
      walkKey(node.name, scope);
    }
    for (const part of [node, ...node.parameters]) part.modifiers?.forEach((modifier) => walk(modifier, scope));
    for (const type of [node.type, ...(node.typeParameters ?? [])]) walk(type, scope);
    const head = inner(node, outer, "function");
    for (const parameter of node.parameters) walkDeclaration(parameter, head, "parameter");
    if (node.body) walkBody(node.body, head);
  }

  function walkBody(body: TS.ConciseBody, head: Scope): void {
    (ts.isBlock(body) ? children : walk)(body, inner(body, head, "body", true));
  }

  function walkClass(node: TS.ClassLikeDeclaration, scope: Scope): void {
    const own = inner(node, scope);
    ts.forEachChild(node, (child) => (child === node.name ? undefined : walk(child, own)));
    if (node.name) visitor.declare(node.name, ts.isClassDeclaration(node) ? scope : own, "class", node);
  }

  function walkDeclaration(
    node: TS.VariableDeclaration | TS.ParameterDeclaration | TS.BindingElement,
    scope: Scope,
    kind: BindingKind,
  ): void {
    if (!ts.isBindingElement(node)) walk(node.type, scope);
    else if (node.propertyName) walkKey(node.propertyName, scope);
    walk(node.initializer, scope);
    if (ts.isIdentifier(node.name)) return visitor.declare(node.name, scope, kind, node);
    for (const element of node.name.elements) if (ts.isBindingElement(element)) walkDeclaration(element, scope, kind);
  }

  function walkTarget(node: TS.Node, scope: Scope): void {
    if (ts.isIdentifier(node)) return visitor.refer(node, scope, "write");
    if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) {
      return ts.forEachChild(node, (child) => walkTarget(child, scope));
    }
    if (isWrapper(ts, node) || ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) {
      return ts.forEachChild(node, (child) => (child === node.expression ? walkTarget : walk)(child, scope));
    }
    if (ts.isShorthandPropertyAssignment(node)) {
      walk(node.objectAssignmentInitializer, scope);
      return walkTarget(node.name, scope);
    }
    if (!ts.isPropertyAssignment(node)) return walk(node, scope);
    walkKey(node.name, scope);
    walkTarget(node.initializer, scope);
  }

  function walkKey(key: TS.Node, scope: Scope): void {
    if (ts.isComputedPropertyName(key)) walk(key.expression, scope);
  }

  function walkTag(tag: TS.Node, scope: Scope): void {
    if (ts.isPropertyAccessExpression(tag)) {
      if (ts.isIdentifier(tag.expression)) visitor.refer(tag.expression, scope, "tag");
      else walkTag(tag.expression, scope);
    } else if (ts.isIdentifier(tag) && !/^[a-z]|-/.test(tag.text)) {
      visitor.refer(tag, scope, "tag");
    }
  }

  const top = inner(file, undefined, "body");
  children(file, top);
  return top;
}

export function isErased(ts: Compiler, node: TS.Node): boolean {
  if (ts.isTypeNode(node)) return !ts.isExpressionWithTypeArguments(node);
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  if (ts.isFunctionLike(node)) return !(node as TS.FunctionLikeDeclaration).body;
  if (
    ts.isImportClause(node) ||
    ts.isImportSpecifier(node) ||
    ts.isExportDeclaration(node) ||
    ts.isExportSpecifier(node)
  ) {
    return node.isTypeOnly;
  }
  return (
    ts.isTypeParameterDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    (ts.isImportEqualsDeclaration(node) && node.isTypeOnly) ||
    hasModifier(ts, node, ts.SyntaxKind.DeclareKeyword)
  );
}

/** Where a declaration made in `scope` belongs. */
export function homeOf(scope: Scope, kind: BindingKind): Scope {
  while (kind === "var" && scope.kind !== "body") scope = scope.parent!;
  return scope;
}
