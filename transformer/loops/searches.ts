// The folds that stop at the first element to pass a test.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import type { Type, Value } from "../code/value.js";
import type { Primitive } from "../syntax/nodes.js";
import { held, type Callback } from "./callback.js";
import { assign, final, type Fold, type State } from "./fold.js";
import type { Item } from "./stream.js";

type Test = (block: Block, item: Item) => Value | TS.Expression;

interface Outcome {
  readonly hint: string;
  readonly type?: Type;
  /** The result if no element passes. */
  readonly otherwise?: Primitive;
  found(item: Item, state: State): Value;
}

const search =
  (test: Test, { hint, type, otherwise, found }: Outcome): Fold =>
  (state) => {
    const result = state.variable(hint, otherwise === undefined ? undefined : state.kit.literal(otherwise));
    return {
      canStop: true,
      step(body, given, stop) {
        const item = held(given, body);
        body.when(test(body, item), (hit) => (assign(hit, result, found(item, state)), stop(hit)));
      },
      finish: () => final(result, type),
    };
  };

const passing =
  (test: Callback): Test =>
  (block, item) =>
    test.on(block, item);

/** Gives `answer` if `test` passes for an element, and the opposite otherwise. */
const decide = (hint: string, answer: boolean, test: Test): Fold =>
  search(test, { hint, type: "boolean", otherwise: !answer, found: (_item, { kit }) => kit.literal(answer) });

export const find = (test: Callback): Fold =>
  search(passing(test), { hint: "found", found: ({ value }, state) => state.keep(value) });

export const findIndex = (test: Callback): Fold =>
  search(passing(test), { hint: "position", type: "number", otherwise: -1, found: (item) => item.index() });

export const some = (test: Callback): Fold => decide("any", true, passing(test));

export const every = (test: Callback): Fold =>
  decide("all", false, (block, item) => block.kit.not(test.on(block, item)));

/** A constant other than `NaN` needs only `===`, whichever way other values are compared. */
const includesBy =
  (isSame: (x: Value, wanted: Value) => TS.Expression) =>
  (wanted: Value): Fold =>
    decide("isFound", true, ({ kit }, { value }) =>
      wanted.constant && !Number.isNaN(wanted.constant.value)
        ? kit.expression`${value} === ${wanted}`
        : isSame(value, wanted),
    );

export const includes = includesBy((x, wanted) => x.kit.expression`sm.equal(${x}, ${wanted})`);

/** As an array's `includes` compares: by identity, bar `NaN`. */
export const includesExactly = includesBy(
  (x, wanted) => x.kit.expression`${x} === ${wanted} || (${x} !== ${x} && ${wanted} !== ${wanted})`,
);
