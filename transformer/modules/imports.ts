// Reads a file's imports, in each of the forms that bind a name for good.
import type TS from "typescript";
import { unwrap, type Compiler } from "../syntax/nodes.js";
import type { Meaning, Namespace } from "./meaning.js";

export interface Import {
  readonly meaning: Meaning;
  readonly statement: TS.Statement;
}

/** By local name. */
export type Imports = ReadonlyMap<string, Import>;

/** `open` gives what a module holds that we know of. */
export function importsOf(
  ts: Compiler,
  file: TS.SourceFile,
  open: (specifier: TS.StringLiteralLike) => Namespace | undefined,
): Imports {
  const imports = new Map<string, Import>();
  for (const statement of file.statements) {
    const add = (name: TS.Node | undefined, meaning: Meaning | undefined): void => {
      if (name && meaning && ts.isIdentifier(name)) imports.set(name.text, { meaning, statement });
    };
    const opened = (specifier: TS.Node | undefined): Namespace | undefined =>
      specifier && ts.isStringLiteralLike(specifier) ? open(specifier) : undefined;

    if (ts.isImportDeclaration(statement) && statement.importClause && !statement.importClause.isTypeOnly) {
      const module = opened(statement.moduleSpecifier);
      if (!module) continue;
      const { name, namedBindings } = statement.importClause;
      add(name, module.member("default"));
      if (namedBindings && ts.isNamespaceImport(namedBindings)) add(namedBindings.name, module);
      for (const element of namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : []) {
        if (!element.isTypeOnly) add(element.name, module.member((element.propertyName ?? element.name).text));
      }
    } else if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference)) {
      if (!statement.isTypeOnly) add(statement.name, opened(statement.moduleReference.expression));
    } else if (ts.isVariableStatement(statement) && statement.declarationList.flags & ts.NodeFlags.Const) {
      for (const { name, initializer } of statement.declarationList.declarations) {
        const module = opened(initializer && requiredBy(ts, initializer));
        if (!module) continue;
        add(name, module);
        for (const element of ts.isObjectBindingPattern(name) ? name.elements : []) {
          const key = element.propertyName ?? element.name;
          if (ts.isIdentifier(key) && !element.dotDotDotToken) add(element.name, module.member(key.text));
        }
      }
    }
  }
  return imports;
}

export function requiredBy(ts: Compiler, initializer: TS.Expression): TS.Expression | undefined {
  const call = unwrap(ts, initializer);
  const isRequire = ts.isCallExpression(call) && ts.isIdentifier(call.expression) && call.expression.text === "require";
  return isRequire ? call.arguments[0] : undefined;
}
