// When may the reading of a name be put off, repeated or dropped?
import type TS from "typescript";
import type { Binding, Bindings, Reference } from "./bindings.js";
import { isAssignment, isErased, isFunctionLiteral, isLoad, literalOf, unwrap, type Compiler } from "./nodes.js";
import type { Scope } from "./walk.js";

/** Stands for the statements of other functions, which may run at any time. */
const CAPTURED = "captured";

export class Lifetimes {
  readonly #ts: Compiler;
  readonly #bindings: Bindings;
  readonly #isInert: (node: TS.Node) => boolean;
  readonly #writers = new Map<Binding, ReadonlySet<unknown>>();
  readonly #earlyDeclarations = new Map<Scope, ReadonlySet<TS.Node>>();
  #loads: boolean | undefined;

  /** `isInert` knows of further imports and calls that run none of the user's code. */
  constructor(ts: Compiler, bindings: Bindings, isInert: (node: TS.Node) => boolean) {
    this.#ts = ts;
    this.#bindings = bindings;
    this.#isInert = isInert;
  }

  /** Reading it cannot throw. `isInNoCycle` promises that no module which this one loads imports it in turn. */
  isInitialised(reference: Reference, isInNoCycle = false): boolean {
    const { binding } = reference;
    if (binding?.kind === "import") return isInNoCycle;
    if (!binding || binding.kind === "other") return false;
    if (binding.kind === "function" || binding.kind === "var") return true;
    if (this.#ts.isCaseBlock(binding.scope.node)) return false;
    const isShut = binding.scope.parent !== undefined || isInNoCycle || !this.#loadsModules();
    if (this.#comesAfter(reference, binding, isShut, new Set())) return true;
    return isShut && isCaptured(reference) && this.#declaredEarly(binding.scope).has(binding.declaration);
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

  /** A function declaration is hoisted, so its code can run as soon as any use of its name does. */
  #comesAfter({ scope, order }: Reference, binding: Binding, isShut: boolean, seen: Set<Binding>): boolean {
    let outermost: Scope | undefined = scope;
    while (outermost && outermost !== binding.scope && outermost.parent !== binding.scope) outermost = outermost.parent;
    if (!outermost) return false;
    const { node } = outermost;
    if (outermost === binding.scope || !this.#ts.isFunctionDeclaration(node)) return order > binding.order;
    const hoisted = node.name && this.#bindings.of(node.name);
    if (!hoisted || seen.has(hoisted)) return isShut || !!hoisted;
    seen.add(hoisted);
    // Outside strict mode a function is seen beyond its block; the JSX factory is called without being named.
    const mayBeCalledUnseen = binding.scope.kind === "block" || (this.#bindings.jsx.size > 0 && !hoisted.isExported && hoisted.references.length === 0);
    if (mayBeCalledUnseen || (!isShut && (hoisted.isExported || hoisted.isListedAsExport))) return false;
    return hoisted.references.every((use) => this.#isListing(use) || this.#comesAfter(use, binding, isShut, seen));
  }

  #isListing({ node }: Reference): boolean {
    return this.#ts.isExportSpecifier(this.#bindings.parentOf(node)!);
  }

  /** In a cycle of imports, another module can call a function of this one before its first line runs. */
  #loadsModules(): boolean {
    const ts = this.#ts;
    const isRequire = (name: TS.Node): boolean => this.#bindings.isGlobal(name) && name.text === "require";
    return (this.#loads ??=
      (this.#bindings.top.node as TS.SourceFile).statements.some((each) => isLoad(ts, each) && !this.#isInert(each)) ||
      [...this.#bindings.references.keys()].some(isRequire));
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
    for (const statement of statements) {
      if (isLoad(ts, statement) || ts.isFunctionDeclaration(statement) || isErased(ts, statement)) continue;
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
