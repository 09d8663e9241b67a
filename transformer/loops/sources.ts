// Streams that come from no other stream.
import type TS from "typescript";
import type { Block, Fill } from "../code/block.js";
import type { Kit } from "../code/kit.js";
import { MOST_PARTS, Slice } from "../code/slice.js";
import { Variable, type Value } from "../code/value.js";
import { Tuple, type Aggregate } from "../code/virtual.js";
import { hasAsyncIteration } from "./async-iteration.js";
import { addCopy, trialWeight } from "./bodies.js";
import type { Callback } from "./callback.js";
import { pulled } from "./pulling.js";
import { positionsIn, runCollection } from "./runs.js";
import { openPositions, runPositions, Setup, type Consumer, type Positions, type Stream } from "./stream.js";

/** Any iterable that exists at run time. */
export function collection(xs: Value, isAsync: boolean): Stream {
  const { kit } = xs;
  const positions = positionsIn(xs);
  const readEach = (block: Block, consume: Consumer): void =>
    runCollection(xs, block, { indexed: (inner) => runPositions(positions, inner, consume), general: () => consume });
  const awaitEach = (block: Block, consume: Consumer): void => {
    const counter = new Setup(block).counter();
    const x = new Variable(kit, "x", { lastsForGood: true });
    const body = block.child((inner) => {
      inner.add`if (sm.isThenable(${x})) ${x} = await ${x};`;
      consume(inner, { value: x.finish("settled"), index: counter(inner) });
    });
    block.add`for await (let ${x} of sm.asAsync(${xs})) { ${body}; }`;
  };
  const stream: Stream = {
    isAsync,
    collections: isAsync ? [] : [xs],
    positions: isAsync ? undefined : positions,
    length: isAsync
      ? undefined
      : () => (xs.type === "array" ? kit.expression`${xs}.length` : kit.expression`sm.lengthOf(${xs})`),
    plain: isAsync ? undefined : { items: xs },
    run: isAsync ? awaitEach : readEach,
    open(setup) {
      if (!isAsync && (setup.isIndexed || xs.type === "array")) return openPositions(positions, setup);
      const cursor = setup.constant(
        "cursor",
        isAsync ? kit.expression`new sm.AsyncCursor(${xs})` : kit.expression`sm.cursor(${xs})`,
      );
      const counter = setup.counter();
      return {
        cursors: [cursor],
        isPlain: true,
        pull(block, consume, done) {
          const x = block.constant(
            "x",
            isAsync ? kit.expression`await ${cursor}.next()` : kit.expression`${cursor}.next()`,
          );
          block.when(kit.expression`sm.isDone(${x})`, done);
          consume(block, { value: x, index: counter(block) });
        },
      };
    },
  };
  return isAsync && !hasAsyncIteration(kit) ? pulled(stream) : stream;
}

const positional = (positions: Positions, isAsync: boolean, length: () => TS.Expression): Stream => ({
  isAsync,
  collections: [],
  positions,
  length,
  isComputed: true,
  run: (block, consume) => runPositions(positions, block, consume),
  open: (setup) => openPositions(positions, setup),
});

/** Beyond this many elements, an array is quicker than choosing among them. */
export const LONGEST_LIST = 8;

/** A few values, with no array to hold them. `size` says how many are there, if not all. */
export function list(
  kit: Kit,
  parts: readonly Value[],
  isAsync: boolean,
  size: Value = kit.literal(parts.length),
): Stream {
  const choice = (index: Value, from = 0): TS.Expression =>
    from >= parts.length - 1
      ? (parts[from] ?? kit.literal(undefined)).expression()
      : kit.expression`${index} === ${from} ? ${parts[from]} : ${choice(index, from + 1)}`;
  const at = (index: Value, block: Block): Value =>
    isAsync ? kit.value(choice(index)).settle(block) : kit.value(choice(index));
  const stream = positional({ has: (index) => kit.comparison`${index} < ${size}`, at }, isAsync, () =>
    size.expression(),
  );
  if (size.constant?.value !== 1) return stream;
  const index = (): Value => kit.literal(0);
  return {
    ...stream,
    run: (block, consume) => consume(block, { value: isAsync ? parts[0].settle(block) : parts[0], index }),
  };
}

/** The elements of an aggregate that is held, for code that reads them there and then. Nothing if it has too many. */
export function inPlace(aggregate: Aggregate): Stream | undefined {
  const { kit } = aggregate;
  const length = aggregate.length();
  if (aggregate instanceof Slice) {
    const has = (index: Value): TS.Expression => kit.comparison`${index} < ${length}`;
    const positions: Positions = { has, at: (index, block) => aggregate.element(index, block) };
    const stream = positional(positions, false, () => length.expression());
    const run: Stream["run"] = (block, consume) => {
      const { size } = aggregate;
      const isUnrolled = size! <= MOST_PARTS && size! * trialWeight(block, consume) <= MOST_UNROLLED;
      if (isUnrolled) unroll(aggregate, block, consume);
      else stream.run(block, consume);
    };
    return { ...stream, run };
  }
  const parts = Array.from({ length: length.constant!.value as number }, (_part, position) => aggregate.part(position));
  return parts.length <= LONGEST_LIST ? list(kit, parts, false) : undefined;
}

/** In nodes of syntax, for all the copies together. */
const MOST_UNROLLED = 180;

/** Writes the body once for each part. */
function unroll(slice: Slice, block: Block, consume: Consumer): void {
  const { kit } = block;
  for (let position = 0; position < slice.size!; position++) {
    const copy: Fill = (inner) => consume(inner, { value: slice.part(position), index: () => kit.literal(position) });
    if (slice.length().constant) addCopy(block, copy);
    else block.when(kit.comparison`${slice.length()} > ${position}`, copy);
  }
}

/** Without an `end`, it has none. */
export function range(start: Value, end: Value | undefined, step: Value, isAsync: boolean): Stream {
  const { kit } = start;
  const [from, by] = [start, step].map(({ constant }) => constant?.value as number | undefined);
  // Adding to 0 turns -0 into 0, so it is left out only where that cannot arise.
  const offset = (index: Value): TS.Expression => (by === 1 ? index.expression() : kit.expression`${index} * ${step}`);
  const element = (index: Value): TS.Expression =>
    from === 0 && by! > 0 ? offset(index) : kit.expression`${start} + ${offset(index)}`;
  const within = (x: () => TS.Expression): TS.Expression =>
    !end
      ? kit.literal(true).expression()
      : by === undefined
        ? kit.expression`${step} > 0 ? ${x()} < ${end} : ${x()} > ${end}`
        : by > 0
          ? kit.comparison`${x()} < ${end}`
          : kit.comparison`${x()} > ${end}`;
  const length = (): TS.Expression => {
    const span = !end ? kit.expression`Infinity` : from === 0 ? end.expression() : kit.expression`${end} - ${start}`;
    return by === 1 ? span : kit.expression`${span} / ${step}`;
  };
  const stream = positional(
    {
      has: (index) => within(() => element(index)),
      at: (index) => (from === 0 && by === 1 ? index : kit.value(element(index), { type: "number", hint: "n" })),
    },
    isAsync,
    length,
  );
  // Repeated addition of small whole numbers is exact for longer than any loop runs.
  const isSmall = (n: number | undefined): boolean => Number.isInteger(n) && Math.abs(n!) <= 1024 && !Object.is(n, -0);
  if (!isSmall(from) || !isSmall(by) || (from === 0 && by === 1)) return stream;
  return {
    ...stream,
    run(block, consume) {
      const counter = new Setup(block).counter();
      const n = new Variable(kit, "n", { lastsForGood: true, type: "number" });
      const body = block.child((inner) => consume(inner, { value: n, index: counter(inner) }));
      const advance =
        by === 1 ? kit.expression`${n}++` : by! > 0 ? kit.expression`${n} += ${step}` : kit.expression`${n} -= ${-by!}`;
      block.add`for (let ${n} = ${start}; ${within(() => n.expression())}; ${advance}) { ${body}; }`;
    },
  };
}

export function iterate(f: Callback, seed: Value, isAsync: boolean): Stream {
  const first = (block: Block): Value => (isAsync ? seed.settle(block) : seed);
  return {
    isAsync,
    collections: [],
    isComputed: true,
    run(block, consume) {
      const counter = new Setup(block).counter();
      const current = block.variable("current", first(block));
      block.loop("loop", (body) => {
        consume(body, { value: current, index: counter(body) });
        body.assign(current, f.call(body, [current]));
      });
    },
    open(setup) {
      const current = setup.variable("current", seed);
      const isStarted = setup.flag("isStarted");
      const counter = setup.counter();
      return {
        cursors: [],
        pull(block, consume) {
          block.when(
            isStarted,
            (next) => next.assign(current, f.call(next, [current])),
            (start) => {
              start.add`${isStarted} = true;`;
              if (isAsync) start.assign(current, first(start));
            },
          );
          consume(block, { value: current, index: counter(block) });
        },
      };
    },
  };
}

/** With `seedParts`, the state is a tuple that only `step` sees and at once takes apart: each part gets a variable. */
export function unfold(step: Callback, seed: Value, seedParts: readonly Value[] | undefined, isAsync: boolean): Stream {
  const { kit } = seed;
  return pulled({
    isAsync,
    collections: [],
    isComputed: true,
    open(setup) {
      const variables = (seedParts ?? [seed]).map((part) => setup.variable("state", part));
      const counter = setup.counter();
      return {
        cursors: [],
        pull(block, consume, done) {
          const state = seedParts ? new Tuple(kit, variables) : variables[0];
          const result = step.call(block, [state], "entry").keepForGood(block, "result");
          let parts = Tuple.partsOf(result);
          if (parts?.length === 2) {
            const { size } = result as Tuple;
            if (size) block.when(kit.expression`${size} < 0`, done);
          } else {
            parts = ["x", "next"].map((hint) => new Variable(kit, hint, { lastsForGood: true }));
            block.when(kit.expression`${result} === undefined`, done);
            block.add`const [${parts[0]}, ${parts[1]}] = ${result};`;
          }
          const next = seedParts ? Tuple.partsOf(parts[1]) : [Tuple.spend(parts[1])];
          if (next) variables.forEach((variable, position) => block.assign(variable, next[position]));
          else block.add`[${variables}] = ${parts[1]};`;
          consume(block, { value: isAsync ? parts[0].settle(block) : parts[0], index: counter(block) });
        },
      };
    },
  });
}
