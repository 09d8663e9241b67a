// Makes steps of loops: how each kind of step is applied to its source.
import type { Block } from "../code/block.js";
import type { Value } from "../code/value.js";
import { Pending } from "../code/virtual.js";
import { runFold, type Fold } from "../loops/fold.js";
import { begin, LazyStream, readAtOnce, streamOf } from "../loops/lazy.js";
import { marked } from "../loops/stages.js";
import type { Stream } from "../loops/stream.js";
import { StepValue, type StepRecipe } from "./step.js";

export type Stage = (source: Stream, block: Block) => Stream;

interface CollectorRecipe extends StepRecipe {
  readonly fold: Fold;
}

/** The recipe for a source that a lazy step is given. An async one is watched from now on, as the runtime does. */
export function watched(given: Value, block: Block, isAsync: boolean): Stream {
  const value = given.keepForGood(block, given.hint ?? "source");
  if (isAsync && !(value instanceof LazyStream)) block.add`sm.watch(${value});`;
  return streamOf(value, block, isAsync);
}

export const markedBy = (source: Stream, mark: ((block: Block) => void) | undefined): Stream =>
  mark ? marked(source, mark) : source;

export const stageRecipe = (isAsync: boolean, stage: Stage, take?: StepRecipe["take"]): StepRecipe => ({
  kind: "stage",
  isAsync,
  take,
  apply: (value, block, mark) =>
    new LazyStream(block.kit, stage(markedBy(watched(value, block, isAsync), mark), block)),
});

export const collectorRecipe = (isAsync: boolean, fold: Fold): CollectorRecipe => ({
  kind: "collector",
  isAsync,
  fold,
  apply(value, block, mark) {
    const source = readAtOnce(value, block, isAsync);
    const run = (inner: Block): Value => {
      begin(source, inner);
      return runFold(fold, markedBy(source, mark), inner, block);
    };
    return isAsync ? new Pending(block, run) : run(block);
  },
});

/** The fold of a collector of ours, if an aggregate of this entry would run it. */
export const foldOf = (value: Value, isAsync: boolean): Fold | undefined =>
  value instanceof StepValue && (isAsync || !value.recipe.isAsync)
    ? (value.recipe as Partial<CollectorRecipe>).fold
    : undefined;
