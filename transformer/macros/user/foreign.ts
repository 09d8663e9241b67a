// Code from another file. It is read from a private copy of that file, and must reach all its names from here.
import type TS from "typescript";
import type { Kit } from "../../code/kit.js";
import { Code, type Value } from "../../code/value.js";
import { privateCopy, writtenAs } from "../../compute/private-copy.js";
import { freeReferences, isTiedToFile } from "../../compute/source.js";
import type { Definition, Library } from "../../modules/library.js";
import { ENTRIES, isBuiltin } from "../../modules/meaning.js";
import { Module } from "../../modules/module.js";
import { surfaceOf } from "../../modules/surface.js";
import type { Substitutions } from "../../rewrite/env.js";
import type { Binding } from "../../syntax/bindings.js";
import { contains, forEachNode, literalOf } from "../../syntax/nodes.js";
import { fillHoles } from "../thread/holes.js";

/** Code in a private copy of its file. */
export interface Copied<Node extends TS.Node = TS.Node> {
  readonly node: Node;
  readonly module: Module;
  readonly library: Library;
}

/** Code of another file, ready to be evaluated in this one. */
export interface Brought {
  readonly node: Definition["node"];
  readonly module: Module;
  readonly substitutions: Substitutions;
}

interface Copy {
  readonly module: Module;
  /** By their kind, and where they start and end in the file's text. */
  readonly nodes: ReadonlyMap<string, TS.Node>;
}

export const TIED_TO_FILE = "its import(), import.meta, JSX or currentScope depends on the file that it stands in";

export const isReachableGlobal = (name: string): boolean => name in globalThis && name !== "eval";

const keyOf = (kind: TS.SyntaxKind, start: number, end: number): string => `${kind}:${start}-${end}`;

export class ForeignFiles {
  readonly #kit: Kit;
  readonly #library: Library;
  readonly #copies = new Map<TS.SourceFile, Copy>();

  constructor(kit: Kit, library: Library) {
    this.#kit = kit;
    this.#library = library;
  }

  /** The copy of a node of `file`. */
  definitionOf<Node extends TS.Node>(node: Node, file: TS.SourceFile): Copied<Node> {
    const copy = this.#copies.get(file) ?? this.#copy(file);
    this.#copies.set(file, copy);
    return {
      node: copy.nodes.get(keyOf(node.kind, node.getStart(file), node.end)) as Node,
      module: copy.module,
      library: this.#library,
    };
  }

  /** What `Library.definitionOf` found in another file, or any expression of that module; or why it cannot be moved. */
  bring({ node, module }: Definition): Brought | string {
    const isCopy = [...this.#copies.values()].some((copy) => copy.module === module);
    const copied = isCopy ? { node, module, library: this.#library } : this.definitionOf(node, module.file);
    const substitutions = reach(this.#kit, copied);
    return typeof substitutions === "string" ? substitutions : { ...copied, substitutions };
  }

  #copy(original: TS.SourceFile): Copy {
    const { ts, context } = this.#kit;
    const file = privateCopy(ts, context, original.fileName, original.text);
    // That file's own build reports its misuses.
    const module = fillHoles(new Module(ts, file, this.#library.indirectImportsOf(original)), context, () => {});
    const nodes = new Map<string, TS.Node>();
    forEachNode(ts, module.file, (node) => {
      const written = writtenAs(ts, node);
      if (written) nodes.set(keyOf(node.kind, written.start, written.end), node);
    });
    return { module, nodes };
  }
}

/** What the free names of foreign code become here; or else why they cannot. `replaced` has parts that are gone. */
export function reach(
  kit: Kit,
  { node, module, library }: Omit<Copied, "library"> & Partial<Copied>,
  replaced: Substitutions = new Map(),
): Substitutions | string {
  const { ts } = kit;
  const isTied = (child: TS.Node): boolean =>
    ts.isMetaProperty(child) ||
    isTiedToFile(ts, child) ||
    isBuiltin(module.mentions.get(child as TS.Expression), "currentScope");
  if (contains(ts, node, isTied)) return TIED_TO_FILE;

  const substitutions: Substitutions = new Map(replaced);
  for (const reference of freeReferences(node, module)) {
    const { binding, node: name } = reference;
    if (replaced.size > 0 && module.bindings.ancestor(name, (around) => replaced.has(around))) continue;
    if (!binding) {
      if (isReachableGlobal(name.text)) continue;
      return `it uses ${name.text}, which may mean something else outside its file`;
    }
    const value =
      binding.isAssigned && reference.use === "write"
        ? undefined
        : valueFromHere(kit, binding, module, library, module.lifetimes.isInitialised(reference));
    if (!value) return `it uses ${name.text}, which this file cannot reach`;
    substitutions.set(binding, value);
  }
  return substitutions;
}

/** A top-level name of another file, as this one can say it. */
export function valueFromHere(
  kit: Kit,
  binding: Binding,
  module: Module,
  library: Library | undefined,
  isInitialised: boolean,
): Value | undefined {
  const { ts } = kit;
  const isTop = binding.scope === module.bindings.top;
  const meaning = isTop ? module.imports.get(binding.name)?.meaning : undefined;
  const entry = meaning?.kind === "macro" ? undefined : meaning?.entry;
  if (entry) {
    const namespace = kit.import(ENTRIES[entry], `${entry}Macros`);
    return meaning!.kind === "builtin"
      ? new Code(kit, () => kit.member(namespace, meaning!.name), { lastsForGood: true })
      : namespace;
  }
  // A package that was built with the transformer calls our helpers.
  const helper = isTop ? surfaceOf(ts, module.file).imports.get(binding.name) : undefined;
  if (helper?.specifier.startsWith(`${ENTRIES.sync}/compiled/`)) {
    const { specifier, name } = helper;
    const helpers = kit.import(specifier, "sm");
    return name === undefined ? helpers : new Code(kit, () => kit.member(helpers, name), { lastsForGood: true });
  }
  const definition = module.lifetimes.definitionOf(binding);
  const literal = definition && ts.isExpression(definition) && isInitialised ? literalOf(ts, definition) : undefined;
  if (literal) return kit.literal(literal.value);

  const link = isTop ? library?.importOf(binding.name, module.file) : undefined;
  if (!link) return undefined;
  return new Code(kit, () => kit.member(kit.import(link.specifier, "macros"), link.name), { hint: binding.name });
}
