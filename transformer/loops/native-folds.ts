// The folds that mirror the language's own functions, where those differ from our collectors.
import type { Fill } from "../code/block.js";
import { Tuple } from "../code/virtual.js";
import { held, type Callback } from "./callback.js";
import { assign, final, type Fold } from "./fold.js";

/** As `new Map` reads its entries. That is also left to refuse one that is no object, in the engine's words. */
export const toNewMap: Fold = (state) => {
  const map = state.constant("map", state.kit.expression`new Map()`);
  return {
    step(body, { value }) {
      const parts = Tuple.partsOf(value);
      if (parts?.length === 2 && value.type === "array") return body.add`${map}.set(${parts});`;
      const entry = value.keepForNow(body, "entry");
      body.add`if (Object(${entry}) !== ${entry}) new Map([${entry}]); ${map}.set(${entry}[0], ${entry}[1]);`;
    },
    finish: () => final(map, "settled"),
  };
};

/** `Math.min` or `Math.max` of all the elements. */
export const mathExtreme =
  (name: "min" | "max"): Fold =>
  (state) => {
    const { kit } = state;
    const best = state.variable(name, kit.literal(name === "min" ? Infinity : -Infinity));
    return {
      step: (body, { value }) =>
        assign(
          body,
          best,
          name === "min" ? kit.expression`Math.min(${best}, ${value})` : kit.expression`Math.max(${best}, ${value})`,
        ),
      finish: () => final(best, "number"),
    };
  };

/** An array's `reduce` with no initial value, for one that is not empty. */
export const reduceFromFirst =
  (f: Callback): Fold =>
  (state) => {
    const accumulator = state.variable("accumulator", state.kit.literal(0));
    return {
      step(body, given) {
        const item = held(given, body);
        const begin: Fill = (block) => assign(block, accumulator, item.value);
        const goOn: Fill = (block) => assign(block, accumulator, f.on(block, item, "code", accumulator));
        const index = item.index();
        if (index.constant) (index.constant.value === 0 ? begin : goOn)(body);
        else body.when(state.kit.expression`${index} === 0`, begin, goOn);
      },
      finish: () => final(accumulator),
    };
  };
