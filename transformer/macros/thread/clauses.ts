// From the value of each clause to the loop's clause.
import type TS from "typescript";
import type { Block } from "../../code/block.js";
import type { Value } from "../../code/value.js";
import { badArgument } from "../../diagnostics.js";
import { Callback } from "../../loops/callback.js";
import { elementsOf } from "../../loops/lazy.js";
import { bitsMachine } from "../../loops/thread/bits.js";
import type { Clause, Guard } from "../../loops/thread/clause.js";
import { determinise } from "../../loops/thread/determinise.js";
import { matcherMachine, type Machine } from "../../loops/thread/machine.js";
import { tableMachine } from "../../loops/thread/table.js";
import { Closure } from "../../rewrite/closure.js";
import { constantOf, functionNamed } from "../../rewrite/names.js";
import { unwrap } from "../../syntax/nodes.js";
import type { Call } from "../call.js";
import { check } from "../operands.js";
import { Step } from "../step.js";
import { moveObstacle } from "../user/hygiene.js";
import type { Written } from "./outline.js";
import { PatternValue } from "./pattern.js";

export const takeOf = (value: Value | undefined): Step["recipe"]["take"] =>
  value instanceof Step ? value.recipe.take : undefined;

/** A clause, once it has been evaluated. Keywords count as guards. */
export interface Reading extends Written {
  readonly kind: "take" | "pattern" | "guard";
  /** Its kind will be known only at run time. */
  readonly isGuess: boolean;
  /** Absent for a keyword. */
  readonly value: Value | undefined;
}

/** `context` is where the thread's code will stand. */
export function clauseOf({ form, kind, argument, value }: Reading, position: number, call: Call, context: Block): Clause {
  const mark = argument === undefined ? (block: Block): void => void block.at(call.node) : call.marker(argument);
  if (form === "end" || form === "more" || form === "repeat") return { kind: form, mark };
  if (form === "nonEmpty" || form === "isEmpty") return { ...emptinessGuard(form === "isEmpty"), mark };
  if (kind === "pattern") return { kind, machine: machineOf(value!, position, call, context), mark };

  const take = takeOf(value);
  if (take && "test" in take) return { kind: "while", test: new Callback(take.test, call.isAsync), mark };
  if (kind === "take") {
    const taker = take?.argument ?? checkedTaker(value!, call.args[argument!], call);
    if (taker.type === "number") return { kind: "count", count: taker, mark };
    return { kind: "taker", taker, mayBeCount: taker.type !== "function", mark };
  }
  const every = value instanceof Step && value.recipe.isAsync === call.isAsync ? value.recipe.every : undefined;
  if (every) return { ...everyGuard(every), mark };
  return { ...guard(lookedInto(value!, call.args[argument!], call), position, call.isAsync, context), mark };
}

function machineOf(pattern: Value, position: number, call: Call, block: Block): Machine {
  const { kit, isAsync } = call;
  const tree = pattern instanceof PatternValue ? pattern.tree : undefined;
  const rows = tree && determinise(tree);
  const machine = rows ? tableMachine(kit, rows, isAsync) : tree && bitsMachine(kit, tree, isAsync);
  if (machine) return machine;
  call.note(
    tree
      ? `the pattern at position ${position} is too long to print, so its tests are called; count in a guard, not in many`
      : `the clause at position ${position} is known only at run time, so its tests are called; write it in this file`,
  );
  return matcherMachine(block.constant("matcher", kit.expression`sm.matcherOf(${pattern})`), isAsync);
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
