// One source file, analysed.
import type TS from "typescript";
import type { Span } from "../contract.js";
import { Bindings, type Binding } from "../syntax/bindings.js";
import { factsOf, type FunctionFacts, type InlinableFunction } from "../syntax/functions.js";
import { Lifetimes } from "../syntax/lifetimes.js";
import { forEachNode, isFunctionLiteral, unwrap, type Compiler } from "../syntax/nodes.js";
import type { Imports } from "./imports.js";
import { entryOf, isBuiltin, macroIn, meaningOfPath, pathOf, type MacroDefinition, type Meaning } from "./meaning.js";

export class Module {
  readonly ts: Compiler;
  readonly file: TS.SourceFile;
  readonly imports: Imports;
  readonly bindings: Bindings;
  readonly lifetimes: Lifetimes;
  /** Each expression that names something of ours: `map`, `sm.map`, or a user's macro. */
  readonly mentions = new Map<TS.Expression, Meaning>();
  /** What the code of its expanders may use. */
  readonly namesOfCode = new Set<Binding>();
  readonly #aroundMentions = new Set<TS.Node>();
  readonly #makers = new Set<Binding | undefined>();
  readonly #facts = new Map<TS.Node, FunctionFacts>();
  #queried: Set<string> | undefined;

  constructor(ts: Compiler, file: TS.SourceFile, imports: Imports) {
    this.ts = ts;
    this.file = file;
    this.imports = imports;
    this.bindings = new Bindings(ts, file);
    this.lifetimes = new Lifetimes(ts, this.bindings, (node) => this.#isInert(node));
    for (const { node } of this.bindings.references.values()) this.#note(node);
    this.#pinNamesOfCode();
  }

  meaningOf(expression: TS.Expression): Meaning | undefined {
    return meaningOfPath(this.ts, expression, (name) => this.#imported(name) ?? this.#macro(this.bindings.of(name)));
  }

  /** Code that mentions nothing of ours is left exactly as it is. */
  hasMention(node: TS.Node): boolean {
    return this.#aroundMentions.has(node);
  }

  /** A use of a function that gives a stream or a step counts as a mention. */
  addMaker(binding: Binding): void {
    this.#makers.add(binding);
    for (const { node } of binding.references) this.#markAround(node);
  }

  namesMaker(node: TS.Node): boolean {
    return this.#makers.size > 0 && this.#makers.has(this.bindings.of(node));
  }

  /** Whether a type says `typeof name`, of any binding of that name. */
  isQueriedByType(name: string): boolean {
    const { ts } = this;
    if (!this.bindings.namesInTypes.has(name)) return false;
    if (!this.#queried) {
      const queried = (this.#queried = new Set());
      const add = (node: TS.Node): void => void (ts.isIdentifier(node) && queried.add(node.text));
      forEachNode(ts, this.file, (node) => void (ts.isTypeQueryNode(node) && forEachNode(ts, node.exprName, add)));
    }
    return this.#queried.has(name);
  }

  /** Has the code that overlaps none of these pass for code that mentions nothing. */
  focusOn(given: readonly Span[]): void {
    const spans = this.#withDefinitions(given);
    for (const node of this.#aroundMentions) {
      const isInFocus =
        node.pos < 0 || spans.some(({ start, length }) => node.pos < start + length && start < node.end);
      if (!isInFocus) this.#aroundMentions.delete(node);
    }
  }

  factsOf(node: InlinableFunction): FunctionFacts {
    const facts = this.#facts.get(node) ?? factsOf(this.ts, this.bindings, node, (tag) => this.isOurTag(tag));
    this.#facts.set(node, facts);
    return facts;
  }

  isOurTag(tag: TS.Expression): boolean {
    return isBuiltin(this.meaningOf(tag), "streamThread", "lambdaStreamThread");
  }

  /** A site fuses with the constants and makers that it uses, so those belong to it. */
  #withDefinitions(given: readonly Span[]): Span[] {
    const spans = [...given];
    const found = new Set<TS.Node>();
    for (const { start, length } of spans) {
      for (const { node, binding } of this.bindings.references.values()) {
        const declaration = binding?.declaration;
        if (node.end <= start || start + length <= node.pos || !declaration || found.has(declaration)) continue;
        const mayFuse = this.ts.isVariableDeclaration(declaration) || this.#makers.has(binding);
        if (!mayFuse || !this.hasMention(declaration)) continue;
        found.add(declaration);
        spans.push({ start: declaration.pos, length: declaration.end - declaration.pos });
      }
    }
    return spans;
  }

  #imported(name: TS.Identifier): Meaning | undefined {
    const binding = this.bindings.of(name);
    // Declaring an import again is a type error, but TypeScript still emits, and the declaration wins.
    if (binding?.scope !== this.bindings.top || binding.isRedeclared) return undefined;
    return this.imports.get(binding.name)?.meaning;
  }

  #macro(binding: Binding | undefined): Meaning | undefined {
    const { ts } = this;
    if (binding?.kind !== "const" || !ts.isVariableDeclaration(binding.declaration)) return undefined;
    const { initializer } = binding.declaration;
    const macro = initializer && this.#macroIn(initializer);
    return macro && { kind: "macro", name: binding.name, ...macro };
  }

  #macroIn(expression: TS.Expression): MacroDefinition | undefined {
    const meaningOf = (callee: TS.Expression): Meaning | undefined =>
      meaningOfPath(this.ts, callee, (name) => this.#imported(name));
    return macroIn(this.ts, expression, (callee) => isBuiltin(meaningOf(callee), "defineMacro"));
  }

  #note(name: TS.Identifier): void {
    let meaning = this.meaningOf(name);
    let node: TS.Node | undefined = name;
    if (!meaning) return;
    while (meaning?.kind === "namespace" && (node = this.bindings.parentOf(node!))) {
      meaning = this.ts.isExpression(node) ? this.meaningOf(node) : undefined;
    }
    if (meaning) this.mentions.set(node as TS.Expression, meaning);
    this.#markAround(name);
  }

  #markAround(name: TS.Node): void {
    let node: TS.Node | undefined = name;
    for (; node && !this.#aroundMentions.has(node); node = this.bindings.parentOf(node)) this.#aroundMentions.add(node);
  }

  /** An expander's code may use any name that is spelt in a template, in ways that no analysis of this file sees. */
  #pinNamesOfCode(): void {
    const { ts, bindings } = this;
    const places = [...this.mentions].flatMap(([name, meaning]) => {
      const call = isBuiltin(meaning, "defineMacro") ? bindings.parentOf(name)! : undefined;
      const hasExpander = call && ts.isCallExpression(call) && call.arguments.length > 1;
      return hasExpander ? bindings.references.get(pathOf(ts, name)!.root)!.scope : [];
    });
    if (places.length === 0) return;
    const words = new Set<string>();
    forEachNode(ts, this.file, (node) => {
      // The tag `code` is handed to an expander, so it is never a name of the top level.
      if (!ts.isTaggedTemplateExpression(node) || bindings.of(node.tag)?.scope === bindings.top) return;
      const { template } = node;
      const parts = ts.isTemplateExpression(template)
        ? [template.head, ...template.templateSpans.map(({ literal }) => literal)]
        : [template];
      for (const { text } of parts) for (const [word] of text.matchAll(/[\p{ID_Continue}$]+/gu)) words.add(word);
    });
    for (const scope of new Set(places)) {
      for (const word of words) {
        const binding = bindings.lookUp(word, scope).next().value;
        if (binding) this.namesOfCode.add(Object.assign(binding, { isPinned: true }));
      }
    }
  }

  #isInert(node: TS.Node): boolean {
    const { ts } = this;
    const isFunction = (argument: TS.Node): boolean =>
      isFunctionLiteral(ts, argument) || this.bindings.of(argument)?.kind === "function";
    if (ts.isCallExpression(node)) {
      return this.#macroIn(node) !== undefined && node.arguments.every((argument) => isFunction(unwrap(ts, argument)));
    }
    if (!ts.isImportDeclaration(node) || !ts.isStringLiteral(node.moduleSpecifier)) return false;
    const { text } = node.moduleSpecifier;
    return entryOf(text) !== undefined || text.startsWith("node:") || (node.importClause?.isTypeOnly ?? false);
  }
}
