// A clause or a pattern that is held in a constant. Its definition is evaluated again where it is used, if that gives
// the same thing and has no effect. The constant itself stays, for whatever else uses it.
import type TS from "typescript";
import type { Value } from "../../code/value.js";
import { Virtual } from "../../code/virtual.js";
import { isBuiltin, type Meaning } from "../../modules/meaning.js";
import type { Env } from "../../rewrite/env.js";
import { constantOf } from "../../rewrite/names.js";
import type { Binding } from "../../syntax/bindings.js";
import { contains, isFunctionLiteral, isWrapper, unwrap } from "../../syntax/nodes.js";
import type { Call } from "../call.js";
import { fieldsOf } from "./record.js";

export const PATTERN_MAKERS = ["one", "sequence", "either", "optional", "many"];

export const THREAD_MAKERS = [
  "streamThread",
  "lambdaStreamThread",
  "explainStreamThread",
  "assertStreamThread",
  "monitor",
  "violations",
];

/** What a name was declared as, if it keeps that value. */
export function declaredValueOf(name: TS.Expression, { kit: { ts }, module }: Env): TS.Expression | undefined {
  const binding = module.bindings.references.get(unwrap(ts, name))?.binding;
  const definition = module.lifetimes.definitionOf(binding);
  // One that is declared later in the same function may be defined by this very name.
  const isCircular = (): boolean => binding!.order > module.bindings.references.get(unwrap(ts, name))!.order;
  const isInside = (): boolean => module.bindings.ancestor(name, (node) => node === definition) !== undefined;
  if (!definition || !ts.isExpression(definition) || isInside()) return undefined;
  const isDeferred =
    module.bindings.ancestor(name, ts.isFunctionLike) !== module.bindings.ancestor(definition, ts.isFunctionLike);
  return isDeferred || !isCircular() ? definition : undefined;
}

export const calleeOf = (node: TS.Node, { kit: { ts }, module }: Env): Meaning | undefined =>
  ts.isCallExpression(node) && !ts.isOptionalChain(node) ? module.meaningOf(node.expression) : undefined;

/** The definition of the constant `name`, if it may be evaluated again in its place. */
export function repeatableDefinition(name: TS.Expression, env: Env): TS.Expression | undefined {
  const { ts } = env.kit;
  const { bindings } = env.module;
  const definition = declaredValueOf(name, env);
  if (!definition || env.place.callers.length > 0) return undefined;
  const { binding, scope } = bindings.references.get(unwrap(ts, name))!;
  if (env.lookUp(binding) || (ts.isObjectLiteralExpression(definition) && !isOnlyATest(binding!, env)))
    return undefined;

  // The last pass renames what would capture a name, unless that is pinned.
  const isHidden = (node: TS.Node): boolean => {
    const reference = bindings.references.get(node);
    if (
      !reference ||
      (reference.binding && bindings.ancestor(reference.binding.declaration, (n) => n === definition))
    ) {
      return false;
    }
    const nearer = [...bindings.lookUp(reference.node.text, scope)];
    return nearer.slice(0, reference.binding && nearer.indexOf(reference.binding)).some(({ isPinned }) => isPinned);
  };
  return isRepeatable(definition, env) && !contains(ts, definition, isHidden) ? definition : undefined;
}

/** What `evaluate` makes of a repeatable definition, if that is known at build time. Otherwise nothing is emitted. */
export function replay(call: Call, evaluate: (scratch: Call["block"]) => Value): Value | undefined {
  const scratch = call.block.child();
  const value = evaluate(scratch);
  if (!(value instanceof Virtual)) return undefined;
  value.keepForGood(scratch);
  call.block.append(scratch);
  return value;
}

/** A thread or a macro inside a function could lead back to that same function. */
export function mayRecur(f: TS.Node, { kit: { ts }, module }: Env): boolean {
  const leadsOn = (part: TS.Node): boolean => {
    const meaning = ts.isExpression(part) ? module.meaningOf(part) : undefined;
    return meaning?.kind === "macro" || isBuiltin(meaning, ...THREAD_MAKERS);
  };
  return module.hasMention(f) && contains(ts, f, leadsOn);
}

function isRepeatable(given: TS.Expression, env: Env): boolean {
  const { module } = env;
  const { ts } = env.kit;
  const node = unwrap(ts, given);
  if (constantOf(node, env)) return true;
  if (isFunctionLiteral(ts, node)) {
    const { usesContext, obstacle } = module.factsOf(node);
    return !usesContext && (!obstacle || !!node.asteriskToken) && !mayRecur(node, env);
  }
  if (ts.isIdentifier(node)) {
    const binding = module.bindings.of(node);
    if (binding?.kind !== "import") return !!binding && !binding.isAssigned;
    // What has a definition is never assigned.
    return !!env.rewriter.library.definitionOf(node, module)?.binding && !env.rewriter.library.mayImportBack();
  }
  const parts = isBuiltin(calleeOf(node, env), ...PATTERN_MAKERS, "take", "takeWhile", "every")
    ? (node as TS.CallExpression).arguments
    : fieldsOf(ts, node)?.map(([, value]) => value);
  return parts?.every((part) => isRepeatable(part, env)) ?? false;
}

/** An object that nothing but patterns can see cannot be changed. */
export function isOnlyATest(binding: Binding, env: Env): boolean {
  const { ts } = env.kit;
  const userOf = (node: TS.Node): TS.Node => env.module.bindings.ancestor(node, (around) => !isWrapper(ts, around))!;
  return (
    !binding.isExported &&
    !binding.isListedAsExport &&
    binding.references.every(({ node }) => isBuiltin(calleeOf(userOf(node), env), ...PATTERN_MAKERS))
  );
}
