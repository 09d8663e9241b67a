// From the value of each clause to the loop's clause.
import type TS from "typescript";
import type { Block } from "../../code/block.js";
import { Slice } from "../../code/slice.js";
import type { Value } from "../../code/value.js";
import { Loan } from "../../code/virtual.js";
import { badArgument } from "../../diagnostics.js";
import { Callback } from "../../loops/callback.js";
import { elementsOf } from "../../loops/lazy.js";
import { bitsMachine } from "../../loops/thread/bits.js";
import type { Chooser, Clause, Guard } from "../../loops/thread/clause.js";
import { determinise } from "../../loops/thread/determinise.js";
import { matcherMachine, type Machine } from "../../loops/thread/machine.js";
import { tableMachine } from "../../loops/thread/table.js";
import { isBuiltin } from "../../modules/meaning.js";
import { Closure } from "../../rewrite/closure.js";
import { constantOf, functionNamed } from "../../rewrite/names.js";
import { isLight, weightOf } from "../../rewrite/weight.js";
import { unwrap } from "../../syntax/nodes.js";
import type { Call } from "../call.js";
import { arrayForEach } from "../notes.js";
import { check } from "../operands.js";
import { StepValue } from "../step.js";
import { moveObstacle } from "../user/hygiene.js";
import { chooserOf } from "./chooser/index.js";
import { calleeOf, declaredValueOf, mayRecur } from "./held.js";
import type { WrittenClause } from "./outline.js";
import { PatternValue } from "./pattern.js";

export const takeOf = (value: Value | undefined): StepValue["recipe"]["take"] =>
  value instanceof StepValue ? value.recipe.take : undefined;

/** A clause, once it has been evaluated. Keywords count as guards. */
export interface Reading extends WrittenClause {
  readonly kind: "take" | "pattern" | "guard";
  /** Its kind will be known only at run time. */
  readonly isGuess: boolean;
  /** Absent for a keyword. */
  readonly value: Value | undefined;
}

/** `context` is where the thread's code will stand. */
export function clauseOf(
  { form, kind, argument, value }: Reading,
  position: number,
  call: Call,
  context: Block,
): Clause {
  const mark = argument === undefined ? (block: Block): void => void block.at(call.node) : call.marker(argument);
  if (form === "end" || form === "more" || form === "repeat") return { kind: form, mark };
  if (form === "nonEmpty" || form === "isEmpty") return { ...emptinessGuard(form === "isEmpty"), mark };
  if (kind === "pattern") return { kind, machine: machineOf(value!, position, call, context), mark };

  const take = takeOf(value);
  if (take && "test" in take) return { kind: "while", test: new Callback(take.test, call.isAsync), mark };
  if (kind === "take") {
    const taker = take?.argument ?? checkedTaker(value!, call.args[argument!], call);
    if (taker.type === "number") return { kind: "count", count: taker, mark };
    const mayBeCount = taker.type !== "function";
    const chooser = mayBeCount || call.isAsync ? undefined : inlined(call.args[argument!], position, call);
    return { kind: "taker", taker, mayBeCount, chooser, mark };
  }
  const every = value instanceof StepValue && value.recipe.isAsync === call.isAsync ? value.recipe.every : undefined;
  if (every) return { ...everyGuard(every), mark };
  return { ...guard(value!, call.args[argument!], position, call, context), mark };
}

function machineOf(pattern: Value, position: number, call: Call, block: Block): Machine {
  const { kit, isAsync } = call;
  const tree = pattern instanceof PatternValue ? pattern.tree : undefined;
  const rows = tree && determinise(tree);
  const machine = rows ? tableMachine(kit, rows, isAsync) : tree && bitsMachine(kit, tree, isAsync);
  if (machine) return machine;
  call.note(
    tree
      ? `the pattern at position ${position} is too long to print, so its tests are called; count in a guard`
      : `the clause at position ${position} is known only at run time: a pattern's tests are called, and ` +
          "anything else sends the thread to the interpreter; write it in this file",
  );
  return matcherMachine(block.constant("matcher", kit.expression`sm.matcherOf(${pattern})`), isAsync);
}

function inlined(clause: TS.Expression, position: number, call: Call): Chooser | undefined {
  const { kit, env } = call;
  const written = unwrap(kit.ts, declaredValueOf(clause, env) ?? clause);
  const isTake = isBuiltin(calleeOf(written, env), "take");
  const chooser = chooserOf(isTake ? (written as TS.CallExpression).arguments[0] : clause, clause, env);
  if (typeof chooser !== "string") return chooser;
  call.note(`the take function at position ${position} is called with a view, and not inlined, since ${chooser}`);
  return undefined;
}

function checkedTaker(value: Value, node: TS.Expression, call: Call): Value {
  if (value.type === "function") return value;
  const onFault = (message: string): void => call.error(node, badArgument(message));
  return check(call.block, "checkTaker", [value], "taker", constantOf(node, call.env) && onFault);
}

function emptinessGuard(passesIfEmpty: boolean): Guard {
  return {
    kind: "guard",
    need: 0,
    isBlind: true,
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
    need: Infinity,
    check: (block, { items }, fail) =>
      elementsOf(items!(block), block, false).run(block, (body, item) =>
        body.when(block.kit.not(test.on(body, item)), fail),
      ),
  };
}

function guard(given: Value, node: TS.Expression, position: number, call: Call, context: Block): Guard {
  const { kit, isAsync, env } = call;
  const name = unwrap(kit.ts, node);
  const definition = given.type === "function" && !(given instanceof Closure) ? functionNamed(name, env) : undefined;
  const isRead = given instanceof Closure ? given.onlyReads(0) : !!definition && env.escapes.onlyReads(definition, 0);
  // A named guard is inlined only if that saves the prefix array.
  const isMoved =
    isRead && definition && !mayRecur(definition, env) && !moveObstacle(definition, env.module, name, env);
  const value = isMoved && isLight(weightOf(definition, env)) ? new Closure(definition, env, given) : given;
  const closure =
    value instanceof Closure && !value.facts.usesContext && value.canInline(context, isAsync) ? value : undefined;
  const need = closure?.lengthReads() ? 0 : !isRead ? "array" : Math.max(closure?.reach() ?? Infinity, 1);
  if (need === "array") call.note(arrayForEach("prefix"));
  return {
    kind: "guard",
    need,
    isBlind: need === 0 && closure!.isClosed,
    check(block, prefix, fail) {
      const items = prefix.items?.(block);
      const result = items
        ? new Callback(value, isAsync).call(block, [items instanceof Slice ? new Loan(items) : items])
        : closure!.callOnLength(prefix.length(), block, isAsync);
      block.when(
        kit.not(result.type === "boolean" ? result : kit.expression`sm.verdict(${result}, ${position})`),
        fail,
      );
    },
  };
}
