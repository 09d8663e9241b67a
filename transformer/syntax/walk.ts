// JavaScript's scoping rules, as one walk. It serves twice: to read the user's file, and to name what we generate.
import type TS from "typescript";
import { hasModifier, isAssignment, isErased, isWrapper, type Compiler } from "./nodes.js";

export interface Scope {
  readonly node: TS.Node;
  readonly parent: Scope | undefined;
  /** A `function` holds parameters and may run at any time. A `body` holds `var`s. */
  readonly kind: "function" | "body" | "block";
  /** A body may not declare again what its function or `catch` does; nor a loop's head that is lowered into it. */
  readonly sharesNames: boolean;
  /** Where TypeScript may put its code: a default value in the body, a field's initialiser in the constructor. */
  readonly movesInto: Scope[];
}

export type BindingKind = "const" | "let" | "var" | "parameter" | "function" | "class" | "import" | "label" | "other";
export type Use = "read" | "write" | "label" | "tag" | "export";

/** Called in order of evaluation, so a declaration comes after its initialiser. */
export interface ScopeVisitor {
  declare(name: TS.Identifier, scope: Scope, kind: BindingKind, declaration: TS.Node): void;
  refer(name: TS.Identifier, scope: Scope, use: Use): void;
  /** Syntax other than a name, before its parts. */
  enter?(node: TS.Node, scope: Scope): void;
  /** Syntax that is erased, and so is not walked. */
  erased?(node: TS.Node): void;
}

export function walkScopes(ts: Compiler, file: TS.SourceFile, visitor: ScopeVisitor): Scope {
  const top = inner(file, undefined, "body");
  new Walker(ts, visitor).children(file, top);
  return top;
}

/** Where a declaration made in `scope` belongs. */
export function homeOf(scope: Scope, kind: BindingKind): Scope {
  while (kind === "var" && scope.kind !== "body") scope = scope.parent!;
  return scope;
}

function inner(node: TS.Node, parent: Scope | undefined, kind: Scope["kind"] = "block", sharesNames = false): Scope {
  return { node, parent, kind, sharesNames, movesInto: [] };
}

type Declaration = TS.VariableDeclaration | TS.ParameterDeclaration | TS.BindingElement;

class Walker {
  readonly #ts: Compiler;
  readonly #visitor: ScopeVisitor;

  constructor(ts: Compiler, visitor: ScopeVisitor) {
    this.#ts = ts;
    this.#visitor = visitor;
  }

  children(node: TS.Node, scope: Scope, except?: TS.Node): void {
    this.#ts.forEachChild(node, (child) => (child === except ? undefined : this.#walk(child, scope)));
  }

  #walk(node: TS.Node | undefined, scope: Scope): void {
    const ts = this.#ts;
    if (!node) return;
    if (ts.isIdentifier(node)) return this.#visitor.refer(node, scope, "read");
    if (isErased(ts, node)) return this.#visitor.erased?.(node);
    if (ts.isToken(node)) return;
    this.#visitor.enter?.(node, scope);
    if (ts.isPropertyAccessExpression(node)) return this.#walk(node.expression, scope);
    if (ts.isCallExpression(node) || ts.isExpressionStatement(node)) return this.children(node, scope);
    if (ts.isBinaryExpression(node)) {
      if (!isAssignment(ts, node)) return this.children(node, scope);
      this.#walk(node.right, scope);
      return this.#target(node.left, scope);
    }
    if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
      const writes = node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken;
      return writes ? this.#target(node.operand, scope) : this.#walk(node.operand, scope);
    }
    if (ts.isFunctionLike(node)) return void this.#function(node as TS.FunctionLikeDeclaration, scope);
    if (ts.isClassLike(node)) return this.#class(node, scope);
    if (ts.isQualifiedName(node)) return this.#walk(node.left, scope);
    if (ts.isMetaProperty(node) || ts.isJsxNamespacedName(node)) return;
    if (ts.isPropertyAssignment(node) || ts.isJsxAttribute(node) || ts.isEnumMember(node)) {
      this.#key(node.name, scope);
      return this.#walk(node.initializer, scope);
    }
    if (ts.isJsxOpeningLikeElement(node) || ts.isJsxClosingElement(node)) {
      this.#tag(node.tagName, scope);
      return this.children(node, scope, node.tagName);
    }
    this.#statement(node, scope);
  }

  #statement(node: TS.Node, scope: Scope): void {
    const ts = this.#ts;
    if (ts.isBlock(node) || ts.isCaseBlock(node) || ts.isForStatement(node))
      return this.children(node, inner(node, scope));
    if (ts.isForInStatement(node) || ts.isForOfStatement(node)) return this.#loop(node, inner(node, scope));
    if (ts.isVariableDeclarationList(node)) {
      const form = node.flags & ts.NodeFlags.BlockScoped;
      const kind = form === 0 ? "var" : form === ts.NodeFlags.Let ? "let" : "const";
      return node.declarations.forEach((declaration) => this.#declaration(declaration, scope, kind));
    }
    if (ts.isCatchClause(node)) {
      const head = inner(node, scope);
      if (node.variableDeclaration) this.#declaration(node.variableDeclaration, head, "parameter");
      return this.children(node.block, inner(node.block, head, "block", true));
    }
    if (ts.isLabeledStatement(node)) {
      const labelled = inner(node, scope);
      this.#visitor.declare(node.label, labelled, "label", node);
      return this.#walk(node.statement, labelled);
    }
    if (ts.isBreakOrContinueStatement(node)) return node.label && this.#visitor.refer(node.label, scope, "label");
    if (ts.isClassStaticBlockDeclaration(node)) return void this.#body(node.body, inner(node, scope, "function"));
    if (ts.isModuleDeclaration(node) || ts.isEnumDeclaration(node)) {
      if (ts.isIdentifier(node.name)) this.#visitor.declare(node.name, scope, "other", node);
      return this.children(node, inner(node, scope, "body"), node.name);
    }
    this.#moduleSyntax(node, scope);
  }

  #loop(node: TS.ForInOrOfStatement, head: Scope): void {
    const ts = this.#ts;
    const { initializer, statement } = node;
    this.#walk(node.expression, head);
    if (ts.isVariableDeclarationList(initializer)) this.#walk(initializer, head);
    else this.#target(initializer, head);
    const isDisposed = ts.isVariableDeclarationList(initializer) && (initializer.flags & ts.NodeFlags.Using) !== 0;
    const isMerged = isDisposed || (ts.isForOfStatement(node) && node.awaitModifier);
    if (isMerged && ts.isBlock(statement)) this.children(statement, inner(statement, head, "block", true));
    else this.#walk(statement, head);
  }

  #moduleSyntax(node: TS.Node, scope: Scope): void {
    const ts = this.#ts;
    if (ts.isImportDeclaration(node)) return this.#walk(node.importClause, scope);
    if (ts.isImportSpecifier(node)) return this.#visitor.declare(node.name, scope, "import", node);
    if (ts.isImportClause(node) || ts.isNamespaceImport(node) || ts.isImportEqualsDeclaration(node)) {
      if (node.name) this.#visitor.declare(node.name, scope, "import", node);
      return this.children(node, scope, node.name);
    }
    if (ts.isExportDeclaration(node)) return node.moduleSpecifier ? undefined : this.#walk(node.exportClause, scope);
    const exported = ts.isExportSpecifier(node)
      ? (node.propertyName ?? node.name)
      : ts.isExportAssignment(node) && node.expression;
    if (exported && ts.isIdentifier(exported)) return this.#visitor.refer(exported, scope, "export");
    this.children(node, scope);
  }

  /** Gives the scope of its parameters. */
  #function(node: TS.FunctionLikeDeclaration, scope: Scope): Scope {
    const ts = this.#ts;
    let outer = scope;
    if (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) {
      if (node.name && ts.isFunctionExpression(node)) outer = inner(node.name, scope);
      if (node.name) this.#visitor.declare(node.name, outer, "function", node);
    } else if (node.name) {
      this.#key(node.name, scope);
    }
    for (const part of [node, ...node.parameters]) part.modifiers?.forEach((modifier) => this.#walk(modifier, scope));
    for (const type of [node.type, ...(node.typeParameters ?? [])]) this.#walk(type, scope);
    const head = inner(node, outer, "function");
    for (const parameter of node.parameters) this.#declaration(parameter, head, "parameter");
    if (node.body) head.movesInto.push(this.#body(node.body, head));
    return head;
  }

  #body(node: TS.ConciseBody, head: Scope): Scope {
    const body = inner(node, head, "body", true);
    if (this.#ts.isBlock(node)) this.children(node, body);
    else this.#walk(node, body);
    return body;
  }

  #class(node: TS.ClassLikeDeclaration, scope: Scope): void {
    const ts = this.#ts;
    const own = inner(node, scope);
    const ofConstructor: Scope[] = [];
    ts.forEachChild(node, (child) => {
      if (child === node.name) return;
      if (ts.isConstructorDeclaration(child) && child.body) {
        const head = this.#function(child, own);
        ofConstructor.push(head, ...head.movesInto);
      } else if (ts.isPropertyDeclaration(child) && !isErased(ts, child)) {
        this.#field(child, own, hasModifier(ts, child, ts.SyntaxKind.StaticKeyword) ? [] : ofConstructor);
      } else {
        this.#walk(child, own);
      }
    });
    if (node.name) this.#visitor.declare(node.name, ts.isClassDeclaration(node) ? scope : own, "class", node);
  }

  #field(node: TS.PropertyDeclaration, scope: Scope, movesInto: Scope[]): void {
    this.#ts.forEachChild(node, (child) => {
      if (child === node.name) this.#key(child, scope);
      else this.#walk(child, child === node.initializer ? { ...inner(node, scope, "function"), movesInto } : scope);
    });
  }

  #declaration(node: Declaration, scope: Scope, kind: BindingKind): void {
    const ts = this.#ts;
    if (!ts.isBindingElement(node)) this.#walk(node.type, scope);
    else if (node.propertyName) this.#key(node.propertyName, scope);
    this.#walk(node.initializer, scope);
    if (ts.isIdentifier(node.name)) return this.#visitor.declare(node.name, scope, kind, node);
    for (const element of node.name.elements) if (ts.isBindingElement(element)) this.#declaration(element, scope, kind);
  }

  #target(node: TS.Node, scope: Scope): void {
    const ts = this.#ts;
    if (ts.isIdentifier(node)) return this.#visitor.refer(node, scope, "write");
    if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) {
      return ts.forEachChild(node, (child) => this.#target(child, scope));
    }
    if (isWrapper(ts, node) || ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) {
      this.children(node, scope, node.expression);
      return this.#target(node.expression, scope);
    }
    if (ts.isShorthandPropertyAssignment(node)) {
      this.#walk(node.objectAssignmentInitializer, scope);
      return this.#target(node.name, scope);
    }
    if (!ts.isPropertyAssignment(node)) return this.#walk(node, scope);
    this.#key(node.name, scope);
    this.#target(node.initializer, scope);
  }

  #key(key: TS.Node, scope: Scope): void {
    if (this.#ts.isComputedPropertyName(key)) this.#walk(key.expression, scope);
  }

  #tag(tag: TS.Node, scope: Scope): void {
    const ts = this.#ts;
    if (ts.isPropertyAccessExpression(tag)) {
      if (ts.isIdentifier(tag.expression)) this.#visitor.refer(tag.expression, scope, "tag");
      else this.#tag(tag.expression, scope);
    } else if (ts.isIdentifier(tag) && !/^[a-z]|-/.test(tag.text)) {
      this.#visitor.refer(tag, scope, "tag");
    }
  }
}
