// Export resolution: where a name leads, through imports, barrels and namespaces.
import type TS from "typescript";
import type { Project } from "../contract.js";
import type { Compiler } from "../syntax/nodes.js";
import { entryOf, EXPORTS, type Entry } from "./entries.js";
import type { Link } from "./imports.js";
import { macroIn, pathOf, type Builtin, type MacroDefinition } from "./meaning.js";
import { surfaceOf } from "./surface.js";

/** A top-level name of a file, or else the node of a default export that has none. */
export interface Declared {
  readonly kind: "declared";
  readonly file: TS.SourceFile;
  readonly name?: string;
  readonly node?: TS.Node;
}

type ModuleTarget =
  | { readonly kind: "entry"; readonly entry: Entry }
  | { readonly kind: "file"; readonly file: TS.SourceFile };

export type Target = Builtin | Declared | ModuleTarget;

export interface Route {
  readonly target: Target | undefined;
  /** The files that were relied on, nearest first. */
  readonly via: readonly TS.SourceFile[];
}

/** A module that `export *` reaches, with the files on the way to it. */
type Starred = Route & { readonly target: ModuleTarget };

const NOWHERE: Route = { target: undefined, via: [] };

const after = (earlier: readonly TS.SourceFile[], { target, via }: Route): Route => ({
  target,
  via: [...new Set([...earlier, ...via])],
});

export const isSameTarget = (a: Target | undefined, b: Target | undefined): boolean =>
  a !== undefined && b !== undefined && Object.entries(a).every(([key, value]) => value === b[key as keyof Target]);

/** Holds what it has learnt, so it serves only while the project's files stay as they are. */
export class Linker {
  readonly #ts: Compiler;
  readonly #project: Project | undefined;
  readonly #starred = new Map<TS.SourceFile, ReadonlyMap<string, readonly Starred[]>>();
  readonly #offers = new Map<TS.SourceFile, boolean>();
  /** The exports that are being followed. To meet one again is to go round in a circle. */
  readonly #underWay = new Set<object>();

  constructor(ts: Compiler, project: Project | undefined) {
    this.#ts = ts;
    this.#project = project;
  }

  follow({ specifier, name }: Link, from: TS.SourceFile): Route {
    const target = this.#open(specifier, from);
    const module = { target, via: [] };
    return name === undefined ? module : this.member(module, name);
  }

  /** What a top-level name of `file` stands for. */
  local(file: TS.SourceFile, name: string): Route {
    const link = surfaceOf(this.#ts, file).imports.get(name);
    return link ? this.follow(link, file) : { target: { kind: "declared", file, name }, via: [] };
  }

  member({ target, via }: Route, name: string): Route {
    if (target?.kind === "file") return after([...via, target.file], this.#exported(target.file, name));
    const isExported = target?.kind === "entry" && EXPORTS[target.entry].has(name);
    return { target: isExported ? { kind: "builtin", entry: target.entry, name } : undefined, via };
  }

  /** Where `a` or `a.b` leads, at the top level of `file`, if `a` is imported. */
  imported(expression: TS.Expression, file: TS.SourceFile): Route | undefined {
    const path = pathOf(this.#ts, expression);
    const link = path && surfaceOf(this.#ts, file).imports.get(path.root.text);
    return link && path.keys.reduce((route, key) => this.member(route, key), this.follow(link, file));
  }

  /** The macro that was declared, with the files through which `defineMacro` came. */
  macroOf({ file, name, node }: Declared): (MacroDefinition & Pick<Route, "via">) | undefined {
    const ts = this.#ts;
    const value = name === undefined ? node : surfaceOf(ts, file).values.get(name);
    if (!value || !ts.isExpression(value)) return undefined;
    let callee = NOWHERE;
    const macro = macroIn(ts, value, (expression) => {
      callee = this.imported(expression, file) ?? NOWHERE;
      return callee.target?.kind === "builtin" && callee.target.name === "defineMacro";
    });
    return macro && { ...macro, via: callee.via };
  }

  /** Whether anything of ours can be had from the file's namespace. */
  offersMacros(file: TS.SourceFile): boolean {
    const seen = new Set<TS.SourceFile>();
    const offers = (target: Target | undefined): boolean => {
      if (target?.kind !== "file") return target?.kind === "declared" ? !!this.macroOf(target) : target !== undefined;
      if (seen.has(target.file)) return false;
      seen.add(target.file);
      const { exports, stars } = surfaceOf(this.#ts, target.file);
      return (
        stars.some((specifier) => offers(this.#open(specifier, target.file))) ||
        [...exports.keys()].some((name) => offers(this.#exported(target.file, name).target))
      );
    };
    if (!this.#offers.has(file)) this.#offers.set(file, offers({ kind: "file", file }));
    return this.#offers.get(file)!;
  }

  #open(specifier: string, from: TS.SourceFile): ModuleTarget | undefined {
    const entry = entryOf(specifier);
    if (entry) return { kind: "entry", entry };
    const file = specifier.startsWith("node:") ? undefined : this.#project?.resolve(specifier, from.fileName);
    return file && { kind: "file", file };
  }

  #exported(file: TS.SourceFile, name: string): Route {
    const ts = this.#ts;
    const exported = surfaceOf(ts, file).exports.get(name);
    if (!exported) return name === "default" ? NOWHERE : this.#starredExport(file, name);
    if (this.#underWay.has(exported)) return NOWHERE;
    this.#underWay.add(exported);
    try {
      if ("specifier" in exported) return this.follow(exported, file);
      if ("local" in exported) return this.local(file, exported.local);
      const { node } = exported;
      const route = ts.isExpression(node) ? this.imported(node, file) : undefined;
      return route ?? { target: { kind: "declared", file, node }, via: [] };
    } finally {
      this.#underWay.delete(exported);
    }
  }

  /** A name that two stars give different meanings is exported by neither. */
  #starredExport(file: TS.SourceFile, name: string): Route {
    const isHidden = ({ via }: Route): boolean => via.some((barrel) => surfaceOf(this.#ts, barrel).exports.has(name));
    const modules = this.#starredNames(file).get(name) ?? [];
    const routes = modules.filter((module) => !isHidden(module)).map((module) => this.member(module, name));
    const isAgreed = routes.length === 1 || routes.every(({ target }) => isSameTarget(target, routes[0].target));
    return { target: isAgreed ? routes[0]?.target : undefined, via: routes.flatMap(({ via }) => via) };
  }

  /** Made once for a barrel, so that a look-up does not cost a visit to each of its files. */
  #starredNames(barrel: TS.SourceFile): ReadonlyMap<string, readonly Starred[]> {
    const known = this.#starred.get(barrel);
    if (known) return known;
    const modules = new Map<string, Starred[]>();
    const seen = new Set<Entry | TS.SourceFile>([barrel]);
    const visit = (file: TS.SourceFile, via: readonly TS.SourceFile[]): void => {
      for (const specifier of surfaceOf(this.#ts, file).stars) {
        const target = this.#open(specifier, file);
        const key = target?.kind === "entry" ? target.entry : target?.file;
        if (!target || seen.has(key!)) continue;
        seen.add(key!);
        const names = target.kind === "entry" ? EXPORTS[target.entry] : surfaceOf(this.#ts, target.file).exports.keys();
        for (const name of names) modules.set(name, [...(modules.get(name) ?? []), { target, via }]);
        if (target.kind === "file") visit(target.file, [...via, target.file]);
      }
    };
    visit(barrel, []);
    this.#starred.set(barrel, modules);
    return modules;
  }
}
