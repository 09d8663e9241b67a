// Finds the call of defineStruct that a class comes from, through subclasses, constants and imports.
import type TS from "typescript";
import type { Library } from "../../modules/library.js";
import { isBuiltin } from "../../modules/meaning.js";
import type { Module } from "../../modules/module.js";
import { hasModifier } from "../../syntax/nodes.js";
import { definitionOf } from "./written.js";

export interface Whereabouts {
  readonly module: Module;
  readonly library: Library;
  /** It is the file being expanded, and not one that was reached through an import. */
  readonly isExpanded: boolean;
}

export interface Origin {
  readonly call: TS.CallExpression;
  readonly where: Whereabouts;
}

export function originOf(expression: TS.Expression, start: Whereabouts): Origin | undefined {
  const { ts } = start.module;
  const seen = new Set<TS.Node>();
  const isFirstVisit = (node: TS.Node): boolean => !seen.has(node) && !!seen.add(node);

  function follow(given: TS.Node | undefined, where: Whereabouts): Origin | undefined {
    const { module } = where;
    const node = given && ts.isExpression(given) ? definitionOf(given, module) : given;
    if (!node || !isFirstVisit(node)) return undefined;
    if (ts.isClassLike(node)) {
      return follow(node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0], where);
    }
    if (!ts.isCallExpression(node)) return followImport(node, where);
    return isBuiltin(module.meaningOf(node.expression), "defineStruct") ? { call: node, where } : undefined;
  }

  function followImport(node: TS.Node, where: Whereabouts): Origin | undefined {
    const { bindings } = where.module;
    const isMember = ts.isPropertyAccessExpression(node);
    const declaration = bindings.of(isMember ? node.expression : node)?.declaration;
    const statement = declaration && (bindings.ancestor(declaration, ts.isImportDeclaration) as TS.ImportDeclaration);
    if (!statement || isMember !== ts.isNamespaceImport(declaration)) return undefined;
    const name = isMember
      ? node.name
      : ts.isImportSpecifier(declaration) && (declaration.propertyName ?? declaration.name);
    return followExport(statement.moduleSpecifier, name ? name.text : "default", where);
  }

  function followExport(specifier: TS.Expression, name: string, from: Whereabouts): Origin | undefined {
    const isUnread = ts.isStringLiteral(specifier) && isFirstVisit(specifier);
    const module = isUnread ? from.library.moduleOf(specifier, from.module.file, from.isExpanded) : undefined;
    if (!module) return undefined;
    const where = { ...from, module, isExpanded: false };
    const starred: TS.Expression[] = [];
    for (const statement of module.file.statements) {
      if (ts.isExportDeclaration(statement)) {
        const { exportClause: clause, moduleSpecifier: source } = statement;
        if (!clause) starred.push(source!);
        const element = clause && ts.isNamedExports(clause) && clause.elements.find((each) => each.name.text === name);
        const local = element && (element.propertyName ?? element.name);
        if (local) return source ? followExport(source, local.text, where) : follow(local, where);
      }
      const exported = exportedBy(statement, name);
      if (exported) return follow(exported, where);
    }
    return starred.reduce<Origin | undefined>((found, source) => found ?? followExport(source, name, where), undefined);
  }

  function exportedBy(statement: TS.Statement, name: string): TS.Node | undefined {
    if (ts.isExportAssignment(statement)) return name === "default" ? statement.expression : undefined;
    if (!hasModifier(ts, statement, ts.SyntaxKind.ExportKeyword)) return undefined;
    if (ts.isClassDeclaration(statement)) {
      const exportedAs = hasModifier(ts, statement, ts.SyntaxKind.DefaultKeyword) ? "default" : statement.name?.text;
      return exportedAs === name ? statement : undefined;
    }
    const declared = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations.map((each) => each.name)
      : [];
    return declared.find((each) => ts.isIdentifier(each) && each.text === name);
  }

  return follow(expression, start);
}
