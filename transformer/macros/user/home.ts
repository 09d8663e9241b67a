// Where a macro is defined, and what names mean there.
import type TS from "typescript";
import { Code, Variable, type Value } from "../../code/value.js";
import { writtenAs } from "../../compute/private-copy.js";
import { pathOf } from "../../modules/meaning.js";
import type { Module } from "../../modules/module.js";
import { surfaceOf } from "../../modules/surface.js";
import type { Env } from "../../rewrite/env.js";
import type { Binding, Reference } from "../../syntax/bindings.js";
import type { InlinableFunction } from "../../syntax/functions.js";
import { forEachNode, isFunctionLiteral, unwrap } from "../../syntax/nodes.js";
import { valueFromHere } from "./foreign.js";

export class Home {
  readonly name: string;
  /** For another file, its private copy. */
  readonly module: Module;
  /** That of `defineMacro`. */
  readonly call: TS.CallExpression;
  /** What the expander declares, which exists only at build time. */
  readonly expanderNames = new Set<string>();
  readonly #place: Reference;

  constructor(name: string, module: Module, call: TS.CallExpression) {
    const { ts, bindings } = module;
    this.name = name;
    this.module = module;
    this.call = call;
    this.#place = bindings.references.get(pathOf(ts, call.expression)!.root)!;
    if (this.expander) {
      forEachNode(ts, this.expander, (node) => {
        if (bindings.declarations.has(node)) this.expanderNames.add((node as TS.Identifier).text);
      });
    }
  }

  /** Written in place, or named and of the same file. */
  get fn(): InlinableFunction | undefined {
    const { ts, bindings, lifetimes } = this.module;
    const written = unwrap(ts, this.call.arguments[0]);
    const node = lifetimes.definitionOf(bindings.references.get(written)?.binding) ?? written;
    return ts.isFunctionDeclaration(node) || isFunctionLiteral(ts, node) ? node : undefined;
  }

  get expander(): TS.Expression | undefined {
    return this.call.arguments[1] && unwrap(this.module.ts, this.call.arguments[1]);
  }

  /** The name of a parameter of the macro's function. */
  parameterName(position: number): string | undefined {
    const { ts } = this.module;
    const parameter = this.fn && this.module.factsOf(this.fn).parameters[position];
    return parameter && !parameter.dotDotDotToken && ts.isIdentifier(parameter.name) ? parameter.name.text : undefined;
  }

  /** As in `power (src/maths.ts:3)`, with the path from the expanded file, so that it is the same on each machine. */
  describe({ kit: { ts, file } }: Env): string {
    const { text, start } = writtenAs(ts, this.call) ?? {
      text: file.text,
      start: ts.getOriginalNode(this.call).getStart(file),
    };
    const [here, there] = [file, this.module.file].map(({ fileName }) => fileName.split("/"));
    let shared = 0;
    while (shared < here.length - 1 && here[shared] === there[shared]) shared++;
    const path = "../".repeat(here.length - 1 - shared) + there.slice(shared).join("/");
    return `${this.name} (${path}:${text.slice(0, start).split("\n").length})`;
  }

  bindingOf(name: string): Binding | undefined {
    return this.module.bindings.lookUp(name, this.#place.scope).next().value;
  }

  /** An identifier of the file that stands for it. */
  nameOf(binding: Binding): TS.Identifier {
    const declared = (binding.declaration as TS.NamedDeclaration).name as TS.Identifier;
    return binding.references.find(({ use }) => use === "read")?.node ?? declared;
  }

  /** As if the name were written at the definition. */
  referenceTo(binding: Binding): Reference {
    return { ...this.#place, node: this.nameOf(binding), binding };
  }

  /** What one of its names is in the expanded file, if that can reach it. `site` is the macro's name there. */
  valueOf(binding: Binding, site: Reference | undefined, env: Env): Value | undefined {
    const { kit, rewriter } = env;
    const { ts, lifetimes, bindings, file, imports } = this.module;
    const isOwn = bindings.ancestor(this.call, (node) => node === binding.declaration) !== undefined;
    const isVisible = site && [...bindings.lookUp(binding.name, site.scope)].includes(binding);
    const isMade =
      isOwn || [this.#place, ...(isVisible ? [site] : [])].some((at) => lifetimes.isInitialised({ ...at, binding }));
    const isHere = file.fileName === kit.file.fileName;
    const isTop = binding.scope === bindings.top;
    const isOurs = isTop && imports.has(binding.name) && imports.get(binding.name)!.meaning.kind !== "macro";
    const reached = !isHere || isOurs ? valueFromHere(kit, binding, this.module, rewriter.library, isMade) : undefined;
    if (reached || !isHere) return env.lookUp(binding) ?? reached;

    // TypeScript drops an import that only the text of an expander uses.
    const link = isTop && binding.references.length === 0 ? surfaceOf(ts, file).imports.get(binding.name) : undefined;
    if (link) {
      const namespace = kit.import(link.specifier, "imported");
      return link.name === undefined ? namespace : new Code(kit, () => kit.member(namespace, link.name!));
    }
    const substitute = env.lookUp(binding);
    if (substitute && !(substitute instanceof Variable && substitute.userName)) return substitute;
    const lastsForGood = isMade && !binding.isAssigned && (isOwn || !binding.isExported);
    const definition = isMade ? lifetimes.definitionOf(binding) : undefined;
    const isFunction = definition && (ts.isFunctionDeclaration(definition) || isFunctionLiteral(ts, definition));
    const expression = (): TS.Expression => substitute?.expression() ?? kit.copy(this.nameOf(binding));
    return new Code(kit, expression, { lastsForGood, hint: binding.name, type: isFunction ? "function" : undefined });
  }
}
