// From the value of each clause to the loop's clause.
import type TS from "typescript";
import type { Block } from "../../code/block.js";
import type { Value } from "../../code/value.js";
import { badArgument } from "../../diagnostics.js";
import { Callback } from "../../loops/callback.js";
import { elementsOf } from "../../loops/lazy.js";
import type { Clause, Guard } from "../../loops/thread.js";
import { Closure } from "../../rewrite/closure.js";
import { constantOf, functionNamed } from "../../rewrite/names.js";
import { unwrap } from "../../syntax/nodes.js";
import type { Call } from "../call.js";
import { check } from "../operands.js";
import { Step } from "../step.js";
import { moveObstacle } from "../user/hygiene.js";
import type { Written } from "./outline.js";

export const takeOf = (value: Value | undefined): Step["recipe"]["take"] =>
  value instanceof Step ? value.recipe.take : undefined;

/** Whether a clause whose form is unknown has proved to be a guard. */
export const isKnownGuard = (value: Value): boolean => value.type === "function" && !takeOf(value);

/** Anything that is not a take or a keyword is taken for a guard. `value` is absent for a keyword. */
export function clauseOf(
  { form, argument }: Written,
  value: Value | undefined,
  position: number,
  call: Call,
  context: Block,
): Clause {
  const mark = argument === undefined ? (block: Block): void => void block.at(call.node) : call.marker(argument);
  if (form === "end" || form === "more" || form === "repeat") return { kind: form, mark };
  if (form === "nonEmpty" || form === "isEmpty") return { ...emptinessGuard(form === "isEmpty"), mark };

  const take = takeOf(value);
  if (take && "test" in take) return { kind: "while", test: new Callback(take.test, call.isAsync), mark };
  if (take || form === "taker") {
    const taker = take?.argument ?? checkedTaker(value!, call.args[argument!], call);
    if (taker.type === "number") return { kind: "count", count: taker, mark };
    return { kind: "taker", taker, mayBeCount: taker.type !== "function", mark };
  }
  const every = value instanceof Step && value.recipe.isAsync === call.isAsync ? value.recipe.every : undefined;
  if (every) return { ...everyGuard(every), mark };
  return { ...guard(lookedInto(value!, call.args[argument!], call), position, call.isAsync, context), mark };
}

function checkedTaker(value: Value, node: TS.Expression, call: Call): Value {
  if (value.type === "function") return value;
  const onFault = (message: string): void => call.error(node, badArgument(message));
  return check(call.block, "checkTaker", [value], "taker", constantOf(node, call.env) && onFault);
}

function emptinessGuard(passesIfEmpty: boolean): Guard {
  return {
    kind: "guard",
    needsItems: false,
    provesProgress: !passesIfEmpty,
    check(block, prefix, fail) {
      const fails = passesIfEmpty ? block.kit.not(prefix.isEmpty()) : prefix.isEmpty();
      if (fails.kind !== block.kit.ts.SyntaxKind.FalseKeyword) block.when(fails, fail);
    },
  };
}

function everyGuard(test: Callback): Guard {
  return {
    kind: "guard",
    needsItems: true,
    check: (block, { items }, fail) =>
      elementsOf(items!, block, false).run(block, (body, item) => body.when(block.kit.not(test.on(body, item)), fail)),
  };
}

/** A named guard is inlined only if that saves the prefix array. */
function lookedInto(value: Value, node: TS.Expression, { kit, env }: Call): Value {
  const name = unwrap(kit.ts, node);
  const definition = value.type === "function" ? functionNamed(name, env) : undefined;
  if (!definition || moveObstacle(definition, env.module, name, env)) return value;
  const closure = new Closure(definition, env, value);
  return closure.facts.isSmall && closure.lengthReads() ? closure : value;
}

function guard(value: Value, position: number, isAsync: boolean, context: Block): Guard {
  const needsItems = !(
    value instanceof Closure &&
    !value.facts.usesContext &&
    value.canInline(context, isAsync) &&
    value.lengthReads()
  );
  return {
    kind: "guard",
    needsItems,
    check(block, { items, length }, fail) {
      const result = items
        ? new Callback(value, isAsync).call(block, [items])
        : (value as Closure).callOnLength(length(), block, isAsync);
      const { kit } = block;
      block.when(
        kit.not(result.type === "boolean" ? result : kit.expression`sm.verdict(${result}, ${position})`),
        fail,
      );
    },
  };
}
