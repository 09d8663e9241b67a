// `violations` as a stage. The runtime's `Watch` keeps the rounds, and their thread stands in the loop.
//
//     let round = watch.next();
//     if (!round) { const x = ‹pull the source›; round = watch.add(x, x.id); }
//     if (round) {
//       ‹run the thread on it›
//       const report = round.outcome && watch.settle(round);
//       if (report) ‹pass it on›
//     }
import type { Block } from "../../code/block.js";
import type { Value } from "../../code/value.js";
import { pulledFrom } from "../pulling.js";
import type { Item, Stream } from "../stream.js";
import type { Thread } from "./clause.js";
import { pushedForm } from "./pushed.js";
import { fetchFrom } from "./resumable.js";

type Reading = (block: Block, item: Item) => Value;

export interface ViolationOptions {
  readonly by: Reading | undefined;
  /** `time` is present exactly if `within` is. */
  readonly within?: Value;
  readonly time?: Reading;
}

export const violations = (source: Stream, thread: Thread, { by, within, time }: ViolationOptions): Stream =>
  pulledFrom(source, (setup) => {
    const { kit } = setup.block;
    const elements = source.open(setup);
    const { holder, print } = pushedForm(kit, thread, true);
    const settings = [holder, kit.literal(thread.repeats), within ?? []];
    const watch = setup.constant("watch", kit.expression`new sm.Watch(${settings})`);
    const counter = setup.counter();

    function add(block: Block, given: Value, round: Value): void {
      const value = given.keepForGood(block, "x");
      const item = {
        value,
        index: () => kit.value(kit.expression`${watch}.count`, { type: "number", hint: "index" }),
      };
      const key = by?.(block, item).keepForGood(block, "key") ?? kit.literal(undefined);
      const when = time?.(block, item) ?? [];
      block.add`${round} = ${watch}.add(${[value, key, when]});`;
    }
    return {
      cursors: elements.cursors,
      pull(block, consume, done) {
        const round = block.variable("round", kit.expression`${watch}.next()`);
        block.when(kit.expression`${round} === undefined`, (idle) => {
          idle.when(kit.expression`${watch}.isEnded`, done);
          fetchFrom(
            elements,
            idle,
            (inner, x) => add(inner, x, round),
            (ended) => ended.add`${round} = ${watch}.end();`,
          );
        });
        block.when(kit.expression`${round} !== undefined`, (due) => {
          print(round, due);
          const report = due.constant("report", kit.expression`${round}.outcome && ${watch}.settle(${round})`);
          due.when(kit.expression`${report} !== undefined`, (found) =>
            consume(found, { value: report.finish("settled"), index: counter(found) }),
          );
        });
      },
    };
  });
