// chunk: steps through a collection where it stands, and gathers any other stream in one array.
//
//     streamPipe(xs, chunk(2), map(([a, b]) => a * b), sum())
//
//     for (let i = 0; i < run.length; i += 2) { const a = run[i], b = run[i + 1]; … }
import type { Block, Fill } from "../code/block.js";
import { Slice } from "../code/slice.js";
import { Code, Variable, type Value } from "../code/value.js";
import { bufferIn, knownSize, once, type Batching } from "./batches.js";
import { LIGHT, weightOfBody } from "./bodies.js";
import { regrouped } from "./pulling.js";
import { Setup, type Consumer, type Counter, type Plain, type Stream } from "./stream.js";

export function chunk(source: Stream, batching: Batching): Stream {
  const { isAsync, plain } = source;
  const stream = pulledChunks(source, batching);
  const run: Stream["run"] = (block, consume) => {
    if (plain) return stride(plain, batching, block, consume);
    const weigh: Fill = (trial) => passOn(batchIn(new Setup(trial)), batching, trial, consume);
    if (!isAsync && !block.isTrial && weightOfBody(block.trial(weigh)) <= 2 * LIGHT)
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
const pulledChunks = (source: Stream, batching: Batching): Stream =>
  regrouped(source, (setup, fill) => {
    const { kit } = setup.block;
    const items = setup.constant("batch", kit.expression`[]`);
    const counter = setup.counter();
    return (block, consume, done) => {
      const length = block.variable("length", 0);
      fill(block, {
        isFull: kit.comparison`${length} >= ${batching.size}`,
        add: (body, value) => body.add`${items}[${length}++] = ${value};`,
        end: (ended) => ended.add`sm.cut(${items}, ${length});`,
      });
      block.when(kit.expression`${length} === 0`, done);
      passOn({ items, length: length.finish(), counter }, batching, block, consume);
    };
  });
