// A collector as a recipe for code: it declares its state, takes a step for each element, and finishes. The same recipe
// runs alone, beside others in `aggregate`, and once for each key in `aggregateBy`.
import type TS from "typescript";
import type { Block, Fill } from "../code/block.js";
import type { Kit } from "../code/kit.js";
import { Variable, type Type, type Value } from "../code/value.js";
import { Tuple } from "../code/virtual.js";
import type { Item, Stream } from "./stream.js";

export type Initial = Value | TS.Expression | number;

/** Where one run of a fold keeps its state: in variables, or in the fields of a group. */
export interface State {
  readonly kit: Kit;
  /** A guess at the number of elements, good only for making room. */
  readonly length?: () => TS.Expression;
  /** Present if the fold runs alone: the block in which its collector was applied. */
  readonly appliedIn?: Block;
  variable(hint: string, initial?: Initial): Value;
  constant(hint: string, initial: TS.Expression): Value;
  /** An element that the fold keeps, and reads no more. */
  keep(value: Value): Value;
}

export interface Folding {
  /** Writes `stop`, if at all, as its last statement. May be called more than once. */
  step(block: Block, item: Item, stop: Fill): void;
  finish(block: Block): Value;
  /** It may want no more elements before the stream has ended. */
  readonly canStop?: boolean;
}

export type Fold = (state: State) => Folding;

/** Assigns to what `State.variable` gave. */
export function assign(block: Block, place: Value, value: Value | TS.Expression): void {
  if (place instanceof Variable) block.assign(place, value);
  else block.add`${place} = ${value};`;
}

/** A part of the state that is assigned no more. */
export const final = (place: Value, type?: Type): Value =>
  place instanceof Variable ? place.finish(type) : place.kit.value(place.expression(), { type });

/** `appliedIn` is the block around `block`, if the loop runs in an async function of its own. */
export function runFold(fold: Fold, stream: Stream, block: Block, appliedIn?: Block): Value {
  const folding = fold({
    kit: block.kit,
    length: stream.length,
    appliedIn,
    variable: (hint, initial) => block.variable(hint, initial),
    constant: (hint, initial) => block.constant(hint, initial),
    keep: (value) => Tuple.spend(value),
  });
  const loop = (outer: Block, stop: Fill): void => stream.run(outer, (body, item) => folding.step(body, item, stop));
  if (folding.canStop) block.exitable("loop", loop);
  else loop(block, () => {});
  return folding.finish(block);
}
