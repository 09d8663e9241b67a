// What the ways of inlining a take function share.
import type { Block } from "../../../code/block.js";
import { Variable, type Value } from "../../../code/value.js";
import { Tuple } from "../../../code/virtual.js";
import { elementsOf, LazyStream } from "../../../loops/lazy.js";
import type { Choice } from "../../../loops/thread/clause.js";
import type { Env } from "../../../rewrite/env.js";

export type Inliner = (block: Block, args: readonly Value[], choice: Choice) => void;

/** Writes what a statement of the function becomes. */
export type Replacement = (block: Block, env: Env) => void;

export function addChecked(value: Value, block: Block, choice: Choice): void {
  const x = value.keepForNow(block, "x");
  choice.checkRoom(block);
  choice.add(block, x);
}

/** Adds each element of an iterable. */
export function drain(value: Value, block: Block, choice: Choice): void {
  if (LazyStream.recipeOf(value, false) || Tuple.partsOf(value)) {
    return elementsOf(value, block, false).run(block, (inner, item) => addChecked(item.value, inner, choice));
  }
  // One form of loop, since the thread around it has two.
  const x = new Variable(block.kit, "x", { lastsForGood: true });
  const source = value.expression();
  block.add`for (const ${x} of ${source}) { ${block.child((inner) => addChecked(x, inner, choice))}; }`;
}
