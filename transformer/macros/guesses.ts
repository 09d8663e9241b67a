// What a source most likely is, from how it is written. That only ever chooses among loops that are all correct.
import type TS from "typescript";
import type { Value } from "../code/value.js";
import { Virtual } from "../code/virtual.js";
import type { Module } from "../modules/module.js";
import type { Env } from "../rewrite/env.js";
import { unwrap } from "../syntax/nodes.js";

const ITERATOR_METHODS = /^(entries|keys|values|matchAll|segment)$/;
const ARRAY_METHODS = /^(split|slice|concat|from|flat|toSorted|toReversed|sort)$/;
const ARRAY_MAKERS = /^(Object\.(entries|keys|values)|Array\.from)$/;

export function withGuess(value: Value, written: TS.Expression, { module, isInlined }: Env): Value {
  if (value instanceof Virtual || value.type) return value;
  const { ts, bindings, lifetimes } = module;
  const node = unwrap(ts, written);
  // No other code has seen a new array, so it still has the built-in iterator.
  if (ts.isCallExpression(node) && makesArray(node, module)) value.type = "array";
  else value.likely ??= guess(lifetimes.definitionOf(bindings.of(node)) ?? node, module);
  // What a callback reads, it reads for each of many elements.
  if (isInlined) value.likely ??= "short";
  return value;
}

function makesArray({ expression: callee }: TS.CallExpression, { ts, bindings }: Module): boolean {
  if (!ts.isPropertyAccessExpression(callee) || !bindings.isGlobal(callee.expression)) return false;
  return ARRAY_MAKERS.test(`${callee.expression.text}.${callee.name.text}`);
}

function guess(node: TS.Node, module: Module): Value["likely"] {
  const { ts, bindings, lifetimes } = module;
  if (ts.isNewExpression(node)) {
    return ts.isIdentifier(node.expression) && /(Set|Map)$/.test(node.expression.text) ? "iterator" : undefined;
  }
  if (!ts.isCallExpression(node)) return undefined;
  if (makesArray(node, module)) return "new array";
  const callee = unwrap(ts, node.expression);
  if (ts.isPropertyAccessExpression(callee)) {
    const method = callee.name.text;
    return ITERATOR_METHODS.test(method) ? "iterator" : ARRAY_METHODS.test(method) ? "new array" : undefined;
  }
  const called = lifetimes.definitionOf(bindings.of(callee)) ?? callee;
  return (called as TS.FunctionExpression).asteriskToken && !ts.isYieldExpression(called) ? "iterator" : undefined;
}
