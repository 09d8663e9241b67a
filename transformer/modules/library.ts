// The project's other files, as one expansion sees them. It keeps account of each that the output comes to rely on.
import type TS from "typescript";
import type { Project } from "../contract.js";
import type { Binding } from "../syntax/bindings.js";
import { unwrap, type Compiler } from "../syntax/nodes.js";
import { loadedBy } from "./cycles.js";
import { entryOf } from "./entries.js";
import type { Import, Imports } from "./imports.js";
import { isSameTarget, Linker, type Declared, type Route } from "./linker.js";
import { pathOf, type Meaning } from "./meaning.js";
import { Module } from "./module.js";
import { surfaceOf } from "./surface.js";

export interface Definition {
  readonly module: Module;
  /** Never a name, and never in parentheses or a cast. */
  readonly node: TS.Expression | TS.FunctionDeclaration | TS.ClassDeclaration | TS.EnumDeclaration;
  /** The last name on the way to it. */
  readonly binding?: Binding;
}

/** Spares a build from reading a barrel again for each file that imports it. */
const linkers = new WeakMap<Project, Linker>();

export class Library {
  readonly #ts: Compiler;
  readonly #project: Project | undefined;
  readonly #linker: Linker;
  readonly #modules = new Map<TS.SourceFile, Module>();
  /** By name, which a private copy shares with its original. */
  readonly #dependencies = new Map<string, TS.SourceFile>();
  /** The specifiers by which the expanded file got something from another, and which it is therefore sure to load. */
  readonly #gateways = new Set<string>();
  #expanded: TS.SourceFile | undefined;

  constructor(ts: Compiler, project: Project | undefined) {
    this.#ts = ts;
    this.#project = project;
    this.#linker = (project && linkers.get(project)) ?? new Linker(ts, project);
    if (project) linkers.set(project, this.#linker);
  }

  /** The names of the files that have been relied on so far. */
  get dependencies(): string[] {
    return [...this.#dependencies.keys()].filter((name) => name !== this.#expanded?.fileName);
  }

  /** Why nothing in the expanded file may be rewritten. */
  get obstacle(): string | undefined {
    const file = this.#expanded!;
    const isImported = [...surfaceOf(this.#ts, file).imports.values()].some(({ specifier }) => entryOf(specifier));
    if (isImported || (this.#project?.canImportPackage?.(file.fileName) ?? true)) return undefined;
    return "compiled code imports stream-macros, which is not among the dependencies of this file's package";
  }

  /** The names that stand for something of ours in `file`, which is the one to be expanded. Comes before all else. */
  importsOf(file: TS.SourceFile): Imports {
    this.#expanded = file;
    return this.indirectImportsOf(file);
  }

  /** The same, for any file that it leads to. */
  indirectImportsOf(file: TS.SourceFile): Imports {
    const imports = new Map<string, Import>();
    for (const [name, link] of surfaceOf(this.#ts, file).imports) {
      const meaning = this.#meaningOf(this.#linker.follow(link, file), link.name);
      if (!meaning) continue;
      imports.set(name, { meaning, statement: link.statement });
      if (file === this.#expanded) this.#gateways.add(link.specifier);
    }
    return imports;
  }

  /** Whether a file exports anything of ours. */
  offersMacros(file: TS.SourceFile): boolean {
    return this.#linker.offersMacros(file);
  }

  /** Another file, analysed. */
  moduleOf(file: TS.SourceFile): Module {
    const module = this.#modules.get(file) ?? new Module(this.#ts, file, this.indirectImportsOf(file));
    this.#modules.set(file, module);
    return module;
  }

  /**
   * Follows names that are never assigned, in `module` and through its imports, to what they were declared as.
   * It does not say that the declaration has run by then, nor that an object is still as it was made.
   */
  definitionOf(expression: TS.Expression, module: Module): Definition | undefined {
    const ts = this.#ts;
    const seen = new Set<TS.Node>();
    let at: Definition | undefined = { module, node: expression };
    while (at && !seen.has(at.node)) {
      seen.add(at.node);
      if (!ts.isExpression(at.node)) return at;
      const node = unwrap(ts, at.node);
      const path = pathOf(ts, node);
      const binding: Binding | undefined = path && at.module.bindings.of(path.root);
      const isTop: boolean = binding?.scope === at.module.bindings.top && !binding.isRedeclared;
      const route: Route | undefined = isTop ? this.#linker.imported(node, at.module.file) : undefined;
      if (!route && !ts.isIdentifier(node)) return { ...at, node };
      at = route ? this.#definitionAt(route, binding!, at.module) : declarationOf(binding, at.module);
    }
    return undefined;
  }

  /** How the expanded file can import a top-level name of another, through a module that it loads anyway. */
  importOf(name: string, home: TS.SourceFile): { specifier: string; name: string } | undefined {
    const ts = this.#ts;
    const wanted = this.#rely(this.#linker.local(this.#dependencies.get(home.fileName) ?? home, name));
    if (wanted?.kind !== "declared" || wanted.name === undefined) return undefined;
    const { exports, values } = surfaceOf(ts, wanted.file);
    if (!values.has(wanted.name)) return undefined;
    const aliases = [...exports].flatMap(([as, what]) => ("local" in what && what.local === wanted.name ? as : []));
    for (const specifier of this.#gateways) {
      const names = [...aliases, name, ...this.#renamedBy(specifier, aliases)];
      // What `default` gives depends on the interop between the two modules.
      for (const link of names.filter((as) => as !== "default").map((as) => ({ specifier, name: as }))) {
        const route = this.#linker.follow(link, this.#expanded!);
        if (isSameTarget(route.target, wanted) && this.#rely(route)) return link;
      }
    }
    return undefined;
  }

  /** Whether a module that the expanded file loads, or the one that `specifier` names, could load that file in turn. */
  mayImportBack(specifier?: string): boolean {
    const loaded = this.#project && loadedBy(this.#ts, this.#project, this.#expanded!, specifier);
    if (loaded) this.#rely({ target: undefined, via: loaded });
    return !loaded;
  }

  /** The names under which a module passes on other modules' exports of these `names`. */
  #renamedBy(specifier: string, names: readonly string[]): string[] {
    const { target } = this.#linker.follow({ specifier }, this.#expanded!);
    if (target?.kind !== "file") return [];
    const { imports, exports } = surfaceOf(this.#ts, target.file);
    return [...exports].flatMap(([as, what]) => {
      const link = "local" in what ? imports.get(what.local) : "specifier" in what ? what : undefined;
      return names.includes(link?.name ?? "") ? as : [];
    });
  }

  #definitionAt(route: Route, imported: Binding, from: Module): Definition | undefined {
    const target = this.#rely(route);
    if (target?.kind !== "declared" || this.#isExpanded(target)) return undefined;
    if (from.file.fileName === this.#expanded?.fileName) {
      this.#gateways.add(surfaceOf(this.#ts, from.file).imports.get(imported.name)!.specifier);
    }
    const module = this.moduleOf(target.file);
    if (target.name === undefined) return { module, node: target.node as Definition["node"] };
    return declarationOf(module.bindings.declaredIn(module.bindings.top).get(target.name), module);
  }

  #meaningOf(route: Route, importedAs = "default"): Meaning | undefined {
    const meaning = this.#read(route);
    if (meaning) this.#rely(route);
    // A package's build may have renamed it.
    const isRenamed =
      meaning?.kind === "macro" && importedAs !== "default" && /\.[cm]?js$/.test(meaning.file!.fileName);
    return isRenamed ? { ...meaning, name: importedAs } : meaning;
  }

  #read(route: Route): Meaning | undefined {
    const { target, via } = route;
    const excuse = (isUserMacro: boolean): { isExcused?: true } =>
      via.length === 0 || this.#project?.isHeldToStrict?.(via, isUserMacro) ? {} : { isExcused: true };
    const member = (name: string): Meaning | undefined => this.#meaningOf(this.#linker.member(route, name), name);
    switch (target?.kind) {
      case "builtin":
        return { ...target, ...excuse(false) };
      case "entry":
        return { kind: "namespace", entry: target.entry, member };
      case "file":
        return this.#linker.offersMacros(target.file) ? { kind: "namespace", member } : undefined;
      case "declared": {
        const macro = this.#isExpanded(target) ? undefined : this.#linker.macroOf(target);
        if (!macro) return undefined;
        const { call, node, expander } = macro;
        this.#rely({ target, via: macro.via });
        const { name = "default", file } = target;
        return { kind: "macro", name, call, node, expander, file, ...excuse(true) };
      }
    }
    return undefined;
  }

  /** A file that imports its own name back through a barrel would meet a second analysis of itself. */
  #isExpanded({ file }: Declared): boolean {
    return file.fileName === this.#expanded?.fileName;
  }

  #rely({ target, via }: Route): Route["target"] {
    for (const file of via) this.#dependencies.set(file.fileName, file);
    return target;
  }
}

function declarationOf(binding: Binding | undefined, module: Module): Definition | undefined {
  const { ts, lifetimes } = module;
  const isClass = binding && ts.isClassLike(binding.declaration) && binding.writes.length === 0;
  const isEnum = binding && ts.isEnumDeclaration(binding.declaration) && !binding.isRedeclared;
  const node = isClass || isEnum ? (binding.declaration as Definition["node"]) : lifetimes.definitionOf(binding);
  return node && { module, node, binding };
}
