// chunk and windows. Each passes on a slice, so an array is made only for code that keeps one.
//
//     streamPipe(xs, windows(2), filter(([a, b]) => b > a), count())
//
//     const b = xs[i];
//     a = latest, latest = b;
//     if (b > a) count++;
import type { Block, Fill } from "../code/block.js";
import { MOST_PARTS, Slice, type Layout } from "../code/slice.js";
import { Code, Variable, type Value } from "../code/value.js";
import { Aggregate } from "../code/virtual.js";
import { LIGHT, weightOf } from "./bodies.js";
import { pulled } from "./pulling.js";
import { positionsIn, runCollection } from "./runs.js";
import { stage } from "./stages.js";
import {
  runPositions,
  Setup,
  type Consumer,
  type Counter,
  type Item,
  type Jump,
  type Plain,
  type Puller,
  type Stream,
} from "./stream.js";

/** The sliding buffer's room beyond two windows, so that short windows seldom move. */
const SLACK = 256;

/** What the two steps are given. `onBuild` hears that an array is made for each element. */
export interface Batching {
  readonly size: Value;
  onBuild(): void;
}

const knownSize = (size: Value): number | undefined => size.constant?.value as number | undefined;

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

const bufferIn = (setup: Setup, hint: string): (() => Value) =>
  once(() => setup.constant(hint, setup.block.kit.expression`[]`));

export function chunk(source: Stream, batching: Batching): Stream {
  const { isAsync, collections, isComputed, plain } = source;
  const stream = pulled({ isAsync, collections, isComputed, open: (setup) => openChunks(source, batching, setup) });
  const run: Stream["run"] = (block, consume) => {
    if (plain) return stride(plain, batching, block, consume);
    const weigh: Fill = (trial) => passOn(batchIn(new Setup(trial)), batching, trial, consume);
    if (!isAsync && !block.isTrial && weightOf(block.trial(weigh)) <= 2 * LIGHT)
      gather(source, batching, block, consume);
    else stream.run(block, consume);
  };
  return { ...stream, run };
}

/** Writes `fill`'s code once for each stretch of `xs` that can be read by index, and holds whole chunks. */
function overRuns(xs: Value, size: Value, block: Block, fill: (block: Block, run: Value) => void): void {
  if (xs.type === "array") return fill(block, xs);
  const run = new Variable(block.kit, "run", { lastsForGood: true });
  block.add`for (const ${run} of sm.runs(${xs}, ${size})) { ${block.child((inner) => fill(inner, run))}; }`;
}

/** The one array in which each chunk is gathered, and how much of it is filled. */
interface Batch {
  readonly items: Value;
  readonly length: Value;
  readonly counter: Counter;
}

const batchIn = (setup: Setup): Batch => ({
  items: setup.constant("batch", setup.block.kit.expression`[]`),
  length: setup.variable("length", 0),
  counter: setup.counter(),
});

function passOn({ items, length, counter }: Batch, { size, onBuild }: Batching, block: Block, consume: Consumer): void {
  const layout = { items, start: block.kit.literal(0), length, size: knownSize(size), isWhole: true };
  consume(block, { value: new Slice(block, { ...layout, onBuild, hint: "chunk" }), index: counter(block) });
}

/** For a consumer that is short enough to be written again for the last chunk. */
function gather(source: Stream, batching: Batching, block: Block, consume: Consumer): void {
  const { kit } = block;
  const batch = batchIn(new Setup(block));
  const { items, length } = batch;
  source.run(block, (body, { value }) => {
    body.add`${items}[${length}++] = ${value};`;
    body.when(kit.expression`${length} === ${batching.size}`, (full) => {
      full.add`${length} = 0;`;
      passOn({ ...batch, length: batching.size }, batching, full, consume);
    });
  });
  block.when(kit.expression`${length} > 0`, (last) => {
    last.add`${items}.length = ${length};`;
    passOn(
      { ...batch, length: new Code(kit, () => length.expression(), { lastsForGood: true, type: "number" }) },
      batching,
      last,
      consume,
    );
  });
}

/** Steps through a collection, and leaves each chunk's elements where they are. */
function stride(plain: Plain, { size, onBuild }: Batching, block: Block, consume: Consumer): void {
  const { kit } = block;
  const setup = new Setup(block);
  const counter = setup.counter();
  const start = new Variable(kit, "i", { lastsForGood: true, type: "number" });
  block.exitable("chunks", (outer, exit) =>
    overRuns(plain.items, size, outer, (each, items) => {
      const body = each.child(plain.mark);
      const left = body.constant("left", kit.expression`${items}.length - ${start}`).finish("number");
      const measuring = body.slot();
      const measured = once(() =>
        measuring.constant("length", kit.expression`Math.min(${left}, ${size})`).finish("number"),
      );
      const length = new Code(kit, () => measured().expression(), { lastsForGood: true, type: "number" });
      const index = counter(body);
      const layout = { items, start, length, size: knownSize(size), isShared: true, buffer: bufferIn(setup, "copy") };
      const value = new Slice(body, { ...layout, onBuild, hint: "chunk" });
      consume(body, { value, index });
      value.close();
      // The source has ended, whatever a callback has added to it since.
      body.when(kit.comparison`${left} < ${size}`, exit);
      each.add`for (let ${start} = 0; ${start} < ${items}.length; ${start} += ${size}) { ${body}; }`;
    }),
  );
}

/** Pulls, so that the last, short chunk reaches the same code as the others. */
function openChunks(source: Stream, batching: Batching, setup: Setup): Puller {
  const { size } = batching;
  const { kit } = size;
  const puller = source.open(setup);
  const items = setup.constant("batch", kit.expression`[]`);
  const isEnded = setup.flag("isEnded");
  const counter = setup.counter();
  return {
    cursors: puller.cursors,
    pull(block, consume, done) {
      block.when(isEnded, done);
      const length = block.variable("length", 0);
      block.loop("fill", (body, exit) => {
        body.when(kit.comparison`${length} >= ${size}`, exit);
        const end: Jump = (ended) => {
          ended.add`${isEnded} = true; sm.cut(${items}, ${length});`;
          exit(ended);
        };
        puller.pull(body, (inner, { value }) => inner.add`${items}[${length}++] = ${value};`, end);
      });
      block.when(kit.expression`${length} === 0`, done);
      passOn({ items, length: length.finish(), counter }, batching, block, consume);
    },
  };
}

interface Sliding {
  each(block: Block, item: Item, emit: Consumer): void;
}

/** Some of its parts are in variables: its last, and all those of a short one, which pass from each to the next. */
class Window extends Slice {
  constructor(
    block: Block,
    layout: Layout,
    readonly atHand: (position: number) => Value | undefined,
  ) {
    super(block, layout);
  }

  protected override read(position: number, block: Block): Value {
    return this.atHand(position) ?? super.read(position, block);
  }
}

export function windows(source: Stream, batching: Batching): Stream {
  const stream = stage(source, undefined, (setup) => sliding(batching, setup));
  const { plain } = source;
  const known = knownSize(batching.size);
  if (!plain || !(known! <= MOST_PARTS)) return stream;
  const run: Stream["run"] = (block, consume) =>
    runCollection(plain.items, block, {
      indexed: (inner) => slideByIndex(plain, batching, inner, consume),
      gainsByIndex: true,
      general(setup) {
        const pass = sliding(batching, setup);
        return (body, item) => (plain.mark?.(body), pass.each(body, item, consume));
      },
    });
  return { ...stream, run };
}

/** Reads ahead what comes before the first window's last element, so that the loop need not ask if it has enough. */
function slideByIndex({ items, mark }: Plain, batching: Batching, block: Block, consume: Consumer): void {
  const { kit } = block;
  const pass = sliding(batching, new Setup(block), (position) => kit.code`${items}[${position}]`);
  const each: Consumer = (body, item) => (mark?.(body), pass.each(body, item, consume));
  runPositions(positionsIn(items), block, each, knownSize(batching.size)! - 1);
}

/** With `early`, which gives the source's first elements, it starts at the end of the first window. */
function sliding({ size, onBuild }: Batching, setup: Setup, early?: (position: number) => Value): Sliding {
  const { kit } = size;
  const known = knownSize(size);
  const last = once(() => (known ? kit.literal(known - 1) : setup.constant("last", kit.expression`${size} - 1`)));
  const filled = (): Value[] => (early ? Array.from({ length: known! - 1 }, (_x, position) => early(position)) : []);
  const recent = once(() => setup.constant("recent", kit.expression`[${filled()}]`));
  const end = once(() => setup.variable("end", early ? known! - 1 : 0));
  const buffer = bufferIn(setup, "copy");
  const latest: Variable[] = [];
  let kept: string | undefined;
  return {
    each(block, item, emit) {
      const x = item.value instanceof Aggregate ? item.value.opaque(block, "x") : item.value.keepForGood(block, "x");
      const [shifting, storing] = [block.slot(), block.slot()];

      let oldest = 0;
      const shifted = (at: number): Value => {
        const age = known! - at - 1;
        oldest = Math.max(oldest, age);
        while (age > 0 && latest.length <= age) {
          // It starts as a number, since V8 boxes those in a variable that has held `undefined`.
          const initial = latest.length < known! - 1 ? early?.(known! - 2 - latest.length) : undefined;
          latest.push(setup.variable(latest.length === 0 ? "latest" : "earlier", initial ?? kit.literal(0)));
        }
        return age === 0 ? x : latest[age];
      };
      const start = once(() => {
        const room = known && known < 2 ** 20 ? 2 * known + SLACK : kit.expression`2 * ${size} + ${SLACK}`;
        storing.add`if (${end()} === ${room}) ${end()} = sm.slide(${recent()}, ${end()}, ${last()});
          ${recent()}[${end()}++] = ${x};`;
        return storing.constant("start", kit.expression`${end()} - ${size}`);
      });
      const layout: Layout = {
        items: new Code(kit, () => (start(), recent().expression()), { lastsForGood: true }),
        start: new Code(kit, () => start().expression(), { lastsForGood: true, type: "number" }),
        length: size,
        buffer,
        onBuild,
        hint: "window",
      };
      const atHand = (at: number): Value | undefined =>
        known! <= MOST_PARTS ? shifted(at) : at === (known ?? 0) - 1 ? x : undefined;
      const pass: Fill = (full) => {
        const indexing = full.slot();
        const index = once(() =>
          indexing.constant("index", kit.expression`${item.index()} - ${last()}`).finish("number"),
        );
        emit(full, { value: new Window(full, layout, atHand), index });
      };
      if (early) pass(block);
      else {
        const full = block.child(pass);
        block.when(
          storing.isEmpty ? kit.comparison`${item.index()} >= ${last()}` : kit.comparison`${start()} >= 0`,
          full,
        );
      }
      // Copies of this code that run one after another share their state, so each must keep it as the others do.
      const keeps = block.isTrial ? kept : `${oldest} ${storing.isEmpty}`;
      if ((kept ??= keeps) !== keeps) throw new Error("the copies of a window's code read it in different ways");
      if (oldest === 0) return;
      const moves = latest.slice(0, oldest + 1).map((part, age) => kit.expression`${part} = ${latest[age - 1] ?? x}`);
      shifting.add`${moves.reverse().reduce((all, move) => kit.expression`${all}, ${move}`)};`;
    },
  };
}
