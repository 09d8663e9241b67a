// How a thread gives its answer.
import type TS from "typescript";
import type { Block, Fill } from "../../code/block.js";
import type { Value } from "../../code/value.js";
import type { Rest } from "./rest.js";

export interface Verdict {
  /** A failure must say where it is, and on what prefix. */
  readonly explains: boolean;
  /** The runtime's `Trail`, if the furthest point that a pattern reached is wanted, and where it is declared. */
  readonly trail?: { readonly value: Value; readonly home: Block };
  /** Absent if success is the answer from the start. */
  readonly pass?: Fill;
  fail(block: Block, failure: () => TS.Expression, rest: Rest): void;
}

/** Declares what it needs in `block`, has `run` write the thread, and gives the result. */
export type Answer = (block: Block, run: (verdict: Verdict) => void, hasPattern: boolean) => Value;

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
export const assertion: Answer = (block, run, hasPattern) => {
  const { kit } = block;
  const error = block.variable("error");
  const home = block.slot();
  const trails = hasPattern ? [home.constant("trail", kit.expression`new sm.Trail()`)] : [];
  run({
    explains: true,
    trail: hasPattern ? { value: trails[0], home } : undefined,
    fail: (failed, failure, { history, position }) =>
      failed.assign(error, kit.expression`sm.threadError(${[failure(), history!.holder, position(), trails]})`),
  });
  block.add`if (${error}) throw ${error};`;
  return kit.constant(undefined);
};

/** For a `Run` that is put aside between elements, and so has no outcome at first. */
export const outcomeIn = (run: Value): Verdict => ({
  explains: true,
  pass: (block) => block.add`${run}.outcome = { ok: true };`,
  fail: (block, failure) => block.add`${run}.outcome = ${failure()};`,
});
