// Proves that a file is in no cycle of imports, so that all it imports has run before any of its own code can.
import type TS from "typescript";
import type { Project } from "../contract.js";
import { contains, type Compiler } from "../syntax/nodes.js";
import { entryOf } from "./entries.js";
import { requiredBy } from "./imports.js";

/** Each file that is read becomes a dependency, which a proof is not worth beyond this. */
const MOST_FILES = 30;

/** The files that `root` leads to, by way of `first` if that is given. Nothing if one of them might lead back. */
export function loadedBy(
  ts: Compiler,
  project: Project,
  root: TS.SourceFile,
  first?: string,
): TS.SourceFile[] | undefined {
  const files = new Set([root]);
  for (const file of files) {
    const specifiers = file === root && first !== undefined ? [first] : specifiersIn(ts, file);
    if (!specifiers) return undefined;
    for (const specifier of specifiers) {
      if (entryOf(specifier) || specifier.startsWith("node:")) continue;
      const next = project.resolve(specifier, file.fileName);
      if (!next || next.fileName === root.fileName) return undefined;
      // A package does not import its user.
      if (!next.fileName.includes("/node_modules/") || root.fileName.includes("/node_modules/")) files.add(next);
      if (files.size > MOST_FILES) return undefined;
    }
  }
  return [...files].slice(1);
}

/** Nothing if the file loads a module that is named at run time. */
function specifiersIn(ts: Compiler, file: TS.SourceFile): string[] | undefined {
  const loadOf = (node: TS.Node): TS.Node | undefined => {
    if (ts.isImportDeclaration(node)) return node.importClause?.isTypeOnly ? undefined : node.moduleSpecifier;
    if (ts.isExportDeclaration(node)) return node.isTypeOnly ? undefined : node.moduleSpecifier;
    if (ts.isExternalModuleReference(node)) return node.expression;
    if (!ts.isCallExpression(node)) return undefined;
    return node.expression.kind === ts.SyntaxKind.ImportKeyword ? node.arguments[0] : requiredBy(ts, node);
  };
  const specifiers: string[] = [];
  const isUnknown = contains(ts, file, (node) => {
    const specifier = loadOf(node);
    if (specifier && ts.isStringLiteralLike(specifier)) specifiers.push(specifier.text);
    return specifier !== undefined && !ts.isStringLiteralLike(specifier);
  });
  return isUnknown ? undefined : specifiers;
}
