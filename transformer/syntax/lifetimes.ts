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
  readonly #firstCalls = [new Map<TS.Node, number>(), new Map<TS.Node, number>()];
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
    const hoisted = this.#hoistedAround(reference, binding.scope);
    if ((hoisted ? this.#firstCallOf(hoisted, binding.scope, isShut) : reference.order) > binding.order) return true;
    return isShut && isCaptured(reference) && this.#declaredEarly(binding.scope).has(binding.declaration);
  }

  /** It has this value for good. */
  lastsForGood(reference: Reference): boolean {
    const { binding } = reference;
    if (!binding || binding.isAssigned || !this.isInitialised(reference)) return false;
    return !binding.isExported || (binding.kind === "function" && binding.scope === this.#bindings.top);
  }

  /** It keeps its value until the statement that reads it is done: only its own function writes it, elsewhere. */
  lastsForNow(reference: Reference): boolean {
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

  /** The function declaration of `home` in which a use stands. */
  #hoistedAround({ scope }: Reference, home: Scope): TS.FunctionDeclaration | undefined {
    while (scope !== home && scope.parent !== home) scope = scope.parent!;
    return scope !== home && this.#ts.isFunctionDeclaration(scope.node) ? scope.node : undefined;
  }

  /** A function declaration can run as soon as any use of its name does. `isShut` rules out other modules. */
  #firstCallOf(declaration: TS.FunctionDeclaration, home: Scope, isShut: boolean): number {
    const ts = this.#ts;
    const bindings = this.#bindings;
    const known = this.#firstCalls[Number(isShut)];
    if (known.has(declaration)) return known.get(declaration)!;
    // Outside strict mode a function is seen beyond its block.
    let first = home.kind === "block" ? -1 : Infinity;
    const callers = new Set([declaration]);
    for (const { name } of callers) {
      const { references = [], isExported = true, isListedAsExport } = (name && bindings.of(name)) ?? {};
      const mayBeFactory = bindings.jsx.size > 0 && !isExported && references.length === 0;
      if (mayBeFactory || ((isExported || isListedAsExport) && (!isShut || home.parent))) first = -1;
      if (first < 0) break;
      for (const use of references.filter(({ node }) => !ts.isExportSpecifier(bindings.parentOf(node)!))) {
        const caller = this.#hoistedAround(use, home);
        if (caller) callers.add(caller);
        else first = Math.min(first, use.order);
      }
    }
    known.set(declaration, first);
    return first;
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
