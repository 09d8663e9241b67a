// A maker is a plain function of the file that gives a stream or a step. Inlined, its result joins its caller's loop.
//
//     const above = (least) => filter((x) => x > least);
//     function evens(xs) { return streamPipe(xs, filter((x) => x % 2 === 0)); }
//
//     streamPipe(evens(xs), above(3), count())
import type TS from "typescript";
import type { Module } from "../modules/module.js";
import type { Binding } from "../syntax/bindings.js";
import { isFunctionLiteral, isPlainList, unwrap } from "../syntax/nodes.js";
import { kindOfStep, OPERATORS } from "./operators.js";

type Kind = "stream" | "stage" | "collector";

/** How many names are followed, which also ends a cycle. */
const MOST_NAMES = 4;

/** Finding one is only a guess at where inlining gains. The inliner decides whether it is safe. */
export function markMakers(module: Module): void {
  const called = new Set<Binding>();
  for (const { node, binding } of module.bindings.references.values()) {
    const call = module.bindings.parentOf(node)!;
    if (binding && module.ts.isCallExpression(call) && call.expression === node) called.add(binding);
  }
  for (const binding of called) if (kindGivenBy(binding, module, MOST_NAMES)) module.addMaker(binding);
}

function kindGivenBy(binding: Binding | undefined, module: Module, names: number): Kind | undefined {
  const { ts } = module;
  const f = module.lifetimes.definitionOf(binding);
  if (!f || !(ts.isFunctionDeclaration(f) || isFunctionLiteral(ts, f)) || !f.body) return undefined;
  const last = ts.isBlock(f.body) ? f.body.statements.at(-1) : undefined;
  const result = !ts.isBlock(f.body) ? f.body : last && ts.isReturnStatement(last) ? last.expression : undefined;
  const kind = result && kindOf(result, module, names);
  if (!kind) return undefined;
  const { obstacle, isAsync, returns } = module.factsOf(f);
  return obstacle || isAsync || returns.length > 1 ? undefined : kind;
}

function kindOf(expression: TS.Expression, module: Module, names: number): Kind | undefined {
  const { ts, bindings, lifetimes } = module;
  const node = unwrap(ts, expression);
  if (ts.isIdentifier(node)) {
    const definition = names > 0 ? lifetimes.definitionOf(bindings.of(node)) : undefined;
    return definition && ts.isExpression(definition) ? kindOf(definition, module, names - 1) : undefined;
  }
  if (!ts.isCallExpression(node) || !isPlainList(ts, node.arguments)) return undefined;
  const meaning = module.meaningOf(node.expression);
  if (!meaning) return names > 0 ? kindGivenBy(bindings.of(node.expression), module, names - 1) : undefined;
  if (meaning.kind !== "builtin") return undefined;
  if (Object.hasOwn(OPERATORS, meaning.name)) return kindOfStep(meaning.name) ?? "stream";
  const lastStep = meaning.name === "streamPipe" ? node.arguments.slice(1).at(-1) : undefined;
  return lastStep && kindOf(lastStep, module, names) === "stage" ? "stream" : undefined;
}
