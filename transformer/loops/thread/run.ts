// Chooses how a thread reads its stream: by index, from a fused pipeline, or through one of the runtime's readers.
import type { Block, Fill } from "../../code/block.js";
import { Variable, type Value } from "../../code/value.js";
import { begin, LazyStream } from "../lazy.js";
import { doubled, guarded, indexTests, withPuller } from "../pulling.js";
import { collection } from "../sources.js";
import type { Thread } from "./clause.js";
import { pushedForm } from "./pushed.js";
import { indexedRest, readerRest } from "./rest.js";
import { bufferedRest, pulledRest } from "./resumable.js";
import { printSteps } from "./steps.js";
import type { Answer, Verdict } from "./verdict.js";

/** Runs a thread over the stable value `source`, and gives its answer. */
export function runThread(source: Value, thread: Thread, block: Block, isAsync: boolean, answer: Answer): Value {
  const hasPattern = thread.steps.some(({ kind }) => kind === "pattern");
  return answer(block, (verdict) => read(source, thread, block, isAsync, verdict), hasPattern);
}

function read(source: Value, thread: Thread, block: Block, isAsync: boolean, verdict: Verdict): void {
  const { kit } = block;
  const clauses = [...new Set(thread.steps.map(({ clause }) => clause))];
  const takers = clauses.filter((clause) => clause.kind === "taker");
  const looksBack = verdict.explains || clauses.some((clause) => clause.kind === "pattern" && clause.machine.mayOvershoot);
  // Each question to an async reader is an await; a switch needs only one for each element.
  const recipe = LazyStream.recipeOf(source, isAsync) ?? (isAsync ? collection(source, true) : undefined);
  const byReader: Fill = (outer) => {
    const kind = isAsync ? "AsyncReader" : takers.length > 0 || looksBack ? "Reader" : "Peeker";
    const reader = outer.constant("rest", kit.expression`new ${kit.member(kit.expression`sm`, kind)}(${source})`);
    guarded(outer, [reader], isAsync, true, (inner) => printSteps(thread, readerRest(reader, kind), inner, verdict));
  };

  if (recipe && takers.length === 0) {
    begin(recipe, block);
    withPuller(recipe, block, (inner, puller) =>
      printSteps(thread, (looksBack ? bufferedRest : pulledRest)(puller, inner), inner, verdict),
    );
  } else if (isAsync || source instanceof LazyStream || takers.some(({ mayBeCount }) => !mayBeCount)) {
    byReader(block);
  } else {
    const tests = [...indexTests(kit, [source]), ...takers.map(({ taker }) => kit.expression`typeof ${taker} === "number"`)];
    doubled(block, tests, (inner) => printSteps(thread, indexedRest(source, inner), inner, verdict), byReader);
  }
}

/** A monitor, whose function takes its `Run` as far as it can go. */
export function monitorOf(thread: Thread, block: Block, isAsync: boolean): Value {
  const { kit } = block;
  const run = new Variable(kit, "run", { isStable: true });
  const { holder, print } = pushedForm(kit, thread, false);
  const body = block.child((inner) => print(run, inner));
  return isAsync
    ? kit.code`sm.asyncMonitorOf(new ${holder}(), async (${run}) => { ${body}; })`
    : kit.code`sm.monitorOf(new ${holder}(), (${run}) => { ${body}; })`;
}
