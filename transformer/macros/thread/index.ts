// streamThread and its kin: one loop over the stream, with the clauses in a row.
//
//     streamThread(xs, takeWhile((x) => x > 0), nonEmpty, end)
//
//     let ok = true, i = 0;
//     if (i < xs.length) {
//       while (i < xs.length && xs[i] > 0) i++;
//       if (i === 0 || i < xs.length) ok = false;
//     }
import type { Block } from "../../code/block.js";
import { Variable, type Value } from "../../code/value.js";
import { Pending } from "../../code/virtual.js";
import { monitorOf, runThread } from "../../loops/thread/run.js";
import { assertion, explanation, whetherItPasses, type Answer } from "../../loops/thread/verdict.js";
import type { Macro } from "../call.js";
import { PATTERNS } from "./pattern.js";
import { expandThread, type Form } from "./thread.js";
import { violations } from "./violations.js";

const macro = (form: Form, traits?: Omit<Macro, "expand">): Macro => ({
  ...traits,
  expand: (call) => expandThread(call, form),
});

const reading = (answer: Answer): Form => ({
  head: (call) => call.argument(0, "source"),
  compile({ isAsync }, thread, block, source) {
    const run = (inner: Block): Value => runThread(source, thread, inner, isAsync, answer);
    return isAsync ? new Pending(block, run) : run(block);
  },
});

const lambda: Form = {
  compile({ kit, isAsync }, thread, block) {
    const xs = new Variable(kit, "xs", { lastsForGood: true });
    const body = block.child((inner) => inner.return(runThread(xs, thread, inner, isAsync, whetherItPasses)));
    return isAsync ? kit.code`async (${xs}) => { ${body}; }` : kit.code`(${xs}) => { ${body}; }`;
  },
};

export const THREADS: Record<string, Macro> = {
  ...PATTERNS,
  streamThread: macro(reading(whetherItPasses), { isTag: true }),
  lambdaStreamThread: macro(lambda, { isTag: true }),
  explainStreamThread: macro(reading(explanation)),
  assertStreamThread: macro(reading(assertion)),
  monitor: macro({ isPushed: true, compile: ({ isAsync }, thread, block) => monitorOf(thread, block, isAsync) }),
  violations: macro(violations),
};
