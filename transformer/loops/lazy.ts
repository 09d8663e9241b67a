// A stream as a value. If it is needed at run time, it becomes one generator.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import type { Kit } from "../code/kit.js";
import type { Value } from "../code/value.js";
import { Aggregate, Loan, Tuple, Virtual } from "../code/virtual.js";
import { asyncGenerator } from "./async-iteration.js";
import { collection, inPlace, list, LONGEST_LIST } from "./sources.js";
import type { Consumer, Stream } from "./stream.js";

export class LazyStream extends Virtual {
  readonly #stream: Stream;
  readonly #call: (() => TS.Expression) | undefined;
  /** Code that is yet to be rewritten will be given the real thing. */
  willEscape = false;

  /** `call` gives the same stream from the runtime, where a generator would gain nothing. */
  constructor(kit: Kit, stream: Stream, call?: () => TS.Expression) {
    super(kit, { type: "settled", hint: "stream" });
    this.#stream = stream;
    this.#call = call;
  }

  override get isRecipe(): boolean {
    return true;
  }

  /** Built, it would be a generator of its own, and no call of the runtime. */
  get isGenerator(): boolean {
    return !this.#call;
  }

  /** The recipe for `value`, if it has one of this kind. */
  static recipeOf(value: Value, isAsync: boolean): Stream | undefined {
    if (value instanceof Loan) return isAsync ? undefined : inPlace(value.aggregate);
    return value instanceof LazyStream && !value.isSpent && value.#stream.isAsync === isAsync
      ? value.#stream
      : undefined;
  }

  /** The same, for code that asks `value` for its iterator. Other code that has it may have given it another. */
  static iterationOf(value: Value, isAsync: boolean): Stream | undefined {
    const isShared = value instanceof LazyStream && (value.built !== undefined || value.willEscape);
    return isShared ? undefined : LazyStream.recipeOf(value, isAsync);
  }

  protected build(): TS.Expression {
    if (this.#call) return this.#call();
    const { kit } = this;
    const fill = (body: Block, emit: (block: Block, x: Value) => void): void =>
      runFromStart(this.#stream, body, (block, { value }) => emit(block, Tuple.spend(value)));
    if (this.#stream.isAsync) return kit.expression`new sm.AsyncLazy(${asyncGenerator(kit, fill)})`;
    const body = kit.block({});
    fill(body, (block, x) => block.add`yield ${x};`);
    return kit.expression`new sm.Lazy(function* () { ${body}; })`;
  }
}

/** Evaluates `value`, and gives the recipe for reading it as a stream. */
export function streamOf(value: Value, block: Block, isAsync: boolean): Stream {
  const source = value.keepForGood(block, value.hint ?? "source");
  if (source instanceof LazyStream) source.likely = "iterator";
  return LazyStream.recipeOf(source, isAsync) ?? collection(source, isAsync);
}

/** The same, for a value that is read there and then. */
export function readAtOnce(given: Value, block: Block, isAsync: boolean): Stream {
  const value = given.keepForGood(block, given.hint ?? "source");
  const aggregate = isAsync ? undefined : Aggregate.unbuilt(value);
  return (aggregate && inPlace(aggregate)) ?? streamOf(value, block, isAsync);
}

/** The same, for a value that is read at once and only here, so that a short array need not exist. */
export function elementsOf(given: Value, block: Block, isAsync: boolean): Stream {
  const value = given.keepForGood(block, given.lastsForGood ? undefined : "inner");
  const parts = Tuple.partsOf(value);
  const isShort = parts !== undefined && parts.length <= LONGEST_LIST;
  value.likely ??= "short";
  if (!isShort) return readAtOnce(value, block, isAsync);
  const waiting = isAsync ? parts.slice(1).filter(({ type }) => !type) : [];
  if (waiting.length > 0) block.add`sm.watch([${waiting}]);`;
  return list(block.kit, parts, isAsync, (value as Tuple).size);
}

/** No callback of an async pipeline runs before its caller has gone on. */
export function begin(stream: Stream, block: Block): void {
  if (stream.isAsync && stream.isComputed) block.add`await undefined;`;
}

export function runFromStart(stream: Stream, block: Block, consume: Consumer): void {
  begin(stream, block);
  stream.run(block, consume);
}
