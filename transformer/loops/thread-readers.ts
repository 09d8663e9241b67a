// Three ways for a thread to read its stream: by index, through the runtime's reader, and from a fused pipeline.
import type TS from "typescript";
import type { Block, Fill } from "../code/block.js";
import type { Value, Variable } from "../code/value.js";
import { Tuple } from "../code/virtual.js";
import { begin, LazyStream } from "./lazy.js";
import { doubled, guarded, indexTests, pullOne, withPuller } from "./pulling.js";
import { collection } from "./sources.js";
import type { Puller } from "./stream.js";
import { runClauses, type Clause, type Rest } from "./thread.js";

/** Runs a thread over the stable value `source`, and gives its answer. */
export function runThread(source: Value, clauses: readonly Clause[], block: Block, isAsync: boolean): Value {
  const { kit } = block;
  const ok = block.variable("ok", kit.constant(true));
  const takers = clauses.filter((clause) => clause.kind === "taker");
  // Each question to an async reader is an await; the machine needs only one for each element.
  const recipe = LazyStream.recipeOf(source, isAsync) ?? (isAsync ? collection(source, true) : undefined);
  const stream = takers.length === 0 ? recipe : undefined;
  const byReader: Fill = (outer) => {
    const Reader = kit.member(kit.expression`sm`, isAsync ? "AsyncReader" : takers.length > 0 ? "Reader" : "Peeker");
    const reader = outer.constant("rest", kit.expression`new ${Reader}(${source})`);
    guarded(outer, [reader], isAsync, true, (inner) => runClauses(clauses, readerRest(reader, isAsync), inner, ok));
  };

  if (stream) {
    begin(stream, block);
    withPuller(stream, block, (inner, puller) => runClauses(clauses, machineRest(puller, inner), inner, ok));
  } else if (isAsync || source instanceof LazyStream || takers.some(({ mayBeCount }) => !mayBeCount)) {
    byReader(block);
  } else {
    const tests = [
      ...indexTests(kit, [source]),
      ...takers.map(({ taker }) => kit.expression`typeof ${taker} === "number"`),
    ];
    doubled(block, tests, (inner) => runClauses(clauses, indexedRest(source, inner), inner, ok), byReader);
  }
  return ok.finish("boolean");
}

/** For readers that can be asked for an element at any point, so that the clauses follow one another. */
const straight: Pick<Rest, "isStraight" | "rounds" | "resume" | "keep"> = {
  isStraight: true,
  rounds: (block, repeats, round) => (repeats ? block.loop("thread", round) : block.exitable("thread", round)),
  resume: (block) => block,
  keep: (block, hint, value) => block.constant(hint, value),
};

function indexedRest(xs: Value, setup: Block): Rest {
  const { kit } = setup;
  const i = setup.variable("i", 0);
  return {
    ...straight,
    has: () => kit.comparison`${i} < ${xs}.length`,
    peek: () => kit.expression`${xs}[${i}]`,
    skip: (block) => block.add`${i}++;`,
    position: () => i.expression(),
    advance: (block, count) => block.add`${i} = Math.min(${i} + ${count}, ${xs}.length);`,
    takeFew(block, count) {
      const elements = Array.from({ length: count }, (_x, k) =>
        k === 0 ? kit.expression`${xs}[${i}]` : kit.expression`${xs}[${i} + ${k}]`,
      );
      const items = block.constant(
        "prefix",
        kit.expression`${i} + ${count} <= ${xs}.length ? [${elements}] : sm.remainder(${xs}, ${i})`,
      );
      block.add`${i} += ${items}.length;`;
      return items.finish("array");
    },
  };
}

function readerRest(reader: Variable, isAsync: boolean): Rest {
  const { kit } = reader;
  const awaited = (call: TS.Expression): TS.Expression => (isAsync ? kit.expression`await ${call}` : call);
  return {
    ...straight,
    has: () => awaited(kit.expression`${reader}.has()`),
    peek: () => kit.expression`${reader}.peek()`,
    skip: (block) => block.add`${reader}.skip();`,
    position: () => kit.expression`${reader}.position`,
    take: (taker) => awaited(kit.expression`${reader}.take(${taker})`),
  };
}

/**
 * The pipeline's code may stand only once, so the clauses become the cases of a switch, which is left
 * whenever one needs an element:
 *
 *     while (true) {
 *       switch (state) { case 0: if (isWaiting) break; …; state = 1; case 1: … }
 *       ‹pull into next›
 *     }
 */
function machineRest(puller: Puller, setup: Block): Rest {
  const { kit } = setup;
  const variables = setup.slot();
  const state = variables.variable("state", 0);
  const next = variables.variable("next");
  const isWaiting = variables.variable("isWaiting", kit.constant(true));
  const isEnded = variables.variable("isEnded", kit.constant(false));
  let consumed: Variable | undefined;
  const position = (): Variable => (consumed ??= variables.variable("consumed", 0));
  const cases: Block[] = [];
  let fetch: Fill;

  const pull = (block: Block): void => {
    block.exitable("fetch", (inner, exit) =>
      inner.assign(next, Tuple.spend(pullOne(puller, inner, (ended) => exit(ended.assign(isEnded, true))))),
    );
    block.add`${isWaiting} = false;`;
  };
  return {
    isStraight: false,
    rounds: (block, repeats, round) =>
      block.loop("thread", (body, finish) => {
        body.exitable("feed", (feed, exit) => {
          fetch = exit;
          cases.push(feed.child());
          round(cases[0], finish);
          if (repeats) cases.at(-1)!.assign(state, 0);
          else finish(cases.at(-1)!);
          const { factory } = kit;
          const clauses = cases.map((code, number) =>
            factory.createCaseClause(kit.constant(number).expression(), kit.statements`{ ${code}; }`),
          );
          feed.push(factory.createSwitchStatement(state.expression(), factory.createCaseBlock(clauses)));
          if (repeats) feed.add`continue;`;
        });
        pull(body);
      }),
    resume(block) {
      if (block.isUntouched) return block;
      block.assign(state, cases.length);
      cases.push(block.child());
      return cases.at(-1)!;
    },
    has: (block) => (block.when(isWaiting, fetch), kit.not(isEnded)),
    peek: () => next.expression(),
    skip: (block) => block.add`${isWaiting} = true; ${position()}++;`,
    position: () => position().expression(),
    keep(block, hint, value) {
      const variable = variables.variable(hint);
      block.assign(variable, value);
      variable.type = kit.value(value).type;
      return variable;
    },
  };
}
