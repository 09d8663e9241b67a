// Finds the call of defineStruct that a class comes from, through subclasses, constants and imports.
import type TS from "typescript";
import type { Library } from "../../modules/library.js";
import { isBuiltin } from "../../modules/meaning.js";
import type { Module } from "../../modules/module.js";

export interface Whereabouts {
  readonly module: Module;
  readonly library: Library;
}

export interface StructOrigin {
  readonly call: TS.CallExpression;
  readonly where: Whereabouts;
}

export function originOf(expression: TS.Expression, start: Whereabouts): StructOrigin | undefined {
  const { library } = start;
  const { ts } = start.module;
  const seen = new Set<TS.Node>();
  let definition = library.definitionOf(expression, start.module);
  while (definition && ts.isClassLike(definition.node) && !seen.has(definition.node)) {
    seen.add(definition.node);
    const base = definition.node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    definition = base && library.definitionOf(base, definition.module);
  }
  if (!definition || !ts.isCallExpression(definition.node)) return undefined;
  const { node: call, module } = definition;
  return isBuiltin(module.meaningOf(call.expression), "defineStruct")
    ? { call, where: { module, library } }
    : undefined;
}
