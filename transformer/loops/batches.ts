// chunk and windows. Each passes on a slice, so an array is made only for code that keeps one.
//
//     streamPipe(xs, windows(2), filter(([a, b]) => b > a), count())
//
//     const a = previous;
//     previous = x;
//     if (i >= 1 && x > a) count++;
import type { Block } from "../code/block.js";
import { MOST_PARTS, Slice, type Layout } from "../code/slice.js";
import { Code, Variable, type Value } from "../code/value.js";
import { Aggregate } from "../code/virtual.js";
import { pulled } from "./pulling.js";
import { overRuns } from "./runs.js";
import { stage } from "./stages.js";
import { Setup, type Consumer, type Jump, type Puller, type Stream } from "./stream.js";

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
  return plain ? { ...stream, run: (block, consume) => stride(plain, batching, block, consume) } : stream;
}

/** Steps through a collection, and leaves each chunk's elements where they are. */
function stride(plain: NonNullable<Stream["plain"]>, { size, onBuild }: Batching, block: Block, consume: Consumer): void {
  const { kit } = block;
  const setup = new Setup(block);
  const counter = setup.counter();
  const start = new Variable(kit, "i", { isStable: true, type: "number" });
  block.exitable("chunks", (outer, exit) =>
    overRuns(plain.items, size, outer, (each, items) => {
      const body = each.child(plain.mark);
      const length = body.constant("length", kit.expression`Math.min(${items}.length - ${start}, ${size})`).finish("number");
      const index = counter(body);
      const layout = { items, start, length, size: knownSize(size), isShared: true, buffer: bufferIn(setup, "copy") };
      const value = new Slice(body, { ...layout, onBuild, hint: "chunk" });
      consume(body, { value, index });
      value.close();
      // The source has ended, whatever a callback has added to it since.
      body.when(kit.comparison`${length} < ${size}`, exit);
      each.add`for (let ${start} = 0; ${start} < ${items}.length; ${start} += ${size}) { ${body}; }`;
    }),
  );
}

/** Pulls, so that the last, short chunk reaches the same code as the others. */
function openChunks(source: Stream, { size, onBuild }: Batching, setup: Setup): Puller {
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
      const layout = { items, start: kit.constant(0), length: length.finish(), size: knownSize(size), isWhole: true };
      consume(block, { value: new Slice(block, { ...layout, onBuild, hint: "chunk" }), index: counter(block) });
    },
  };
}

/** A short window, whose parts pass from one variable to the next. */
class Window extends Slice {
  constructor(
    block: Block,
    layout: Layout,
    readonly partAt: (position: number) => Value,
  ) {
    super(block, layout);
  }

  protected override read(position: number): Value {
    return this.partAt(position);
  }
}

export const windows = (source: Stream, { size, onBuild }: Batching): Stream =>
  stage(source, undefined, (setup) => {
    const { kit } = size;
    const known = knownSize(size);
    const last = once(() => (known ? kit.constant(known - 1) : setup.constant("last", kit.expression`${size} - 1`)));
    const [recent, buffer] = [bufferIn(setup, "recent"), bufferIn(setup, "copy")];
    const end = once(() => setup.variable("end", 0));
    const latest: Variable[] = [];
    return {
      each(block, item, emit) {
        const position = item.index();
        const x = item.value instanceof Aggregate ? item.value.opaque(block, "x") : item.value.fix(block, "x");
        const [shifting, storing] = [block.slot(), block.slot()];

        const ago = [x];
        const partAt = (at: number): Value => {
          while (ago.length < known! - at) {
            // It starts as a number, since V8 boxes those in a variable that has held `undefined`.
            const kept = (latest[ago.length] ??= setup.variable("previous", kit.constant(0)));
            const part = shifting.constant("part", kept);
            shifting.assign(kept, ago.at(-1)!);
            ago.push(part);
          }
          return ago[known! - at - 1];
        };
        const start = once(() => {
          const room = known && known < 2 ** 20 ? 2 * known + SLACK : kit.expression`2 * ${size} + ${SLACK}`;
          storing.add`if (${end()} === ${room}) ${end()} = sm.slide(${recent()}, ${end()}, ${last()});
            ${recent()}[${end()}++] = ${x};`;
          return storing.constant("start", kit.expression`${end()} - ${size}`);
        });
        const layout: Layout = {
          items: new Code(kit, () => (start(), recent().expression()), { isStable: true }),
          start: new Code(kit, () => start().expression(), { isStable: true, type: "number" }),
          length: size,
          buffer,
          onBuild,
          hint: "window",
        };

        block.when(kit.comparison`${position} >= ${last()}`, (full) => {
          const indexing = full.slot();
          const index = once(() => indexing.constant("index", kit.expression`${position} - ${last()}`).finish("number"));
          emit(full, { value: known! <= MOST_PARTS ? new Window(full, layout, partAt) : new Slice(full, layout), index });
        });
      },
    };
  });
