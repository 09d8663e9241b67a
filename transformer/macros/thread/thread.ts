// What every macro that holds a thread does first: evaluates the clauses, and settles what kind each is.
import type TS from "typescript";
import { automatonOf } from "../../../runtime/threads/automaton.js";
import type { Block } from "../../code/block.js";
import type { Value } from "../../code/value.js";
import { Virtual } from "../../code/virtual.js";
import { pushedTakeFunction } from "../../diagnostics.js";
import { allOf } from "../../loops/pulling.js";
import type { Clause, Thread } from "../../loops/thread/clause.js";
import { drawThread, type Caption } from "../../loops/thread/diagram.js";
import type { Call } from "../call.js";
import { clauseOf, takeOf, type Reading } from "./clauses.js";
import { declaredValueOf, repeatableDefinition, replay } from "./held.js";
import { NAMED, outline, type WrittenClause } from "./outline.js";
import { importedPattern, PatternValue } from "./pattern.js";
import { oneLineTextOf } from "./tests.js";

export interface Form {
  /** Evaluates the argument before the clauses, if there is one. */
  readonly head?: (call: Call) => Value;
  /** Reports a misuse in that argument, and says whether there is one. */
  readonly isMisused?: (call: Call) => boolean;
  /** Its elements are pushed. */
  readonly isPushed?: boolean;
  compile(call: Call, thread: Thread, block: Block, head: Value): Value;
}

const isNamed = (form: WrittenClause["form"]): boolean => NAMED.some((name) => name === form);

export function expandThread(call: Call, form: Form): Value | undefined {
  const { kit, block, env, args } = call;
  const written = form.isMisused?.(call) ? undefined : outline(call, form.head !== undefined);
  if (!written) return undefined;
  const given: (Value | undefined)[] = [form.head?.(call)];
  const values = written.map((clause, position) => {
    if (clause.argument === undefined) return undefined;
    const [value, known] = evaluateClause(clause, position, call);
    given[clause.argument] = value;
    return known ?? value;
  });
  const interpret = (): TS.Expression =>
    call.rebuild(args.map((node, position) => given[position] ?? env.rewrite(node)));
  block.at(call.node);

  const readings = guessKinds(written, values);
  if (written.at(-1)!.form === "repeat" && !readings.some(({ kind }) => kind === "take" || kind === "pattern")) {
    call.leave("which of its clauses is the take is known only at run time");
    return kit.value(interpret());
  }

  // If a clause proves to be of another kind than was guessed, the interpreter takes over.
  const guesses = readings.flatMap(({ kind, value, isGuess }) =>
    !isGuess ? [] : kind === "guard" ? kit.expression`sm.isGuard(${value!})` : kit.expression`sm.matcherOf(${value!})`,
  );
  const mayFallBack = guesses.length > 0 || (form.isPushed && readings.some((reading) => mayBeFunction(reading)));
  const fallback = mayFallBack ? interpret() : undefined;
  const compiled = fallback ? block.child() : block;
  const clauses = readings.map((reading, position): Clause => {
    const clause = clauseOf(reading, position, call, compiled);
    if (!form.isPushed || clause.kind !== "taker") return clause;
    if (clause.mayBeCount) guesses.push(kit.expression`typeof ${clause.taker} === "number"`);
    else call.error(args[reading.argument!], pushedTakeFunction(call.name));
    return { kind: "count", count: clause.taker, mark: clause.mark };
  });
  const thread = automatonOf(clauses);
  env.rewriter.report.draw(call.node, () =>
    drawThread(
      thread,
      readings.map((reading) => captionOf(reading, call)),
    ),
  );
  const value = form.compile(call, thread, compiled, given[0]!);
  if (!fallback) return value;

  const result = block.variable("result");
  compiled.assign(result, value);
  block.fork(allOf(kit, guesses), compiled, (other) => other.assign(result, fallback));
  return result.finish(value.type === "function" ? "function" : undefined);
}

/** Gives its value, if that is needed, and what its definition says, if it is the name of a constant. */
function evaluateClause({ form, argument }: WrittenClause, position: number, call: Call): [Value | undefined, Value?] {
  const { env, block } = call;
  const node = call.args[argument!];
  const isKeyword = isNamed(form);
  const isHeld = declaredValueOf(node, env) !== undefined;
  if (isKeyword && !isHeld) return [undefined];
  const definition = isKeyword || form === "unknown" ? undefined : repeatableDefinition(node, env);
  if (!isKeyword && !definition) {
    const value = call.argument(argument!, "clause");
    const pattern = form === "unknown" ? importedPattern(node, value, call) : undefined;
    return [value, pattern?.isPredicate ? undefined : pattern];
  }

  const name = env.evaluate(node, block.at(node), "value");
  if (name instanceof Virtual || name.type === "function") return [name.keepForGood(block, "clause")];
  // Before its declaration, a constant throws or, as a property of `exports`, is `undefined`.
  if (!name.lastsForGood && form !== "taker") block.add`sm.checkClause(${name}, ${position});`;
  else name.discard(block);
  name.lastsForGood = name.lastsForNow = true;
  return [name, definition && replay(call, (scratch) => env.evaluate(definition, scratch, "value"))];
}

const captionOf = ({ form, argument, value }: Reading, { args, env }: Call): Caption => ({
  text: argument === undefined ? form : oneLineTextOf(args[argument], env),
  tree: value instanceof PatternValue ? value.tree : undefined,
});

const mayBeFunction = ({ kind, value }: Reading): boolean => {
  const take = takeOf(value);
  return (
    kind === "take" &&
    (!take || ("argument" in take && take.argument.type !== "number" && take.argument.type !== "function"))
  );
};

/** A clause of unknown kind is most likely a guard if it follows what is known to make a prefix, and else a pattern. */
function guessKinds(written: readonly WrittenClause[], values: readonly (Value | undefined)[]): Reading[] {
  let hasPrefix = false;
  return written.map((clause, position): Reading => {
    const { form } = clause;
    const value = values[position];
    const isTake = form === "take" || form === "taker" || takeOf(value) !== undefined;
    const isPattern = form === "pattern" || value instanceof PatternValue;
    const isGuess = !isTake && !isPattern && !isNamed(form) && value!.type !== "function";
    const kind = isTake ? "take" : isPattern || (isGuess && !hasPrefix && form !== "guard") ? "pattern" : "guard";
    hasPrefix ||= isTake || isPattern;
    return { ...clause, kind, value, isGuess };
  });
}
