// How a thread gives its answer.
import type TS from "typescript";
import type { Block, Fill } from "../../code/block.js";
import { Variable, type Value } from "../../code/value.js";
import type { Machine } from "./machine.js";
import type { Rest } from "./rest.js";

export interface Verdict {
  /** A failure must say where it is, and on what prefix. */
  readonly explains: boolean;
  /** The runtime's `Trail`, if the furthest point that a pattern reached is wanted. */
  readonly trail?: {
    readonly value: Value;
    /** A function from a state to the labels that it expects. */
    finderOf(machine: Machine): Value;
  };
  /** Absent if success is the answer from the start. */
  readonly pass?: Fill;
  fail(block: Block, failure: () => TS.Expression, rest: Rest): void;
}

/** Declares what it needs in `block`, has `run` write the thread, and gives the result. */
export type Answer = (block: Block, run: (verdict: Verdict) => void, machines: readonly Machine[]) => Value;

export const whetherItPasses: Answer = (block, run) => {
  const ok = block.variable("ok", true);
  run({ explains: false, fail: (failed) => failed.assign(ok, false) });
  return ok.finish("boolean");
};

export const explanation: Answer = (block, run) => {
  const outcome = block.variable("outcome", block.kit.expression`{ ok: true }`);
  run({ explains: true, fail: (failed, failure) => failed.assign(outcome, failure()) });
  return outcome.finish("settled");
};

/** The error is thrown only once the stream is closed. */
export const assertion: Answer = (block, run, machines) => {
  const { kit } = block;
  const error = block.variable("error");
  // A pattern whose every match is complete stops short only where the thread fails.
  const trails = machines.every(({ isPrefixFree }) => isPrefixFree)
    ? []
    : [block.constant("trail", kit.expression`new sm.Trail()`)];
  const finders = (trails.length > 0 ? machines : []).map((machine) => {
    const state = new Variable(kit, "state");
    return block.constant("expectedIn", kit.expression`(${state}) => ${machine.expected(state)}`);
  });
  run({
    explains: true,
    trail: trails[0] && { value: trails[0], finderOf: (machine) => finders[machines.indexOf(machine)] },
    fail: (failed, failure, { history, position }) =>
      failed.assign(error, kit.expression`sm.threadError(${[failure(), history!.holder, position(), trails]})`),
  });
  block.add`if (${error}) throw ${error};`;
  return kit.literal(undefined);
};

/** For a `Run` that is put aside between elements, and so has no outcome at first. */
export const outcomeIn = (run: Value): Verdict => ({
  explains: true,
  pass: (block) => block.add`${run}.outcome = { ok: true };`,
  fail: (block, failure) => block.add`${run}.outcome = ${failure()};`,
});
