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
  const machines = thread.steps.flatMap(({ kind, clause }) =>
    kind === "pattern" && clause.kind === kind ? clause.machine : [],
  );
  return answer(block, (verdict) => read(source, thread, block, isAsync, verdict), machines);
}

function read(source: Value, thread: Thread, block: Block, isAsync: boolean, verdict: Verdict): void {
  const { kit } = block;
  const clauses = [...new Set(thread.steps.map(({ clause }) => clause))];
  const takers = clauses.filter((clause) => clause.kind === "taker");
  const unknown = takers.filter(({ chooser }) => !chooser);
  const looksBack =
    verdict.explains || clauses.some((clause) => clause.kind === "pattern" && clause.machine.mayOvershoot);
  // Each question to an async reader is an await; a switch needs only one for each element.
  const recipe = LazyStream.recipeOf(source, isAsync) ?? (isAsync ? collection(source, true) : undefined);
  const byReader: Fill = (outer) => {
    const kind = isAsync ? "AsyncReader" : takers.length > 0 || looksBack ? "Reader" : "Peeker";
    const made = kit.expression`new ${kit.member(kit.expression`sm`, kind)}(${source})`;
    const reader = isAsync ? outer.constant("rest", made) : new Variable(kit, "rest", { lastsForGood: true });
    const print: Fill = (inner) => printSteps(thread, readerRest(reader, kind, inner), inner, verdict);
    if (isAsync) guarded(outer, [reader], isAsync, true, print);
    else outer.add`for (const ${reader} of sm.using(${made})) { ${outer.child(print)}; }`;
  };

  if (recipe && takers.length === 0) {
    begin(recipe, block);
    withPuller(recipe, block, (inner, puller) =>
      printSteps(thread, (looksBack ? bufferedRest : pulledRest)(puller, inner), inner, verdict),
    );
  } else if (isAsync || source instanceof LazyStream || unknown.some(({ mayBeCount }) => !mayBeCount)) {
    byReader(block);
  } else {
    // Telling whether a string can be read by index may take as long as reading it.
    const readsAll = thread.repeats && source.type !== "array";
    const tests = [
      ...(readsAll ? [kit.expression`sm.isIndexable(${source})`] : indexTests(kit, [source])),
      ...unknown.map(({ taker }) => kit.expression`typeof ${taker} === "number"`),
    ];
    doubled(block, tests, (inner) => printSteps(thread, indexedRest(source, inner), inner, verdict), byReader);
  }
}

/** A monitor, whose function takes its `Run` as far as it can go. */
export function monitorOf(thread: Thread, block: Block, isAsync: boolean): Value {
  const { kit } = block;
  const run = new Variable(kit, "run", { lastsForGood: true });
  const { holder, print } = pushedForm(kit, thread, false);
  const body = block.child((inner) => print(run, inner));
  return isAsync
    ? kit.code`sm.asyncMonitorOf(new ${holder}(), async (${run}) => { ${body}; })`
    : kit.code`sm.monitorOf(new ${holder}(), (${run}) => { ${body}; })`;
}
