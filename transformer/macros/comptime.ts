// comptime: the function runs now, and its result is written out.
//
//     comptime(() => [1, 2, 3].map(square))
//
//     [1, 4, 9]
import type TS from "typescript";
import type { Data, Outcome } from "../../runtime/realm/protocol.js";
import { complaint } from "../../runtime/streams/checks.js";
import type { Kit } from "../code/kit.js";
import { Code, type Value } from "../code/value.js";
import { NO_SANDBOX, problemOf } from "../compute/computer.js";
import { literalFor, primitiveOf } from "../compute/literals.js";
import { freeReferences, placeOf } from "../compute/source.js";
import { PARAMETER, Units } from "../compute/units.js";
import { badMacroArgument } from "../diagnostics.js";
import { isBuiltin, pathOf } from "../modules/meaning.js";
import type { Env, Substitutions } from "../rewrite/env.js";
import { constantOf } from "../rewrite/names.js";
import type { Binding, Reference } from "../syntax/bindings.js";
import { isCaptured } from "../syntax/lifetimes.js";
import { isFunctionLiteral, unwrap } from "../syntax/nodes.js";
import type { Macro } from "./call.js";

const WHO = "The function of comptime";

export const comptime: Macro = {
  expand(call) {
    const { args, env, block, kit } = call;
    const node = call.node as TS.CallExpression;
    const constant = args.length === 0 ? { value: undefined } : constantOf(args[0], env);
    if (constant) return call.error(args[0], badMacroArgument(complaint("comptime", "a function", constant.value)));
    const { outcome, unsure } = compute(node, env);
    if (outcome.kind === "data") {
      // Read too early, a constant must still throw.
      for (const { node: name } of unsure) block.add`${env.evaluate(name, block)};`;
      return valueOf(outcome.data, kit);
    }
    if (outcome.kind !== "refused") return call.error(placeOf(node, env), problemOf(outcome, WHO)!);
    call.isExcused = outcome.reason === NO_SANDBOX;
    // A macro's definition is there for the calls that are not expanded, and each that is will be judged by itself.
    return outcome.reason.endsWith(PARAMETER) && isInDefinition(node, env) ? undefined : call.leave(outcome.reason);
  },
};

/**
 * The results of the calls of `comptime` in a macro of another file, where they can be had before it is inlined.
 * What they use need not be within reach of the expanded file.
 */
export function computeAhead(macro: TS.Node, env: Env): Substitutions {
  const { module, kit, rewriter } = env;
  const results: Substitutions = new Map();
  const isComptime = (node: TS.Node): node is TS.CallExpression =>
    kit.ts.isCallExpression(node) && isBuiltin(module.meaningOf(node.expression), "comptime");
  const visit = (node: TS.Node): void => {
    if (!isComptime(node)) return void kit.ts.forEachChild(node, visit);
    const { outcome } = compute(node, env);
    if (outcome.kind === "data") results.set(node, valueOf(outcome.data, kit));
    else if (outcome.kind !== "refused") rewriter.report.error(placeOf(node, env), problemOf(outcome, WHO)!);
  };
  if (module.hasMention(macro)) visit(macro);
  return results;
}

function valueOf(data: Data, kit: Kit): Value {
  const primitive = primitiveOf(data);
  if (primitive) return kit.literal(primitive.value);
  return new Code(kit, () => literalFor(kit, data), {
    type: (data as readonly unknown[])[0] === "array" ? "array" : undefined,
  });
}

/** `unsure` has the names that it read, and that may not be made yet when the call is reached. */
function compute(call: TS.CallExpression, env: Env): { outcome: Outcome; unsure: Reference[] } {
  const { module } = env;
  const { ts, bindings, lifetimes } = module;
  const [fn] = call.arguments;
  const isPlain = call.arguments.length === 1 && (isFunctionLiteral(ts, unwrap(ts, fn)) || pathOf(ts, fn));
  if (!isPlain)
    return { outcome: { kind: "refused", reason: "it needs one function, written in place or named" }, unsure: [] };

  const here = bindings.references.get(pathOf(ts, call.expression)!.root)!;
  const isUnsure = (binding: Binding): boolean =>
    ["const", "let", "class"].includes(binding.kind) &&
    [...bindings.lookUp(binding.name, here.scope)].includes(binding) &&
    !lifetimes.isInitialised({ ...here, binding });
  const isTooEarly = (binding: Binding): boolean =>
    isUnsure(binding) && binding.order > here.order && !isCaptured({ ...here, binding });
  const units = new Units({ node: fn, env }, isTooEarly);
  const outcome = env.rewriter.computer.run(units, { goal: "result" });
  const read = new Set(outcome.kind === "data" ? outcome.read.map((position) => units.list[position].binding) : []);
  const unsure = freeReferences(fn, module).filter(
    ({ binding }) =>
      binding && module.file.fileName === env.kit.file.fileName && read.delete(binding) && isUnsure(binding),
  );
  return { outcome, unsure };
}

/** Whether the code that led here is being written out as a macro's own function. */
function isInDefinition(node: TS.Node, env: Env): boolean {
  const { name, module } = env.place.callers[0] ?? { name: node, module: env.module };
  const isDefinition = (around: TS.Node): boolean =>
    module.ts.isCallExpression(around) && isBuiltin(module.meaningOf(around.expression), "defineMacro");
  return module.bindings.ancestor(name, isDefinition) !== undefined;
}
