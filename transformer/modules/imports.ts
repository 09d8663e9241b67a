// Reads a file's imports, in each of the forms that bind a name for good.
import type TS from "typescript";
import { unwrap, type Compiler } from "../syntax/nodes.js";
import type { Meaning } from "./meaning.js";

/** An export of another module or, without a name, that module itself. */
export interface Link {
  readonly specifier: string;
  readonly name?: string;
}

export interface ImportLink extends Link {
  readonly statement: TS.Statement;
}

export interface Import {
  readonly meaning: Meaning;
  readonly statement: TS.Statement;
}

/** Those that stand for something of ours, by local name. */
export type Imports = ReadonlyMap<string, Import>;

/** Every import of a value, by local name. */
export function importLinksOf(ts: Compiler, file: TS.SourceFile): Map<string, ImportLink> {
  const links = new Map<string, ImportLink>();
  for (const statement of file.statements) {
    const add = (local: TS.Node | undefined, from: TS.Node, name?: string): void => {
      if (local && ts.isIdentifier(local) && ts.isStringLiteralLike(from)) {
        links.set(local.text, { specifier: from.text, name, statement });
      }
    };

    if (ts.isImportDeclaration(statement) && statement.importClause && !statement.importClause.isTypeOnly) {
      // With a `type`, the file is read as JSON or text, whatever its name.
      if (statement.attributes?.elements.some(({ name }) => name.text === "type")) continue;
      const from = statement.moduleSpecifier;
      const { name, namedBindings } = statement.importClause;
      add(name, from, "default");
      if (namedBindings && ts.isNamespaceImport(namedBindings)) add(namedBindings.name, from);
      for (const element of namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : []) {
        if (!element.isTypeOnly) add(element.name, from, (element.propertyName ?? element.name).text);
      }
    } else if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference)) {
      if (!statement.isTypeOnly) add(statement.name, statement.moduleReference.expression);
    } else if (ts.isVariableStatement(statement) && statement.declarationList.flags & ts.NodeFlags.Const) {
      for (const { name, initializer } of statement.declarationList.declarations) {
        const from = initializer && requiredBy(ts, initializer);
        if (!from) continue;
        add(name, from);
        for (const element of ts.isObjectBindingPattern(name) ? name.elements : []) {
          const key = element.propertyName ?? element.name;
          if (ts.isIdentifier(key) && !element.dotDotDotToken) add(element.name, from, key.text);
        }
      }
    }
  }
  return links;
}

export function requiredBy(ts: Compiler, initializer: TS.Expression): TS.Expression | undefined {
  const call = unwrap(ts, initializer);
  const isRequire = ts.isCallExpression(call) && ts.isIdentifier(call.expression) && call.expression.text === "require";
  return isRequire ? call.arguments[0] : undefined;
}
