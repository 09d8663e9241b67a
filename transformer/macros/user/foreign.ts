// Code from another file. It is read from a private copy of that file, and must reach all its names from here.
import type TS from "typescript";
import type { Kit } from "../../code/kit.js";
import { forgetPositions } from "../../code/quote.js";
import { Code, type Value } from "../../code/value.js";
import type { Definition, Library } from "../../modules/library.js";
import { ENTRIES, isBuiltin } from "../../modules/meaning.js";
import { Module } from "../../modules/module.js";
import { surfaceOf } from "../../modules/surface.js";
import type { Substitutions } from "../../rewrite/env.js";
import type { Binding, Reference } from "../../syntax/bindings.js";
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

const keyOf = ({ kind, pos, end }: TS.Node): string => `${kind}:${pos}-${end}`;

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
    return { node: copy.nodes.get(keyOf(node)) as Node, module: copy.module, library: this.#library };
  }

  /** What `Library.definitionOf` found in another file, or any expression of that module; or why it cannot be moved. */
  bring({ node, module }: Definition): Brought | string {
    const isCopy = [...this.#copies.values()].some((copy) => copy.module === module);
    const copied = isCopy ? { node, module, library: this.#library } : this.definitionOf(node, module.file);
    const substitutions = reach(this.#kit, copied);
    return typeof substitutions === "string" ? substitutions : { ...copied, substitutions };
  }

  /** The printer takes the text and comments of a positioned node from the file that it is printing. */
  #copy(original: TS.SourceFile): Copy {
    const { ts, context } = this.#kit;
    const file = ts.createSourceFile(original.fileName, original.text, ts.ScriptTarget.Latest);
    const source = ts.createSourceMapSource(file.fileName, file.text);
    const ranges = new Map<TS.Node, TS.SourceMapRange>();
    const keys = new Map<TS.Node, string>();
    forEachNode(ts, file, (node) => {
      if (node !== file) ranges.set(node, { pos: node.getStart(file), end: node.end, source });
      keys.set(node, keyOf(node));
    });
    file.statements.forEach((statement) => forgetPositions(ts, statement));
    for (const [node, range] of ranges) if (node.pos < 0) ts.setSourceMapRange(node, range);

    // That file's own build reports its misuses.
    const module = fillHoles(new Module(ts, file, this.#library.indirectImportsOf(original)), context, () => {});
    const nodes = new Map<string, TS.Node>();
    forEachNode(ts, module.file, (node) => void nodes.set(keys.get(ts.getOriginalNode(node)) ?? "", node));
    return { module, nodes };
  }
}

/** What the free names of foreign code become here; or else why they cannot. */
export function reach(
  kit: Kit,
  { node, module, library }: Omit<Copied, "library"> & Partial<Copied>,
): Substitutions | string {
  const { ts } = kit;
  const isTied = (child: TS.Node): boolean =>
    ts.isMetaProperty(child) ||
    child.kind === ts.SyntaxKind.ImportKeyword ||
    ts.isJsxOpeningLikeElement(child) ||
    ts.isJsxFragment(child) ||
    ts.isDecorator(child) ||
    isBuiltin(module.mentions.get(child as TS.Expression), "currentScope");
  if (contains(ts, node, isTied))
    return "its import(), import.meta, JSX or currentScope depends on the file that it stands in";

  const substitutions: Substitutions = new Map();
  for (const reference of freeReferences(node, module)) {
    const { binding, node: name } = reference;
    if (!binding) {
      if (name.text in globalThis && name.text !== "eval") continue;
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

function freeReferences(root: TS.Node, { ts, bindings }: Module): Reference[] {
  const declared = new Set<Binding | undefined>();
  const references: Reference[] = [];
  forEachNode(ts, root, (node) => {
    if (bindings.declarations.has(node)) declared.add(bindings.declarations.get(node));
    if (bindings.references.has(node)) references.push(bindings.references.get(node)!);
  });
  return references.filter(({ binding }) => !declared.has(binding));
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
      ? new Code(kit, () => kit.member(namespace, meaning!.name), { isStable: true })
      : namespace;
  }
  // A package that was built with the transformer calls our helpers.
  const helper = isTop ? surfaceOf(ts, module.file).imports.get(binding.name) : undefined;
  if (helper?.specifier.startsWith(`${ENTRIES.sync}/compiled/`)) {
    const { specifier, name } = helper;
    const helpers = kit.import(specifier, "sm");
    return name === undefined ? helpers : new Code(kit, () => kit.member(helpers, name), { isStable: true });
  }
  const definition = module.lifetimes.definitionOf(binding);
  const literal = definition && ts.isExpression(definition) && isInitialised ? literalOf(ts, definition) : undefined;
  if (literal) return kit.constant(literal.value);

  const link = isTop ? library?.importOf(binding.name, module.file) : undefined;
  if (!link) return undefined;
  return new Code(kit, () => kit.member(kit.import(link.specifier, "macros"), link.name), { hint: binding.name });
}
