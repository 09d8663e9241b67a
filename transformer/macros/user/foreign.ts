// A macro from another file. Its body is read from a private copy of that file, and must reach all its names from here.
import type TS from "typescript";
import type { Kit } from "../../code/kit.js";
import { forgetPositions } from "../../code/quote.js";
import { Code, type Value } from "../../code/value.js";
import type { Library } from "../../modules/library.js";
import { ENTRIES, isBuiltin } from "../../modules/meaning.js";
import { Module } from "../../modules/module.js";
import type { Substitutions } from "../../rewrite/env.js";
import type { Binding } from "../../syntax/bindings.js";
import {
  contains,
  forEachNode,
  hasModifier,
  isFunctionLiteral,
  literalOf,
  type FunctionLiteral,
} from "../../syntax/nodes.js";
import { fillHoles } from "../thread/holes.js";

export interface Definition {
  readonly node: FunctionLiteral;
  readonly module: Module;
}

interface Copy {
  readonly module: Module;
  /** The function literals of the file, by where they start and end in its text. */
  readonly functions: ReadonlyMap<string, FunctionLiteral>;
}

const keyOf = ({ pos, end }: TS.Node): string => `${pos}-${end}`;

export class ForeignFiles {
  readonly #kit: Kit;
  readonly #library: Library;
  readonly #copies = new Map<TS.SourceFile, Copy>();

  constructor(kit: Kit, library: Library) {
    this.#kit = kit;
    this.#library = library;
  }

  definitionOf(node: FunctionLiteral, file: TS.SourceFile): Definition {
    const copy = this.#copies.get(file) ?? this.#copy(file);
    this.#copies.set(file, copy);
    return { node: copy.functions.get(keyOf(node))!, module: copy.module };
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
    const functions = new Map<string, FunctionLiteral>();
    forEachNode(ts, module.file, (node) => {
      if (isFunctionLiteral(ts, node)) functions.set(keys.get(ts.getOriginalNode(node)) ?? "", node);
    });
    return { module, functions };
  }
}

/** What the free names of a foreign macro become here; or else why they cannot. */
export function reach(kit: Kit, { node, module }: Definition, specifier: string | undefined): Substitutions | string {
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
  for (const reference of module.factsOf(node).free) {
    const { binding, node: name } = reference;
    if (!binding) {
      if (name.text in globalThis && name.text !== "eval") continue;
      return `it uses ${name.text}, which may mean something else outside its file`;
    }
    const value =
      binding.isAssigned && reference.use === "write"
        ? undefined
        : valueFromHere(kit, binding, module, specifier, module.lifetimes.isInitialised(reference));
    if (!value) return `it uses ${name.text}, which this file cannot reach`;
    substitutions.set(binding, value);
  }
  return substitutions;
}

function valueFromHere(
  kit: Kit,
  binding: Binding,
  module: Module,
  specifier: string | undefined,
  isInitialised: boolean,
): Value | undefined {
  const { ts } = kit;
  const meaning = module.imports.get(binding.name)?.meaning;
  const entry = meaning?.kind === "macro" ? undefined : meaning?.entry;
  if (entry) {
    const namespace = kit.import(ENTRIES[entry], `${entry}Macros`);
    return meaning!.kind === "builtin"
      ? new Code(kit, () => kit.member(namespace, meaning!.name), { isStable: true })
      : namespace;
  }
  const definition = module.lifetimes.definitionOf(binding);
  const literal = definition && ts.isExpression(definition) && isInitialised ? literalOf(ts, definition) : undefined;
  if (literal) return kit.constant(literal.value);

  const isValue = ["const", "let", "function", "class"].includes(binding.kind);
  const isNamedExport = binding.isExported && !hasModifier(ts, binding.declaration, ts.SyntaxKind.DefaultKeyword);
  if (specifier === undefined || !isValue || !isNamedExport) return undefined;
  return new Code(kit, () => kit.member(kit.import(specifier, "macros"), binding.name), { hint: binding.name });
}
