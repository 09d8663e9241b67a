// Follows imports through the project's other files, but only as far as the host would notice an edit.
import type TS from "typescript";
import type { Project } from "../contract.js";
import { hasModifier, namesDeclaredBy, type Compiler } from "../syntax/nodes.js";
import { importsOf, type Imports } from "./imports.js";
import { builtin, entryOf, macroIn, meaningOfPath, type Meaning, type Namespace } from "./meaning.js";
import { Module } from "./module.js";

/** For each project, what its files export. Spares a build from reading a barrel again for each file that imports it. */
const exportsByProject = new WeakMap<Project, Map<TS.SourceFile, Namespace | undefined>>();

export class Library {
  readonly #ts: Compiler;
  readonly #project: Project | undefined;
  readonly #exports: Map<TS.SourceFile, Namespace | undefined>;
  readonly #modules = new Map<TS.SourceFile, Module>();

  constructor(ts: Compiler, project: Project | undefined) {
    this.#ts = ts;
    this.#project = project?.noticesEdits === "none" ? undefined : project;
    this.#exports = (project && exportsByProject.get(project)) ?? new Map();
    if (project) exportsByProject.set(project, this.#exports);
  }

  /** The names in `file` that stand for something of ours. */
  importsOf(file: TS.SourceFile): Imports {
    return importsOf(this.#ts, file, (specifier) => this.#open(specifier, file, true));
  }

  /** The same, for a file that the expanded one imports. */
  indirectImportsOf(file: TS.SourceFile): Imports {
    return importsOf(this.#ts, file, (specifier) => this.#open(specifier, file, false));
  }

  /** The file that `specifier` names, analysed. `isDirect` says that `from` is the file being expanded. */
  moduleOf(specifier: TS.StringLiteralLike, from: TS.SourceFile, isDirect: boolean): Module | undefined {
    const file = this.#resolve(specifier, from, isDirect);
    if (!file) return undefined;
    if (!this.#modules.has(file)) this.#modules.set(file, new Module(this.#ts, file, this.indirectImportsOf(file)));
    return this.#modules.get(file);
  }

  #resolve(specifier: TS.StringLiteralLike, from: TS.SourceFile, isDirect: boolean): TS.SourceFile | undefined {
    const isNoticed = isDirect || this.#project?.noticesEdits === "any";
    return isNoticed ? this.#project?.resolve(specifier, from) : undefined;
  }

  #open(specifier: TS.StringLiteralLike, from: TS.SourceFile, isDirect: boolean): Namespace | undefined {
    const entry = entryOf(specifier.text);
    if (entry) return { kind: "namespace", entry, member: (name) => builtin(entry, name) };
    const file = this.#resolve(specifier, from, isDirect);
    if (!file || file.fileName === from.fileName) return undefined;
    if (!this.#exports.has(file)) {
      // In a cycle, a file that is still being read counts as exporting nothing; its macros then stay calls.
      this.#exports.set(file, undefined).set(file, this.#read(file));
    }
    const exported = this.#exports.get(file);
    if (!exported || !isDirect) return exported;
    const member = (name: string): Meaning | undefined => {
      const meaning = exported.member(name);
      return meaning?.kind === "macro" && meaning.file === file ? { ...meaning, specifier: specifier.text } : meaning;
    };
    return { kind: "namespace", member };
  }

  #read(file: TS.SourceFile): Namespace | undefined {
    const ts = this.#ts;
    const locals = new Map([...this.indirectImportsOf(file)].map(([name, { meaning }]) => [name, meaning]));
    const local = (name: TS.ModuleExportName): Meaning | undefined => locals.get(name.text);
    const macro = (name: string, value: TS.Expression | undefined): Meaning | undefined => {
      const node = value && this.#project?.noticesEdits === "any" ? macroIn(ts, value, local) : undefined;
      return node && { kind: "macro", name, node, file };
    };
    for (const statement of locals.size > 0 ? file.statements : []) {
      if (!ts.isVariableStatement(statement) || !(statement.declarationList.flags & ts.NodeFlags.Const)) continue;
      for (const { name, initializer } of statement.declarationList.declarations) {
        const meaning = ts.isIdentifier(name) && macro(name.text, initializer);
        if (meaning) locals.set(name.text, meaning);
      }
    }

    // Every name is listed, since any of them hides one that `export *` would bring.
    const own = new Map<string, Meaning | undefined>();
    const starred: Namespace[] = [];
    for (const statement of file.statements) {
      if (ts.isExportDeclaration(statement) && !statement.isTypeOnly) {
        const { moduleSpecifier: from, exportClause: clause } = statement;
        const module = from && ts.isStringLiteralLike(from) ? this.#open(from, file, false) : undefined;
        if (!clause) starred.push(...(module ? [module] : []));
        else if (ts.isNamespaceExport(clause)) own.set(clause.name.text, module);
        for (const { name, propertyName = name } of clause && ts.isNamedExports(clause) ? clause.elements : []) {
          own.set(name.text, from ? module?.member(propertyName.text) : local(propertyName));
        }
      } else if (ts.isExportAssignment(statement)) {
        if (statement.isExportEquals) return undefined;
        own.set("default", macro("default", statement.expression) ?? meaningOfPath(ts, statement.expression, local));
      } else if (hasModifier(ts, statement, ts.SyntaxKind.ExportKeyword)) {
        const { name } = statement as TS.DeclarationStatement;
        if (name) own.set(name.text, undefined);
        for (const variable of namesDeclaredBy(ts, statement)) own.set(variable.text, local(variable));
      }
    }
    if (starred.length === 0 && ![...own.values()].some(Boolean)) return undefined;
    return {
      kind: "namespace",
      member: (name) => (own.has(name) || name === "default" ? own.get(name) : starredMember(starred, name)),
    };
  }
}

/**
 * An entry answers to any name, so beside other stars it would claim theirs. That is harmless: a name that it does not
 * export is no macro, and one that two stars export is an error in TypeScript.
 */
function starredMember(starred: readonly Namespace[], name: string): Meaning | undefined {
  const meanings = starred.flatMap((module) => module.member(name) ?? []);
  const find = (test: (meaning: Meaning) => boolean): Meaning | undefined => meanings.find(test);
  return (
    find(({ kind }) => kind !== "builtin") ??
    find((each) => each.kind === "builtin" && each.entry !== "debug") ??
    meanings[0]
  );
}
