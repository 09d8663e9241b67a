// Reads the literal that an argument is, or that its name was declared as.
import type TS from "typescript";
import type { Module } from "../../modules/module.js";
import { isFunctionLiteral, literalOf, unwrap, type Constant } from "../../syntax/nodes.js";

/** Follows names that are never assigned. A class is given as its declaration. */
export function definitionOf(expression: TS.Expression, { ts, bindings, lifetimes }: Module): TS.Node {
  const seen = new Set<TS.Node>();
  let node: TS.Node = unwrap(ts, expression);
  while (ts.isIdentifier(node) && !seen.has(node)) {
    seen.add(node);
    const binding = bindings.of(node);
    const isClass = binding && ts.isClassLike(binding.declaration) && binding.writes.length === 0;
    node = isClass ? binding.declaration : (lifetimes.definitionOf(binding) ?? node);
  }
  return node;
}

export function constantIn(expression: TS.Expression, module: Module): Constant | undefined {
  const { ts, bindings } = module;
  const node = definitionOf(expression, module);
  if (bindings.isGlobal(node) && node.text === "undefined") return { value: undefined };
  return ts.isExpression(node) ? literalOf(ts, node) : undefined;
}

/** Whether its form shows what kind of value it is. */
export function isEvident(expression: TS.Expression, module: Module): boolean {
  const { ts } = module;
  const node = definitionOf(expression, module);
  const isLiteral = ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
  return isLiteral || isFunctionLiteral(ts, node) || constantIn(expression, module) !== undefined;
}

export function isListOfLiterals(expression: TS.Expression, { ts }: Module): boolean {
  const list = unwrap(ts, expression);
  return ts.isArrayLiteralExpression(list) && list.elements.every(ts.isStringLiteralLike);
}

/** The parts of a list or of an object, with each spread replaced by the parts of what it spreads. */
function flatten<Part>(
  expression: TS.Expression,
  module: Module,
  partsOf: (node: TS.Node) => readonly TS.Node[] | undefined,
  read: (part: TS.Node) => Part | undefined,
  within: readonly TS.Node[] = [],
): Part[] | undefined {
  const { ts } = module;
  const node = definitionOf(expression, module);
  const parts = (within.includes(node) ? undefined : partsOf(node))?.flatMap((part) => {
    const isSpread = ts.isSpreadElement(part) || ts.isSpreadAssignment(part);
    return isSpread
      ? (flatten(part.expression, module, partsOf, read, [...within, node]) ?? [undefined])
      : [read(part)];
  });
  return parts?.every((part) => part !== undefined) ? (parts as Part[]) : undefined;
}

export function writtenElementsOf(list: TS.Expression, module: Module): TS.Expression[] | undefined {
  const partsOf = (node: TS.Node): readonly TS.Node[] | undefined =>
    module.ts.isArrayLiteralExpression(node) ? node.elements : undefined;
  return flatten(list, module, partsOf, (element) => element as TS.Expression);
}

export interface Property {
  readonly key: TS.Node;
  readonly value: TS.Expression;
}

/** By name; the last of each name counts. */
export function propertiesOf(object: TS.Expression, module: Module): Map<string, Property> | undefined {
  const { ts } = module;
  const partsOf = (node: TS.Node): readonly TS.Node[] | undefined =>
    ts.isObjectLiteralExpression(node) ? node.properties : undefined;
  const entries = flatten(object, module, partsOf, (part): [string, Property] | undefined => {
    if (!ts.isPropertyAssignment(part) && !ts.isShorthandPropertyAssignment(part)) return undefined;
    const key = part.name;
    if (ts.isComputedPropertyName(key) || key.text === "__proto__") return undefined;
    return [key.text, { key, value: ts.isPropertyAssignment(part) ? part.initializer : part.name }];
  });
  return entries && new Map(entries);
}
