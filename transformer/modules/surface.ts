// What a file imports and exports, read from its top-level statements alone.
import type TS from "typescript";
import { hasModifier, namesDeclaredBy, type Compiler } from "../syntax/nodes.js";
import { importLinksOf, type ImportLink, type Link } from "./imports.js";

/** Another module's export, a name of this file, or a default export that has no name. */
export type Exported = Link | { readonly local: string } | { readonly node: TS.Node };

export interface Surface {
  readonly imports: ReadonlyMap<string, ImportLink>;
  /** Every name is listed, since any of them hides one that `export *` would bring. */
  readonly exports: ReadonlyMap<string, Exported>;
  /** The specifiers of `export *`. */
  readonly stars: readonly string[];
  /** The variables, functions and classes that exist at run time, each with its value if it is a constant. */
  readonly values: ReadonlyMap<string, TS.Expression | undefined>;
}

/** A parsed file never changes, and a watcher keeps most of them from one build to the next. */
const surfaces = new WeakMap<TS.SourceFile, Surface>();

export function surfaceOf(ts: Compiler, file: TS.SourceFile): Surface {
  const surface = surfaces.get(file) ?? read(ts, file);
  surfaces.set(file, surface);
  return surface;
}

function read(ts: Compiler, file: TS.SourceFile): Surface {
  const exports = new Map<string, Exported>();
  const stars: string[] = [];
  const values = new Map<string, TS.Expression | undefined>();

  function readExportList({ moduleSpecifier: from, exportClause: clause }: TS.ExportDeclaration): void {
    const specifier = from && ts.isStringLiteralLike(from) ? from.text : undefined;
    if (!clause) return void stars.push(specifier ?? "");
    if (ts.isNamespaceExport(clause)) return void exports.set(clause.name.text, { specifier: specifier ?? "" });
    for (const { name, propertyName = name, isTypeOnly } of clause.elements) {
      const { text } = propertyName;
      if (!isTypeOnly) exports.set(name.text, specifier === undefined ? { local: text } : { specifier, name: text });
    }
  }

  function readExported(statement: TS.Statement): void {
    const { name } = statement as TS.DeclarationStatement;
    if (hasModifier(ts, statement, ts.SyntaxKind.DefaultKeyword)) {
      return void exports.set("default", name ? { local: name.text } : { node: statement });
    }
    for (const { text } of name ? [name] : namesDeclaredBy(ts, statement)) exports.set(text, { local: text });
  }

  function readValues(statement: TS.Statement): void {
    if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) {
      if (statement.name) values.set(statement.name.text, undefined);
    } else if (ts.isVariableStatement(statement)) {
      for (const { text } of namesDeclaredBy(ts, statement)) values.set(text, undefined);
      if ((statement.declarationList.flags & ts.NodeFlags.BlockScoped) !== ts.NodeFlags.Const) return;
      for (const { name, initializer } of statement.declarationList.declarations) {
        if (ts.isIdentifier(name)) values.set(name.text, initializer);
      }
    }
  }

  for (const statement of file.statements) {
    if (ts.isExportDeclaration(statement)) {
      if (!statement.isTypeOnly) readExportList(statement);
    } else if (ts.isExportAssignment(statement)) {
      if (!statement.isExportEquals) exports.set("default", { node: statement.expression });
    } else {
      if (hasModifier(ts, statement, ts.SyntaxKind.ExportKeyword)) readExported(statement);
      if (!hasModifier(ts, statement, ts.SyntaxKind.DeclareKeyword)) readValues(statement);
    }
  }
  return { imports: importLinksOf(ts, file), exports, stars, values };
}
