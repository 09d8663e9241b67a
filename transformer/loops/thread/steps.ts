// Prints the automaton that the runtime's interpreter runs, over any way of reading the rest of the stream.
import type TS from "typescript";
import { makesPrefix, type Step } from "../../../runtime/threads/automaton.js";
import type { Block, Fill } from "../../code/block.js";
import type { Value } from "../../code/value.js";
import { greatest, guardsOf, type Clause, type Need, type Prefix, type Thread } from "./clause.js";
import { matchPrefix } from "./match.js";
import { emptyPrefix, withItems } from "./prefix.js";
import type { Rest } from "./rest.js";
import { takePrefix } from "./takes.js";
import type { Verdict } from "./verdict.js";

export function printSteps({ steps, repeats }: Thread, given: Rest, outer: Block, verdict: Verdict): void {
  const { kit } = outer;
  // To explain a failure, each prefix is kept in sight from its start, whatever its guards need.
  const rest = verdict.explains
    ? { ...given, history: { ...given.history!, retain: undefined, release: undefined } }
    : given;
  const checksProgress = steps.at(-1)!.kind === "repeat" && !steps.some(alwaysProgresses);
  rest.rounds(outer, repeats, (first, finish) => {
    let block = first;
    const roundStart = checksProgress ? rest.keep(block, "roundStart", rest.position()) : undefined;
    let prefix = emptyPrefix(rest, block);
    if (seersFrom(steps, 0).some(({ clause }) => clause.kind === "guard" && clause.need !== 0)) {
      prefix = withItems(prefix, rest.keep(block, "prefix", kit.expression`[]`));
    }
    const failWith = (failed: Block, failure: () => TS.Expression): void => {
      verdict.fail(failed, failure, rest);
      finish(failed);
    };

    function letGo(): void {
      prefix.close?.();
      if (prefix.isRetained) rest.history?.release?.(block);
    }

    steps.forEach((step, number) => {
      const { kind, clause, position } = step;
      const stop: Fill = (stopped) =>
        step.reason ? failWith(stopped, () => failureAt(step, prefix)) : (verdict.pass?.(stopped), finish(stopped));
      if (kind !== "guard" && kind !== "repeat") block = rest.resume(block);
      if (steps[number - 1]?.position !== position) clause.mark(block);
      if (verdict.explains && makesPrefix(kind)) given.history!.retain?.(block);
      if (makesPrefix(kind)) letGo();

      if (kind === "more") {
        if (!isNeedless(steps, number, checksProgress)) block.when(kit.not(rest.has(block)), stop);
      } else if (clause.kind === "pattern") {
        [block, prefix] = matchPrefix(
          clause.machine,
          rest,
          block,
          needOf(steps, number, rest, verdict),
          verdict,
          (failed, start, expected) => failWith(failed, () => mismatchAt(step, start(), expected(), rest)),
        );
      } else if (clause.kind === "count" || clause.kind === "while" || clause.kind === "taker") {
        [block, prefix] = takePrefix(clause, rest, block, needOf(steps, number, rest, verdict));
      } else if (clause.kind === "guard") {
        clause.check(block, prefix, stop);
      } else if (kind === "end") {
        block.when(rest.has(block), stop);
      } else if (roundStart) {
        block.when(kit.expression`${rest.position()} === ${roundStart}`, stop);
      }
    });
    if (repeats) letGo();
    else prefix.close?.();
    if (!repeats) verdict.pass?.(block);
  });
}

/** What is asked of the prefix that step `number` makes. */
function needOf(steps: Thread["steps"], number: number, { isStraight }: Rest, { explains }: Verdict): Need {
  const step = steps[number];
  // The user's code may change an array that is read in place, and a failure shows the prefix as it was taken.
  const mayDiffer = step.kind === "while" || step.kind === "taker" || guardsOf(step).some(({ isBlind }) => !isBlind);
  const isShown = explains && isStraight && mayDiffer && seersFrom(steps, number + 1).some(showsElements);
  return greatest([...guardsOf(step).map(({ need }) => need), isShown ? Infinity : 0]);
}

function failureAt({ reason, position }: Step<Clause>, { start, shown }: Prefix): TS.Expression {
  return start().kit
    .expression`{ ok: false, reason: ${reason!}, clause: ${position}, index: ${start()}, prefix: ${shown()} }`;
}

function mismatchAt({ position }: Step<Clause>, start: Value, expected: TS.Expression, rest: Rest): TS.Expression {
  const { kit } = start;
  const prefix = rest.history!.slice(start, kit.expression`${rest.position()} + 1`);
  return kit.expression`{
    ok: false, reason: "pattern", clause: ${position}, index: ${start}, prefix: ${prefix}, at: ${rest.position()},
    expected: ${expected}
  }`;
}

/** The steps from `number` up to the next that makes a prefix. */
function seersFrom(steps: Thread["steps"], number: number): Step<Clause>[] {
  const next = steps.findIndex(({ kind }, at) => at >= number && makesPrefix(kind));
  return steps.slice(number, next < 0 ? undefined : next);
}

/** Whether it can fail on a prefix that is not empty. */
const showsElements = ({ kind, clause, reason }: Step<Clause>): boolean =>
  reason !== undefined && kind !== "repeat" && !(clause.kind === "guard" && clause.provesProgress);

/** A `takeWhile` that ends a round need not be told that the stream has ended, if nothing could then fail. */
function isNeedless(steps: Thread["steps"], number: number, checksProgress: boolean): boolean {
  const [more, take, next] = steps.slice(number) as (Step<Clause> | undefined)[];
  if (more!.reason || take?.kind !== "while") return false;
  return !next || (next.kind === "repeat" && !checksProgress && steps[0].kind === "more" && !steps[0].reason);
}

/** A guard that holds the prefix could lengthen it, so only a bare length is proof. */
function alwaysProgresses(step: Step<Clause>): boolean {
  const { kind, clause } = step;
  if (kind === "count" && clause.kind === "count" && clause.count.constant?.value) return true;
  if (kind === "pattern" && clause.kind === "pattern" && !clause.machine.mayMatchNothing) return true;
  const guards = guardsOf(step);
  return guards.every(({ need }) => need !== "array") && guards.some(({ provesProgress }) => provesProgress);
}
