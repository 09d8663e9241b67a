// `one`, `sequence`, `either`, `optional` and `many`. They build the runtime's own trees, with code for tests.
import type TS from "typescript";
import { oneOf, type Expression } from "../../../runtime/threads/patterns/expression.js";
import type { Kit } from "../../code/kit.js";
import type { Value } from "../../code/value.js";
import { Virtual } from "../../code/virtual.js";
import { drawPattern } from "../../loops/thread/diagram.js";
import type { Test } from "../../loops/thread/machine.js";
import { wantsValues } from "../../rewrite/env.js";
import type { Call, Macro } from "../call.js";
import { PATTERN_MAKERS, repeatableDefinition, replay } from "./held.js";
import { importedTree } from "./imported.js";
import { evaluateRecord } from "./record.js";
import { combine, isMisused, partsOf } from "./shapes.js";
import { testOf, oneLineTextOf } from "./tests.js";

/** A pattern whose shape is known at build time. */
export class PatternValue extends Virtual {
  readonly tree: Expression<Test>;
  /** It is an imported function, which stands for a pattern only as a part of one. */
  isPredicate = false;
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

const pattern: Macro = {
  isUnreported: true,
  expand(call) {
    const { kit, name, args, env } = call;
    const { report } = env.rewriter;
    const isWanted = wantsValues(call.want) || report.isDrawing;
    if (isMisused(call) || !isWanted || (args.length === 0 && name !== "sequence")) return undefined;
    const parts = partsOf(name, args).map((node) => evaluatePart(node, call));
    const others = args.slice(parts.length).map((_node, position) => call.argument(parts.length + position));
    const rebuild = (): TS.Expression => call.rebuild([...parts.map(({ given }) => given), ...others]);
    const tree = treeOf(
      call,
      parts.map(({ known }) => known),
      others,
    );
    if (tree) report.draw(call.node, () => drawPattern({ text: oneLineTextOf(call.node, env), tree }));
    return tree ? new PatternValue(kit, tree, rebuild) : kit.value(rebuild(), { type: "settled", hint: "pattern" });
  },
};

export const PATTERNS: Record<string, Macro> = Object.fromEntries(PATTERN_MAKERS.map((name) => [name, pattern]));

/** `known` is the same as `given`, but has more to say at build time if that is the name of a constant. */
function evaluatePart(node: TS.Expression, call: Call): { given: Value; known: Value } {
  const given = evaluateRecord(node, call.env, call.block, "part");
  const definition = given.constant || given.type === "function" ? undefined : repeatableDefinition(node, call.env);
  const known = definition && replay(call, (scratch) => evaluateRecord(definition, call.env, scratch, "part"));
  return { given, known: known ?? importedPattern(node, given, call) ?? given };
}

/** What `given` is as a part of a pattern, if it is imported and that can be told. */
export function importedPattern(
  name: TS.Expression,
  given: Value,
  { kit, env, block }: Call,
): PatternValue | undefined {
  const { tree, isPredicate } = importedTree(name, given, env, block) ?? {};
  return tree && Object.assign(new PatternValue(kit, tree, () => given.expression()), { isPredicate });
}

function treeOf(
  { name, args, env }: Call,
  parts: readonly Value[],
  others: readonly Value[],
): Expression<Test> | undefined {
  const label = name === "one" ? others[0] : undefined;
  if (label ? label.type !== "string" : others.some(({ constant }) => !constant)) return undefined;
  const trees = parts.map((part, position) => {
    if (part instanceof PatternValue && name !== "one") return part.tree;
    if (part instanceof PatternValue) {
      const { tree } = part;
      return part.isPredicate && tree.kind === "one"
        ? oneOf({ ...tree.test, ...(label && { label: () => label }) })
        : undefined;
    }
    const test = testOf(part, args[position], env, label);
    return test && oneOf(test);
  });
  if (!trees.every((tree) => tree !== undefined)) return undefined;
  try {
    return combine(
      name,
      trees,
      others.map(({ constant }) => constant?.value),
    );
  } catch {
    // The runtime will throw this, if the code is ever reached.
    return undefined;
  }
}
