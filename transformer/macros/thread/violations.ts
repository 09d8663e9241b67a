// The options of `violations`, and the step that it gives.
import type TS from "typescript";
import { checkWithin, OPTIONS_MISSING, TIME_MISSING } from "../../../runtime/threads/violation-options.js";
import type { Block } from "../../code/block.js";
import { Variable, type Value } from "../../code/value.js";
import { badViolationOptions } from "../../diagnostics.js";
import { Callback } from "../../loops/callback.js";
import { violations as stage, type ViolationOptions } from "../../loops/thread/violations.js";
import { constantOf } from "../../rewrite/names.js";
import type { Call } from "../call.js";
import { stageRecipe } from "../recipes.js";
import { StepValue } from "../step.js";
import { formOf } from "./outline.js";
import { evaluateRecord, fieldsOf, RecordValue } from "./record.js";
import type { Form } from "./thread.js";

export const violations: Form = {
  isPushed: true,
  isMisused,
  head: (call) => evaluateRecord(call.args[0], call.env, call.block, "options"),
  compile(call, thread, block, given) {
    const { kit, isAsync } = call;
    const options = knownOptions(given, block, isAsync) ?? checkedOptions(given, block, isAsync);
    const recipe = stageRecipe(isAsync, (source) => stage(source, thread, options));
    return new StepValue(kit, recipe, (): TS.Expression => {
      const xs = new Variable(kit, "xs", { lastsForGood: true });
      const body = block.child((inner) => inner.return(recipe.apply(xs, inner)));
      return kit.expression`(${xs}) => { ${body}; }`;
    });
  },
};

function isMisused(call: Call): boolean {
  const node = call.args.at(0);
  const fail = (at: TS.Node | undefined, message: string): true => (call.error(at, badViolationOptions(message)), true);
  if (!node || formOf(node, call) !== "unknown") return fail(node, OPTIONS_MISSING);
  const fields = new Map(fieldsOf(call.kit.ts, node));
  const within = fields.get("within");
  const constant = within && constantOf(within, call.env);
  if (!within || (constant && constant.value === undefined)) return false;
  if (!fields.has("time")) return fail(within, TIME_MISSING);
  try {
    checkWithin(constant?.value);
    return false;
  } catch (error) {
    return fail(within, (error as Error).message);
  }
}

/** Nothing, unless each function is surely there or surely not. */
function knownOptions(given: Value, block: Block, isAsync: boolean): ViolationOptions | undefined {
  if (!(given instanceof RecordValue) || given.fields.has("keyword")) return undefined;
  const [by, within, time] = ["by", "within", "time"].map((key) => given.fields.get(key));
  if ([by, time].some((f) => f && f.type !== "function") || (within && !time)) return undefined;
  const reading =
    (f: Value): ViolationOptions["by"] =>
    (inner, item) =>
      new Callback(f, isAsync).on(inner, item);
  if (!within) return { by: by && reading(by) };
  const isGood = typeof within.constant?.value === "number" && within.constant.value >= 0;
  if (!isGood) block.add`sm.checkWithin(${within});`;
  const isTimed = isGood || within.type === "number";
  return { by: by && reading(by), within, time: isTimed ? reading(time!) : ifGiven(within, time!, isAsync) };
}

function checkedOptions(given: Value, block: Block, isAsync: boolean): ViolationOptions {
  const { kit } = block;
  const options = block.constant("options", kit.expression`sm.checkViolationOptions(${given})`);
  const [by, within, time] = ["by", "within", "time"].map((key) => block.constant(key, kit.member(options, key)));
  return { by: ifGiven(by, by, isAsync), within, time: ifGiven(time, time, isAsync) };
}

/** Calls `f` unless `option` is `undefined`. */
const ifGiven =
  (option: Value, f: Value, isAsync: boolean): ViolationOptions["by"] =>
  (block, item) => {
    const result = block.variable("result");
    const call = (inner: Block): void => void inner.assign(result, new Callback(f, isAsync).on(inner, item));
    block.when(block.kit.expression`${option} !== undefined`, call);
    return result.finish();
  };
