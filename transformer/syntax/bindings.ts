// What each name in a file refers to. Read from syntax alone, so that types can never change the output.
import type TS from "typescript";
import { isComponent, isRuneCall } from "./frameworks.js";
import { forEachNode, hasModifier, isJsx, namesDeclaredBy, type Compiler } from "./nodes.js";
import { homeOf, walkScopes, type BindingKind, type Scope, type Use } from "./walk.js";

export interface Binding {
  readonly name: string;
  readonly kind: BindingKind;
  readonly scope: Scope;
  readonly declaration: TS.Node;
  /** Its place in the order of evaluation, which `Reference.order` shares. */
  readonly order: number;
  readonly references: Reference[];
  readonly writes: Reference[];
  isAssigned: boolean;
  isRedeclared: boolean;
  /** TypeScript may turn each use into a property access. */
  isExported: boolean;
  /** By `export { name }`, after which TypeScript adds to each assignment one to the export. */
  isListedAsExport: boolean;
  /** Its name can be observed, or is used in ways that we do not follow, so it is never renamed. */
  isPinned: boolean;
}

export interface Reference {
  readonly node: TS.Identifier;
  readonly scope: Scope;
  readonly use: Use;
  readonly order: number;
  /** Absent for a global. */
  binding?: Binding;
}

const RENAMABLE: readonly BindingKind[] = ["const", "let", "parameter", "label"];

/** Labels have names of their own. */
export const keyOf = (name: string, isLabel: boolean): string => (isLabel ? `${name}:` : name);

const NO_MEMBERS: ReadonlySet<string> = new Set();

export class Bindings {
  readonly top: Scope;
  readonly references = new Map<TS.Node, Reference>();
  readonly declarations = new Map<TS.Node, Binding>();
  /** Every name that is declared anywhere in the file. */
  readonly names = new Set<string>();
  readonly namesInTypes = new Set<string>();
  /** The scope in which each JSX element stands. */
  readonly jsx = new Map<TS.Node, Scope>();
  hasDecorators = false;
  readonly #ts: Compiler;
  readonly #parents = new Map<TS.Node, TS.Node>();
  readonly #declared = new Map<Scope, Map<string, Binding>>();
  /** The members of each namespace and enum, which every declaration of that name can see. */
  readonly #members = new Map<string, Set<string>>();

  constructor(ts: Compiler, file: TS.SourceFile) {
    this.#ts = ts;
    const link = (parent: TS.Node): void => {
      if (ts.isModuleDeclaration(parent) || ts.isEnumDeclaration(parent)) this.#addMembers(parent);
      ts.forEachChild(parent, (child) => {
        this.#parents.set(child, parent);
        link(child);
      });
    };
    link(file);
    for (const members of this.#members.values()) for (const name of members) this.names.add(name);

    let order = 0;
    this.top = walkScopes(ts, file, {
      declare: (name, scope, kind, declaration) => this.#declare(name, scope, kind, declaration, order++),
      refer: (node, scope, use) => void this.references.set(node, { node, scope, use, order: order++ }),
      enter: (node, scope) => {
        if (isJsx(ts, node)) this.jsx.set(node, scope);
        this.hasDecorators ||= ts.isDecorator(node);
      },
      erased: (type) =>
        forEachNode(ts, type, (node) => void (ts.isIdentifier(node) && this.namesInTypes.add(node.text))),
    });
    for (const reference of this.references.values()) this.#resolve(reference);
    for (const binding of isComponent(file) ? this.declaredIn(this.top).values() : []) {
      binding.isPinned = true;
      binding.isAssigned ||= binding.kind === "let";
    }
  }

  /** Our own map, since nodes from an earlier transformer have no `parent`. */
  parentOf(node: TS.Node): TS.Node | undefined {
    return this.#parents.get(node);
  }

  /** The nearest node around `node` that passes `test`. */
  ancestor(node: TS.Node, test: (ancestor: TS.Node) => boolean): TS.Node | undefined {
    let ancestor = this.#parents.get(node);
    while (ancestor && !test(ancestor)) ancestor = this.#parents.get(ancestor);
    return ancestor;
  }

  /** What an identifier declares or refers to. */
  of(node: TS.Node): Binding | undefined {
    return this.references.get(node)?.binding ?? this.declarations.get(node);
  }

  isGlobal(node: TS.Node): node is TS.Identifier {
    const reference = this.references.get(node);
    return reference !== undefined && reference.binding === undefined;
  }

  /** The names that a namespace or an enum hides within itself, whichever of its declarations has them. */
  membersOf(node: TS.Node): ReadonlySet<string> {
    const isContainer = this.#ts.isModuleDeclaration(node) || this.#ts.isEnumDeclaration(node);
    return (isContainer && this.#members.get(node.name.text)) || NO_MEMBERS;
  }

  declaredIn(scope: Scope): ReadonlyMap<string, Binding> {
    return this.#declared.get(scope) ?? new Map();
  }

  /** The bindings of that name in `scope` and around it, innermost first. */
  *lookUp(key: string, scope: Scope | undefined): Generator<Binding, undefined> {
    for (; scope; scope = scope.parent) {
      const binding = this.#declared.get(scope)?.get(key) ?? this.#mergedMember(key, scope);
      if (binding) yield binding;
    }
  }

  #declare(name: TS.Identifier, at: Scope, kind: BindingKind, declaration: TS.Node, order: number): void {
    const ts = this.#ts;
    const scope = homeOf(at, kind);
    const key = keyOf(name.text, kind === "label");
    // A `var`, or a function outside strict mode, can write to a namesake around it.
    if (kind === "var" || (kind === "function" && at.kind === "block" && at.node !== name)) {
      const last = homeOf(at, "var").parent?.parent;
      for (let around: Scope | undefined = at; around && around !== last; around = around.parent) {
        const namesake = this.#declared.get(around)?.get(key);
        if (namesake) namesake.isAssigned = namesake.isPinned = true;
      }
    }
    const known = this.#declared.get(scope)?.get(key);
    const binding = known ?? this.#add(key, { name: name.text, kind, scope, declaration, order });
    const statement = kind === "parameter" ? declaration : this.#statementOf(declaration);
    binding.isRedeclared = known !== undefined;
    binding.isAssigned ||= binding.isRedeclared || kind === "var" || kind === "other";
    binding.isExported ||= hasModifier(ts, statement, ts.SyntaxKind.ExportKeyword);
    // Whoever holds a namespace can assign its variables.
    binding.isAssigned ||= binding.isExported && (kind === "let" || (kind === "const" && scope.parent !== undefined));
    binding.isPinned ||= binding.isExported || (ts.isParameter(statement) && statement.modifiers !== undefined);
    if (this.#isReactive(declaration)) binding.isAssigned = binding.isPinned = true;
    this.declarations.set(name, binding);
    this.names.add(name.text);
  }

  #add(key: string, facts: Pick<Binding, "name" | "kind" | "scope" | "declaration" | "order">): Binding {
    const isPinned = !RENAMABLE.includes(facts.kind);
    const flags = { isAssigned: false, isRedeclared: false, isExported: false, isListedAsExport: false, isPinned };
    const binding = Object.assign(facts, flags, { references: [], writes: [] });
    const declared = this.#declared.get(facts.scope) ?? new Map<string, Binding>();
    this.#declared.set(facts.scope, declared.set(key, binding));
    return binding;
  }

  #isReactive(declaration: TS.Node): boolean {
    const ts = this.#ts;
    const whole = ts.isBindingElement(declaration) ? this.#parents.get(this.#parents.get(declaration)!)! : undefined;
    if (whole) return this.#isReactive(whole);
    return ts.isVariableDeclaration(declaration) && isRuneCall(ts, declaration.initializer);
  }

  #statementOf(declaration: TS.Node): TS.Node {
    const ts = this.#ts;
    return ts.isStatement(declaration)
      ? declaration
      : (this.ancestor(declaration, (node) => ts.isStatement(node) || ts.isExpression(node)) ?? declaration);
  }

  #resolve(reference: Reference): void {
    const { node, scope, use } = reference;
    const binding = this.lookUp(keyOf(node.text, use === "label"), scope).next().value;
    if (!binding) return;
    reference.binding = binding;
    binding.references.push(reference);
    if (use === "write") binding.writes.push(reference);
    binding.isAssigned ||= use === "write";
    binding.isListedAsExport ||= use === "export";
    binding.isPinned ||= use === "tag" || use === "export" || (use === "write" && binding.kind === "const");
  }

  #addMembers(node: TS.ModuleDeclaration | TS.EnumDeclaration): void {
    const ts = this.#ts;
    const names = this.#members.get(node.name.text) ?? new Set<string>();
    this.#members.set(node.name.text, names);
    const add = (name: TS.Node | undefined): void => void (name && "text" in name && names.add(name.text as string));
    if (ts.isEnumDeclaration(node)) return node.members.forEach((member) => add(member.name));
    if (!node.body || !ts.isModuleBlock(node.body)) return add((node.body as TS.ModuleDeclaration | undefined)?.name);
    for (const statement of node.body.statements) {
      if (!hasModifier(ts, statement, ts.SyntaxKind.ExportKeyword)) continue;
      if (!ts.isVariableStatement(statement)) add((statement as TS.DeclarationStatement).name);
      else namesDeclaredBy(ts, statement).forEach(add);
    }
  }

  #mergedMember(name: string, scope: Scope): Binding | undefined {
    const { node } = scope;
    if (!this.membersOf(node).has(name)) return undefined;
    return Object.assign(this.#add(name, { name, kind: "other", scope, declaration: node, order: 0 }), {
      isAssigned: true,
    });
  }
}
