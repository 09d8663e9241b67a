// Threads whose elements are handed to them: by a fused pipeline, whose code may stand only once, or by a monitor's
// user. The clauses become the cases of a switch, which is left whenever one needs an element:
//
//     while (true) {
//       switch (step) { case 0: if (isWaiting) break; …; step = 1; case 1: … }
//       ‹fetch an element›
//     }
import type { Block, Fill } from "../../code/block.js";
import { Code, type Value, type Variable } from "../../code/value.js";
import { Tuple } from "../../code/virtual.js";
import { pullOne } from "../pulling.js";
import type { Puller } from "../stream.js";
import { buffersIn, historyIn, peeking, type Rest } from "./rest.js";

interface Switch extends Pick<Rest, "isStraight" | "rounds" | "resume"> {
  /** Leaves the switch, to come back to the same case. */
  readonly wait: Fill;
}

/** Without `fetch`, the code is left when it has to wait, and is run again when an element has come. */
function switchOn(step: Value, fetch?: Fill): Switch {
  const { kit } = step;
  const cases: Block[] = [];
  let wait: Fill;

  function write(block: Block, repeats: boolean, round: (block: Block, finish: Fill) => void, finish: Fill): void {
    cases.push(block.child());
    round(cases[0], finish);
    if (repeats) cases.at(-1)!.add`${step} = 0;`;
    else finish(cases.at(-1)!);
    const { factory } = kit;
    const clauses = cases.map((code, number) =>
      factory.createCaseClause(kit.literal(number).expression(), kit.statements`{ ${code}; }`),
    );
    block.push(factory.createSwitchStatement(step.expression(), factory.createCaseBlock(clauses)));
  }
  return {
    isStraight: false,
    wait: (block) => wait(block),
    rounds(block, repeats, round) {
      const whole = (body: Block, finish: Fill): void => {
        if (!fetch) return ((wait = finish), write(body, repeats, round, finish));
        body.exitable("feed", (feed, exit) => {
          wait = exit;
          write(feed, repeats, round, finish);
          if (repeats) feed.add`continue;`;
        });
        fetch(body);
      };
      if (fetch || repeats) block.loop("thread", whole);
      else block.exitable("thread", whole);
    },
    resume(block) {
      if (block.isUntouched) return block;
      block.add`${step} = ${cases.length};`;
      cases.push(block.child());
      return cases.at(-1)!;
    },
  };
}

/** Hands the next element to `store`, or else runs `end`. */
export function fetchFrom(puller: Puller, block: Block, store: (block: Block, x: Value) => void, end: Fill): void {
  block.exitable("fetch", (inner, exit) =>
    store(inner, Tuple.spend(pullOne(puller, inner, (ended) => (end(ended), exit(ended))))),
  );
}

/** Sees one element at a time, and keeps its state in variables. */
export function pulledRest(puller: Puller, setup: Block): Rest {
  const { kit } = setup;
  const variables = setup.slot();
  const step = variables.variable("step", 0);
  const next = variables.variable("next");
  const isWaiting = variables.variable("isWaiting", kit.literal(true));
  const isEnded = variables.variable("isEnded", kit.literal(false));
  let consumed: Variable | undefined;
  const position = (): Variable => (consumed ??= variables.variable("consumed", 0));
  const cases = switchOn(step, (block) => {
    fetchFrom(
      puller,
      block,
      (inner, x) => inner.assign(next, x),
      (ended) => ended.assign(isEnded, true),
    );
    block.assign(isWaiting, false);
  });
  return {
    ...cases,
    buffer: buffersIn(variables),
    has: (block) => (block.when(isWaiting, cases.wait), kit.not(isEnded)),
    peek: () => next.expression(),
    skip: (block) => block.add`${isWaiting} = true; ${position()}++;`,
    position: () => position().expression(),
    keep(block, what, value) {
      const variable = variables.variable(what);
      block.assign(variable, value);
      variable.type = kit.value(value).type;
      return variable;
    },
  };
}

/** Keeps its elements and its state in `run`, one of the runtime's `Run`s. */
export function runRest(run: Value, fetch?: Fill): Rest {
  const { kit } = run;
  const cases = switchOn(new Code(kit, () => kit.expression`${run}.step`), fetch);
  return {
    ...cases,
    ...peeking(run),
    history: historyIn(run),
    has: (block) => (block.when(kit.expression`${run}.isWaiting`, cases.wait), kit.expression`${run}.has()`),
    keep(block, what, value) {
      const field = new Code(kit, () => kit.member(run, what), { type: kit.value(value).type, hint: what });
      block.add`${field} = ${value};`;
      return field;
    },
  };
}

/** Pulls into a `Run`, for a thread that looks back. */
export function bufferedRest(puller: Puller, setup: Block): Rest {
  const run = setup.constant("run", setup.kit.expression`new sm.Run()`);
  return runRest(run, (block) =>
    fetchFrom(
      puller,
      block,
      (inner, x) => inner.add`${run}.append(${x});`,
      (ended) => ended.add`${run}.isEnded = true;`,
    ),
  );
}
