// When may the reading of a name be put off, repeated or dropped?
import type TS from "typescript";
import type { Binding, Bindings, Reference } from "./bindings.js";
import { isAssignment, isFunctionLiteral, literalOf, unwrap, type Compiler } from "./nodes.js";
import { isErased, type Scope } from "./walk.js";

/** Stands for the statements of other functions, which may run at any time. */
const CAPTURED = "captured";

export class Lifetimes {
  readonly #ts: Compiler;
  readonly #bindings: Bindings;
  readonly #isInert: (node: TS.Node) => boolean;
  readonly #writers = new Map<Binding, ReadonlySet<unknown>>();
  readonly #earlyDeclarations = new Map<Scope, ReadonlySet<TS.Node>>();

  /** `isInert` knows of further imports and calls that run none of the user's code. */
  constructor(ts: Compiler, bindings: Bindings, isInert: (node: TS.Node) => boolean) {
    this.#ts = ts;
    this.#bindings = bindings;
    this.#isInert = isInert;
  }

  /** Reading it cannot throw. */
  isInitialised({ binding, scope, order }: Reference): boolean {
    if (!binding || binding.kind === "import" || binding.kind === "other") return false;
    if (binding.kind === "function" || binding.kind === "var") return true;
    if (this.#ts.isCaseBlock(binding.scope.node)) return false;
    let outermost = scope;
    while (outermost !== binding.scope && outermost.parent !== binding.scope) outermost = outermost.parent!;
    const isHoisted = outermost !== binding.scope && this.#ts.isFunctionDeclaration(outermost.node);
    if (!isHoisted && order > binding.order) return true;
    return isCaptured({ binding, scope }) && this.#declaredEarly(binding.scope).has(binding.declaration);
  }

  /** It has this value for good. */
  isStable(reference: Reference): boolean {
    const { binding } = reference;
    if (!binding || binding.isAssigned || !this.isInitialised(reference)) return false;
    return !binding.isExported || (binding.kind === "function" && binding.scope === this.#bindings.top);
  }

  /** It keeps its value until the statement that reads it is done: only its own function writes it, elsewhere. */
  isSteady(reference: Reference): boolean {
    const { binding } = reference;
    if (!binding || binding.isPinned || isCaptured(reference) || !this.isInitialised(reference)) return false;
    const writers = this.#writersOf(binding);
    return !writers.has(CAPTURED) && !writers.has(this.#statementOf(reference.node));
  }

  /** What a name that is never assigned was declared as. */
  definitionOf(binding: Binding | undefined): TS.Expression | TS.FunctionDeclaration | undefined {
    const ts = this.#ts;
    if (!binding || binding.isAssigned) return undefined;
    const { declaration } = binding;
    if (ts.isFunctionDeclaration(declaration)) return declaration;
    return ts.isVariableDeclaration(declaration) && declaration.initializer
      ? unwrap(ts, declaration.initializer)
      : undefined;
  }

  /** The statements that write it before they are done. */
  #writersOf(binding: Binding): ReadonlySet<unknown> {
    const writerOf = (write: Reference): unknown[] =>
      isCaptured(write) ? [CAPTURED] : this.#endsStatement(write.node) ? [] : [this.#statementOf(write.node)];
    const writers = this.#writers.get(binding) ?? new Set(binding.writes.flatMap(writerOf));
    this.#writers.set(binding, writers);
    return writers;
  }

  #statementOf(node: TS.Node): TS.Node | undefined {
    return this.#bindings.ancestor(node, this.#ts.isStatement);
  }

  #endsStatement(target: TS.Node): boolean {
    const assignment = this.#bindings.parentOf(target)!;
    return isAssignment(this.#ts, assignment) && this.#ts.isExpressionStatement(this.#bindings.parentOf(assignment)!);
  }

  /** The declarations that are reached before any code runs, and so before any function here can be called. */
  #declaredEarly(scope: Scope): ReadonlySet<TS.Node> {
    const known = this.#earlyDeclarations.get(scope);
    if (known) return known;
    const ts = this.#ts;
    const early = new Set<TS.Node>();
    this.#earlyDeclarations.set(scope, early);
    const statements = ts.isSourceFile(scope.node) || ts.isBlock(scope.node) ? [...scope.node.statements] : [];
    // In a cycle of imports, another module can call a function of this one before its first line runs.
    const loads = (node: TS.Node): boolean =>
      ts.isImportDeclaration(node) || (ts.isExportDeclaration(node) && !!node.moduleSpecifier);
    if (statements.some((statement) => loads(statement) && !this.#isInert(statement))) return early;

    for (const statement of statements) {
      if (loads(statement) || ts.isFunctionDeclaration(statement) || isErased(ts, statement)) continue;
      if (!ts.isVariableStatement(statement)) break;
      for (const declaration of statement.declarationList.declarations) {
        const value = declaration.initializer && unwrap(ts, declaration.initializer);
        const isQuiet = !value || isFunctionLiteral(ts, value) || literalOf(ts, value) || this.#isInert(value);
        if (!isQuiet || !ts.isIdentifier(declaration.name)) return early;
        early.add(declaration);
      }
    }
    return early;
  }
}

/** Whether it is used from a function inside the one that declares it. */
export function isCaptured({ binding, scope }: Pick<Reference, "binding" | "scope">): boolean {
  for (let around: Scope | undefined = scope; around && around !== binding?.scope; around = around.parent) {
    if (around.kind === "function") return true;
  }
  return false;
}
