// windows: a short one passes from variable to variable, and a long one through a buffer, or is read where it stands.
//
//     streamPipe(xs, windows(2), filter(([a, b]) => b > a), count())
//
//     const b = xs[i];
//     a = latest, latest = b;
//     if (b > a) count++;
import type { Block, Fill } from "../code/block.js";
import { provisoForQuiet, type Proviso } from "../code/quiet.js";
import { MOST_PARTS, Slice, type Layout } from "../code/slice.js";
import { Code, Variable, type Value } from "../code/value.js";
import { Aggregate } from "../code/virtual.js";
import { bufferIn, knownSize, once, type Batching } from "./batches.js";
import { LIGHT, weightOfBody } from "./bodies.js";
import { positionsIn, runCollection } from "./runs.js";
import { stage } from "./stages.js";
import { runPositions, Setup, type Consumer, type Item, type Plain, type Stream } from "./stream.js";

/** The sliding buffer's room beyond two windows, so that short windows seldom move. */
const SLACK = 256;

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
  if (!plain) return stream;
  const run: Stream["run"] = (block, consume) => {
    if (knownSize(batching.size)! <= MOST_PARTS) {
      const indexed: Fill = (inner) => slideByIndex(plain, batching, inner, consume);
      return runCollection(plain.items, block, {
        indexed,
        gainsByIndex: true,
        general: slider(plain, batching, consume),
      });
    }
    const proviso = provisoInPlace(batching, block, consume);
    if (proviso) slideInPlace(plain, batching, proviso, block, consume);
    else stream.run(block, consume);
  };
  return { ...stream, run };
}

const slider =
  ({ mark }: Plain, batching: Batching, consume: Consumer) =>
  (setup: Setup): Consumer => {
    const pass = sliding(batching, setup);
    return (body, item) => (mark?.(body), pass.each(body, item, consume));
  };

const windowAt = (items: Value, start: Value, { size, onBuild }: Batching, block: Block): Slice =>
  new Slice(block, { items, start, length: size, isNeverEmpty: true, onBuild, hint: "window" });

/** What it takes for a short consumer to leave the source as it is, so that no window need be remembered. */
function provisoInPlace(batching: Batching, block: Block, consume: Consumer): Proviso | undefined {
  if (block.isTrial) return undefined;
  const items = new Variable(block.kit, "items", { lastsForGood: true });
  const start = new Variable(block.kit, "start", { lastsForGood: true, type: "number" });
  const body = block.trial((inner) =>
    consume(inner, { value: windowAt(items, start, batching, inner), index: () => start }),
  );
  return weightOfBody(body) <= 3 * LIGHT ? provisoForQuiet(body.render(), items) : undefined;
}

/** Reads in place while it meets only numbers. Anything else may have a `valueOf`, so the buffer takes over there. */
function slideInPlace(plain: Plain, batching: Batching, proviso: Proviso, block: Block, consume: Consumer): void {
  const { kit } = block;
  const { items, mark } = plain;
  const { size } = batching;
  const counter = new Setup(block).counter();
  const counted: Consumer = (body, { value }) => consume(body, { value, index: counter(body) });
  const last = knownSize(size) ? kit.literal(knownSize(size)! - 1) : kit.code`${size} - 1`.keepForGood(block, "last");
  const start = block.variable("start", 0).finish("number");
  const body = block.child(mark);
  if (proviso.converts) body.add`if (typeof ${items}[${start} + ${last}] !== "number") break;`;
  counted(body, { value: windowAt(items, start, batching, body), index: () => start });
  const test = proviso.converts
    ? kit.expression`sm.startsWithNumbers(${items}, ${last}, ${proviso.inputs})`
    : kit.expression`sm.isIndexed(${items})`;
  block.fork(
    test,
    (inner) => inner.add`for (; ${start} + ${last} < ${items}.length; ${start}++) { ${body}; }`,
    () => {},
  );

  const rest = block.constant("rest", kit.expression`sm.windowed(${items}, ${start}, ${size})`);
  runCollection(rest, block, { general: slider(plain, batching, counted) });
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
        isNeverEmpty: true,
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
