// Stages that hold elements back: sorting, reversing and splitting.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import type { Value } from "../code/value.js";
import { Tuple } from "../code/virtual.js";
import { held, type Callback } from "./callback.js";
import { toArray } from "./collectors.js";
import { runFold } from "./fold.js";
import { regrouped } from "./pulling.js";
import { openPositions, runPositions, type Positions, type Stream } from "./stream.js";

const positionsOf = (items: Value): Positions => ({
  has: (index) => items.kit.comparison`${index} < ${items}.length`,
  at: (index, block) => block.constant("x", items.kit.expression`${items}[${index}]`),
});

/** The elements of the array that `arrange` makes by reading all of `source`, which it does at the first pull. */
const arranged = (source: Stream, arrange: (block: Block) => TS.Expression): Stream => ({
  isAsync: source.isAsync,
  isComputed: source.isComputed,
  length: source.length,
  collections: [],
  run: (block, consume) => runPositions(positionsOf(block.constant("ordered", arrange(block))), block, consume),
  open(setup) {
    const { kit } = setup.block;
    const items = setup.variable("ordered", kit.expression`undefined`);
    const puller = openPositions(positionsOf(items), setup);
    return {
      cursors: [],
      pull(block, consume, done) {
        block.when(kit.expression`${items} === undefined`, (first) => first.assign(items, arrange(first)));
        puller.pull(block, consume, done);
      },
    };
  },
});

export const reverse = (source: Stream): Stream =>
  arranged(source, (block) => block.kit.expression`${runFold(toArray, source, block)}.reverse()`);

export const sort = (source: Stream, compare: Value): Stream =>
  arranged(source, (block) => {
    const { kit } = block;
    const items = runFold(toArray, source, block);
    return source.isAsync
      ? kit.expression`await sm.sortAsync(${items}, ${compare})`
      : kit.expression`${items}.sort(${compare})`;
  });

export interface SortKey {
  readonly key: Callback;
  /** -1 if it is descending, and otherwise 1. */
  readonly sign: Value;
}

/** With a `limit`, no more elements than that will be read, or kept. */
export const sortBy = (source: Stream, keys: readonly SortKey[], limit?: Value): Stream =>
  arranged(source, (block) => {
    const { kit } = block;
    const signs = kit.expression`[${keys.map(({ sign }) => sign)}]`;
    const sorter = block.constant("sorter", kit.expression`new sm.Sorter(${limit ? [signs, limit] : signs})`);
    const rankOf = (key: Value): Value =>
      key.type === "number" || key.type === "string" ? key : kit.code`sm.rankOf(${key})`;
    source.run(block, (body, given) => {
      const item = held(given, body);
      const answers = keys.map(({ key }) =>
        keys.length > 1 ? key.on(body, item).keepForNow(body, "key") : key.on(body, item),
      );
      const [first, ...others] = answers.map((answer) => rankOf(answer).keepForNow(body, "rank"));
      const ranks = others.length > 0 ? [first, kit.expression`[${others}]`] : first;
      const add = (wanted: Block): void => wanted.add`${sorter}.add(${Tuple.spend(item.value)}, ${ranks});`;
      if (limit) body.when(kit.expression`${sorter}.wants(${first})`, add);
      else add(body);
    });
    return kit.expression`${sorter}.sorted()`;
  });

/** Pulls, so that the last run reaches the same code as the others. */
export const splitWhen = (source: Stream, test: Callback): Stream =>
  regrouped(source, (setup, fill) => {
    const { kit } = setup.block;
    const begun = setup.variable("begun", kit.expression`[]`);
    const counter = setup.counter();
    return (block, consume, done) => {
      const run = block.constant("run", begun).finish("array");
      fill(block, {
        add(body, element, full) {
          const x = element.keepForNow(body, "x");
          body.when(kit.expression`${run}.length > 0`, (later) => {
            const previous = later.constant("previous", kit.expression`${run}[${run}.length - 1]`);
            later.when(test.call(later, [previous, x]), (split) => full(split.assign(begun, kit.expression`[${x}]`)));
          });
          body.add`${run}.push(${x});`;
        },
      });
      block.when(kit.expression`${run}.length === 0`, done);
      consume(block, { value: run, index: counter(block) });
    };
  });
