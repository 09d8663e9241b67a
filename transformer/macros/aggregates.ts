// aggregate and aggregateBy: finds the fold of each collector that they are given.
import type TS from "typescript";
import type { Value } from "../code/value.js";
import { badArgument, uncalledOperator } from "../diagnostics.js";
import { aggregate, aggregateBy, gathering, objectOf, unknownFold } from "../loops/aggregates.js";
import { Callback } from "../loops/callback.js";
import type { Fold } from "../loops/fold.js";
import { Closure } from "../rewrite/closure.js";
import { constantOf } from "../rewrite/names.js";
import { unwrap, type Compiler } from "../syntax/nodes.js";
import type { Call } from "./call.js";
import { check, type Operands } from "./operands.js";
import { collectorRecipe, foldOf } from "./recipes.js";
import { StepValue } from "./step.js";

type MakesStep = (name: string) => boolean;

function partOf(part: Value, node: TS.Expression | undefined, call: Call, makesStep: MakesStep): Fold {
  const meaning = node && call.env.module.meaningOf(node);
  if (meaning?.kind === "builtin" && makesStep(meaning.name)) call.error(node, uncalledOperator(meaning.name));
  const known = foldOf(part, call.isAsync);
  if (known) return known;
  if (!(part instanceof Closure)) return unknownFold(part, call.isAsync);
  call.note(`a function in ${call.name} is no collector of ours, so its elements are kept in an array`);
  return gathering(new Callback(part, call.isAsync));
}

export function aggregateByFold(o: Operands, makesStep: MakesStep): Fold {
  const key = o.callback(0);
  return aggregateBy(key, partOf(o.function(1), o.call.args[1], o.call, makesStep), o.isAsync);
}

/** The properties of an object literal, if they come to just these, in this order. */
function plainProperties(ts: Compiler, literal: TS.Expression): [string, TS.Expression][] | undefined {
  if (!ts.isObjectLiteralExpression(literal)) return undefined;
  const found = literal.properties.flatMap((property): [string, TS.Expression][] => {
    if (ts.isShorthandPropertyAssignment(property)) return [[property.name.text, property.name]];
    if (!ts.isPropertyAssignment(property)) return [];
    const { name, initializer } = property;
    return ts.isIdentifier(name) || ts.isStringLiteral(name) ? [[name.text, initializer]] : [];
  });
  const names = Object.keys(Object.fromEntries(found));
  const isPlain =
    names.length === literal.properties.length &&
    names.every((name, i) => name === found[i][0] && name !== "__proto__");
  return isPlain ? found : undefined;
}

export function aggregateStep(call: Call, makesStep: MakesStep): StepValue {
  const { kit, block, env, isAsync } = call;
  const properties = call.args.length === 1 ? plainProperties(kit.ts, unwrap(kit.ts, call.args[0])) : undefined;
  if (!properties) {
    call.note("aggregate's collectors are called, not inlined; write them as `name: collector` in an object literal");
    const args = call.args.map((_node, position) => call.argument(position));
    const collector = block.constant("collector", call.rebuild(args));
    return new StepValue(kit, collectorRecipe(isAsync, unknownFold(collector, isAsync)), () => collector.expression());
  }
  const parts = properties.map(
    ([name, node]) => [name, env.evaluate(node, block.at(node), "value").keepForGood(block, "collector")] as const,
  );
  const folds = parts.map(([name, part], position) => {
    const node = properties[position][1];
    const onFault = (message: string): void => void (constantOf(node, env) && call.error(node, badArgument(message)));
    if (part.type !== "function") {
      check(block.at(node), "checkFunction", [part, kit.literal(`aggregate's ${name}`)], undefined, onFault);
    }
    return [name, partOf(part, node, call, makesStep)] as const;
  });
  return new StepValue(kit, collectorRecipe(isAsync, aggregate(folds, isAsync)), () =>
    call.rebuild([objectOf(kit, parts)]),
  );
}
