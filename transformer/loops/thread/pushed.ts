// The code of a monitor or of `violations`, which is run whenever an element has come or the stream has ended.
// In general that is a switch over the steps. One pattern and its guards need only the pattern's state:
//
//     if (run.position < run.length) {
//       const x = run.peek();
//       ‹go to the next state, and return unless the match is over›
//     }
//     ‹judge the round›
import type TS from "typescript";
import type { Block, Fill } from "../../code/block.js";
import type { Kit } from "../../code/kit.js";
import { Code, type Value } from "../../code/value.js";
import type { Thread } from "./clause.js";
import { historyIn, peeking, type Rest } from "./rest.js";
import { runRest } from "./resumable.js";
import { printSteps } from "./steps.js";
import { outcomeIn } from "./verdict.js";

export interface PushedForm {
  /** The runtime's class that holds its state. */
  readonly holder: TS.Expression;
  print(run: Value, block: Block): void;
}

/** With `isOneRound`, a watch starts each round, and keeps all of its elements. */
export function pushedForm(kit: Kit, thread: Thread, isOneRound: boolean): PushedForm {
  const steps = thread.steps.filter(({ kind, reason }) => kind !== "more" || reason);
  const [{ clause }, ...others] = steps;
  const isTracked =
    clause.kind === "pattern" &&
    clause.machine.isNumbered &&
    clause.machine.finishes &&
    !clause.machine.mayMatchNothing &&
    others.every(({ kind }) => kind === "guard" || kind === "repeat");
  return {
    holder: kit.member(
      kit.expression`sm`,
      isOneRound ? (isTracked ? "KeyedTrack" : "Round") : isTracked ? "Track" : "Run",
    ),
    print(run, block) {
      const repeats = thread.repeats && !isOneRound;
      const rest = isTracked ? trackRest(run, isOneRound) : runRest(run);
      const history = historyIn(run);
      if (isTracked || isOneRound) history.retain = undefined;
      if (isTracked && isOneRound) history.place = undefined;
      printSteps({ steps: isTracked ? steps : thread.steps, repeats }, { ...rest, history }, block, outcomeIn(run));
    },
  };
}

function trackRest(track: Value, isOneRound: boolean): Rest {
  const { kit } = track;
  let leave: Fill;
  return {
    ...peeking(track),
    isStraight: false,
    rounds(block, repeats, round) {
      if (!repeats) return block.exitable("thread", (body, exit) => round(body, (leave = exit)));
      block.loop("thread", (body, exit) => {
        body.when(kit.expression`${track}.isEnded && ${track}.length === ${track}.start`, (ended) => {
          outcomeIn(track).pass!(ended);
          exit(ended);
        });
        round(body, (leave = exit));
        body.when(kit.expression`!${track}.again()`, exit);
      });
    },
    resume: (block) => block,
    pause: (block) => leave(block),
    has: () => kit.comparison`${track}.position < ${track}.length`,
    skip: (block) => block.add`${track}.position++;`,
    keep(block, what, value) {
      if (what === "start" && isOneRound) return kit.literal(0);
      if (what === "start" || what === "state")
        return new Code(kit, () => kit.member(track, what), { type: "number", hint: what });
      return block.constant(what, value);
    },
  };
}
