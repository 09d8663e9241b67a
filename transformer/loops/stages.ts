// Stages that see one element at a time. Each is written once, and serves both forms of a stream.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import type { Value } from "../code/value.js";
import { held, type Callback } from "./callback.js";
import { closingJump } from "./pulling.js";
import { Setup, type Consumer, type Item, type Jump, type Stream } from "./stream.js";

/** The code of one pass through a stage. */
interface Pass {
  /** Calls `emit` exactly once, last. `stop` ends the stream. */
  each(block: Block, item: Item, emit: Consumer, stop: Jump): void;
  /** For a stage that can end without seeing another element: whether it has. Pushed, it is asked once after each. */
  isOver?(): TS.Expression;
  /** Whether it wants any element at all; absent if that is certain. */
  wantsAny?(): TS.Expression;
}

export function stage(
  source: Stream,
  length: Stream["length"],
  start: (setup: Setup, isPushed: boolean) => Pass,
): Stream {
  const { isAsync, collections, isComputed } = source;
  return {
    isAsync,
    collections,
    isComputed,
    length,
    run(block, consume) {
      const pass = start(new Setup(block), true);
      const loops = (outer: Block): void =>
        outer.exitable("loop", (inner, stop) =>
          source.run(inner, (body, item) => {
            pass.each(body, item, consume, stop);
            if (pass.isOver) body.when(pass.isOver(), stop);
          }),
        );
      if (pass.wantsAny) block.when(pass.wantsAny(), loops);
      else loops(block);
    },
    open(setup) {
      const puller = source.open(setup);
      const pass = start(setup, false);
      return {
        cursors: puller.cursors,
        pull(block, consume, done) {
          const stop = closingJump(puller.cursors, isAsync, done);
          if (pass.isOver) block.when(pass.isOver(), stop);
          puller.pull(block, (inner, item) => pass.each(inner, item, consume, stop), done);
        },
      };
    },
  };
}

/** Keeps the elements that pass the test which `start` sets up. */
const keeping = (
  source: Stream,
  start: (setup: Setup) => (block: Block, item: Item) => Value | TS.Expression,
): Stream =>
  stage(source, undefined, (setup) => {
    const test = start(setup);
    const counter = setup.counter();
    return {
      each(block, given, emit) {
        const item = held(given, block);
        block.when(test(block, item), (kept) => emit(kept, { value: item.value, index: counter(kept) }));
      },
    };
  });

/** Marks the code for each element as coming from one step of the source text. */
export const marked = (source: Stream, mark: (block: Block) => void): Stream => {
  const through =
    (consume: Consumer): Consumer =>
    (block, item) => (mark(block), consume(block, item));
  return {
    ...source,
    plain: source.plain && { ...source.plain, mark },
    run: (block, consume) => source.run(block, through(consume)),
    open(setup) {
      const puller = source.open(setup);
      return { ...puller, pull: (block, consume, done) => puller.pull(block, through(consume), done) };
    },
  };
};

export const transform = (source: Stream, f: (block: Block, item: Item) => Value): Stream =>
  stage(source, source.length, () => ({
    each: (block, item, emit) => emit(block, { ...item, value: f(block, item) }),
  }));

export const map = (source: Stream, f: Callback): Stream =>
  transform(source, (block, item) => f.on(block, item, "tuple"));

export const tap = (source: Stream, f: Callback): Stream =>
  transform(source, (block, given) => {
    const item = held(given, block);
    f.on(block, item, "nothing").discard(block);
    return item.value;
  });

export const filter = (source: Stream, test: Callback): Stream =>
  keeping(source, () => (block, item) => test.on(block, item));

export const drop = (source: Stream, count: Value): Stream =>
  keeping(source, () => (block, item) => block.kit.expression`${item.index()} >= ${count}`);

export const dropWhile = (source: Stream, test: Callback): Stream =>
  keeping(source, (setup) => {
    const isPast = setup.flag("isPast");
    return (block, item) => {
      const { kit } = block;
      block.when(kit.not(isPast), (leading) => leading.assign(isPast, kit.not(test.on(leading, item))));
      return isPast;
    };
  });

export const distinct = (source: Stream, key: (block: Block, item: Item) => Value): Stream =>
  keeping(source, (setup) => {
    const seen = setup.constant("keys", setup.block.kit.expression`new sm.Seen()`);
    return (block, item) => block.kit.expression`${seen}.isNew(${key(block, item)})`;
  });

export function take(source: Stream, count: Value): Stream {
  const { kit } = count;
  const { length } = source;
  return stage(source, length && (() => kit.expression`Math.min(${length()}, ${count})`), (setup, isPushed) => {
    const left = setup.variable("left", count);
    return {
      each(block, item, emit) {
        if (!isPushed) block.add`${left}--;`;
        emit(block, item);
      },
      isOver: () => (isPushed ? kit.comparison`--${left} <= 0` : kit.comparison`${left} <= 0`),
      wantsAny: count.constant?.value ? undefined : () => kit.expression`${left} > 0`,
    };
  });
}

export const takeWhile = (source: Stream, test: Callback): Stream =>
  stage(source, undefined, () => ({
    each(block, given, emit, stop) {
      const item = held(given, block);
      block.when(block.kit.not(test.on(block, item)), stop);
      emit(block, item);
    },
  }));

export const scan = (source: Stream, f: Callback, initial: Value): Stream =>
  stage(source, source.length, (setup) => {
    const accumulator = setup.variable("accumulator", initial);
    return {
      each(block, item, emit) {
        block.assign(accumulator, f.on(block, item, "code", accumulator));
        emit(block, { ...item, value: accumulator });
      },
    };
  });
