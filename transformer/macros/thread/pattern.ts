// `one`, `sequence`, `either`, `optional` and `many`. They build the runtime's own trees, with code for tests.
import type TS from "typescript";
import { eitherOf, manyOf, oneOf, sequenceOf, type Expression } from "../../../runtime/threads/patterns/expression.js";
import type { Kit } from "../../code/kit.js";
import type { Value } from "../../code/value.js";
import { Virtual } from "../../code/virtual.js";
import { badPattern } from "../../diagnostics.js";
import type { Test } from "../../loops/thread/machine.js";
import { builtinName, isBuiltin } from "../../modules/meaning.js";
import { wantsValues, type Env } from "../../rewrite/env.js";
import { constantOf } from "../../rewrite/names.js";
import { isPlainList, unwrap } from "../../syntax/nodes.js";
import type { Call, Macro } from "../call.js";
import { calleeOf, definitionOf, PATTERN_MAKERS, repeatableDefinition, replay } from "./held.js";
import { evaluateRecord } from "./record.js";
import { testOf } from "./tests.js";

/** A pattern whose shape is known at build time. */
export class PatternValue extends Virtual {
  readonly tree: Expression<Test>;
  readonly #call: () => TS.Expression;

  constructor(kit: Kit, tree: Expression<Test>, call: () => TS.Expression) {
    super(kit, { type: "settled", hint: "pattern" });
    this.tree = tree;
    this.#call = call;
  }

  protected build(): TS.Expression {
    return this.#call();
  }
}

/** How many of a call's arguments are parts. The others are counts, or a label. */
const partsOf = (name: string, args: readonly TS.Expression[]): readonly TS.Expression[] =>
  name === "sequence" || name === "either" ? args : args.slice(0, 1);

/** Throws as the runtime would. */
function combine<L>(name: string, parts: readonly Expression<L>[], counts: readonly unknown[]): Expression<L> {
  if (name === "sequence") return sequenceOf(parts);
  if (name === "either") return eitherOf(parts);
  if (name === "optional") return manyOf(parts[0], 0, 1);
  return name === "many" ? manyOf(parts[0], ...(counts as number[])) : parts[0];
}

const pattern: Macro = {
  isUnreported: true,
  expand(call) {
    const { kit, name, args } = call;
    if (isMisused(call) || !wantsValues(call.want) || (args.length === 0 && name !== "sequence")) return undefined;
    const parts = partsOf(name, args).map((node) => evaluatePart(node, call));
    const others = args.slice(parts.length).map((_node, position) => call.argument(parts.length + position));
    const rebuild = (): TS.Expression => call.rebuild([...parts.map(({ given }) => given), ...others]);
    const tree = treeOf(call, parts.map(({ known }) => known), others);
    return tree ? new PatternValue(kit, tree, rebuild) : kit.value(rebuild(), { type: "settled", hint: "pattern" });
  },
};

export const PATTERNS: Record<string, Macro> = Object.fromEntries(PATTERN_MAKERS.map((name) => [name, pattern]));

/** `known` is the same as `given`, but has more to say at build time if that is the name of a constant. */
function evaluatePart(node: TS.Expression, call: Call): { given: Value; known: Value } {
  const given = evaluateRecord(node, call.env, call.block, "part");
  const definition = given.constant || given.type === "function" ? undefined : repeatableDefinition(node, call.env);
  const known = definition && replay(call, (scratch) => evaluateRecord(definition, call.env, scratch, "part"));
  return { given, known: known ?? given };
}

function treeOf({ name, args, env }: Call, parts: readonly Value[], others: readonly Value[]): Expression<Test> | undefined {
  const label = name === "one" ? others[0] : undefined;
  if (label ? label.type !== "string" : others.some(({ constant }) => !constant)) return undefined;
  const trees = parts.map((part, position) => {
    if (part instanceof PatternValue) return name === "one" ? undefined : part.tree;
    const test = testOf(part, args[position], env, label);
    return test && oneOf(test);
  });
  if (!trees.every((tree) => tree !== undefined)) return undefined;
  try {
    return combine(name, trees, others.map(({ constant }) => constant?.value));
  } catch {
    // The runtime will throw this, if the code is ever reached.
    return undefined;
  }
}

/** Reports a fault that shows in how the call is written. */
function isMisused(call: Call): boolean {
  const { name, args, env } = call;
  const fault = (at: TS.Node, message: string): true => (call.error(at, badPattern(message)), true);
  for (const part of partsOf(name, args)) {
    const node = unwrap(env.kit.ts, part);
    const callee = calleeOf(node, env);
    if (isBuiltin(callee, "take", "takeWhile") || isBuiltin(env.module.meaningOf(node), "end", "more", "repeat")) {
      return fault(part, `${name} cannot hold a take or a keyword. Make that a clause of its own, beside the pattern.`);
    }
    if (name === "one" && isBuiltin(callee, ...PATTERN_MAKERS)) {
      return fault(part, "one needs a test of one element, not a pattern. Use the pattern as it is.");
    }
  }
  const label = name === "one" && args[1] ? constantOf(args[1], env)?.value : undefined;
  if (label !== undefined && typeof label !== "string") return fault(args[1], "one needs a string label. Put it in quotes.");
  const shape = shapeOf(call.node, env, new Map());
  return typeof shape === "string" && fault(call.node, shape);
}

/** The least that a pattern can be, from syntax alone; or what is wrong with its outermost call. */
function shapeOf(given: TS.Expression, env: Env, known: Map<TS.Node, Expression<null> | string>): Expression<null> | string {
  const { ts } = env.kit;
  const node = definitionOf(given, env) ?? unwrap(ts, given);
  const callee = calleeOf(node, env);
  const args = isBuiltin(callee, ...PATTERN_MAKERS) ? (node as TS.CallExpression).arguments : undefined;
  if (!args || !isPlainList(ts, args)) return oneOf(null);
  if (known.has(node)) return known.get(node)!;
  known.set(node, oneOf(null));
  const name = builtinName(callee)!;
  const parts = partsOf(name, args)
    .map((part) => shapeOf(part, env, known))
    .map((shape) => (typeof shape === "string" ? oneOf(null) : shape));
  const counts = args.slice(parts.length).map((count) => constantOf(count, env));
  try {
    const isCounted = counts.every((count) => count) && (args.length > 0 || name === "either");
    if (isCounted) known.set(node, combine(name, parts, counts.map((count) => count!.value)));
  } catch (error) {
    known.set(node, (error as Error).message);
  }
  return known.get(node)!;
}
