// The rest of a thread's stream, as generated code reads it. These readers can be asked for an element at any point,
// so the clauses follow one another; those of resumable.ts cannot.
import type TS from "typescript";
import { NOWHERE } from "../../../runtime/threads/run.js";
import type { Block, Fill } from "../../code/block.js";
import type { Layout } from "../../code/slice.js";
import { Code, Variable, type Value } from "../../code/value.js";
import type { Stream } from "../stream.js";

/** What a round must remember from one element to the next. Each is also a field of the runtime's `Run`. */
export type Kept = "roundStart" | "start" | "prefix" | "state" | "matched";

/** Elements that have been consumed, and are still in sight. */
export interface History {
  /** The array or the `Run` that holds them. */
  readonly holder: Value;
  /** A new array of the elements between two positions, as far as they have come. */
  slice(from: Value, to: TS.Expression): TS.Expression;
  /** Where the elements from `from` on can be read. `size` is how many there are, unless the stream ends first. */
  place?(block: Block, from: Value, size?: number): Pick<Layout, "items" | "start" | "size" | "isShared">;
  rewind(block: Block, to: Value): void;
  /** Keeps in sight what is consumed from now on. */
  retain?(block: Block): void;
  release?(block: Block): void;
}

export interface Rest {
  /** The clauses follow one another in one block. */
  readonly isStraight: boolean;
  readonly history?: History;
  /** Present if only one element comes at a time: leaves the code until the next has. */
  readonly pause?: Fill;
  /** Writes the rounds of a thread. With `repeats`, falling off the end of one starts the next. */
  rounds(block: Block, repeats: boolean, round: (block: Block, finish: Fill) => void): void;
  /** Gives the block to go on in. What follows, up to the next `has`, must be safe to run again. */
  resume(block: Block): Block;
  has(block: Block): TS.Expression;
  peek(): TS.Expression;
  skip(block: Block): void;
  /** How many elements have been consumed. */
  position(): TS.Expression;
  /** A place that lasts to the end of the round. Only `state` and `matched` may be assigned again. */
  keep(block: Block, what: Kept, value: TS.Expression): Value;
  /** Declares an array that all rounds share. */
  buffer?(hint: string): Value;
  /** The elements that lie `count` places on. They must be asked for in order. */
  readonly ahead?: {
    has(count: Value): TS.Expression;
    /** A plainer loop over all of them. */
    readonly run?: Stream["run"];
    hasAll(count: Value): TS.Expression;
    peek(count: Value): TS.Expression;
    skip(block: Block, count: Value): void;
  };
  /** Consumes up to `count` elements at a stroke. */
  advance?(block: Block, count: Value): void;
  /** Consumes up to `count` elements, at least one, into an array literal, which V8 can do without. */
  takeFew?(block: Block, count: number): Variable;
  /** Consumes a prefix as the runtime does, and gives it. */
  take?(taker: Value): TS.Expression;
}

const straight: Pick<Rest, "isStraight" | "rounds" | "resume" | "keep"> = {
  isStraight: true,
  rounds: (block, repeats, round) => (repeats ? block.loop("thread", round) : block.exitable("thread", round)),
  resume: (block) => block,
  keep: (block, what, value) =>
    what === "state" || what === "matched" ? block.variable(what, value) : block.constant(what, value),
};

export function buffersIn(setup: Block): (hint: string) => Value {
  const slot = setup.slot();
  return (hint) => slot.constant(hint, setup.kit.expression`[]`);
}

export function indexedRest(xs: Value, setup: Block): Rest {
  const { kit } = setup;
  const i = setup.variable("i", 0);
  return {
    ...straight,
    history: {
      holder: xs,
      slice: (from, to) => kit.expression`sm.between(${xs}, ${from}, ${to})`,
      place: (_block, start, size) => ({ items: xs, start, size, isShared: true }),
      rewind: (block, to) => block.assign(i, to),
    },
    buffer: buffersIn(setup),
    ahead: {
      has: (count) => kit.comparison`${i} + ${count} < ${xs}.length`,
      run(block, consume) {
        const k = new Variable(kit, "k", { lastsForGood: true, type: "number" });
        const index = (): Value => kit.value(kit.expression`${k} - ${i}`, { type: "number", hint: "index" });
        const body = block.child((inner) =>
          consume(inner, { value: kit.value(kit.expression`${xs}[${k}]`, { hint: "x" }), index }),
        );
        block.add`for (let ${k} = ${i}; ${k} < ${xs}.length; ${k}++) { ${body}; }`;
      },
      hasAll: (count) => kit.expression`${i} + ${count} <= ${xs}.length || ${count} === 0`,
      peek: (count) => kit.expression`${xs}[${i} + ${count}]`,
      skip: (block, count) => block.add`${i} += ${count};`,
    },
    has: () => kit.comparison`${i} < ${xs}.length`,
    peek: () => kit.expression`${xs}[${i}]`,
    skip: (block) => block.add`${i}++;`,
    position: () => i.expression(),
    advance: (block, count) => block.add`${i} = Math.min(${i} + ${count}, ${xs}.length);`,
    takeFew(block, count) {
      const elements = Array.from({ length: count }, (_x, k) =>
        k === 0 ? kit.expression`${xs}[${i}]` : kit.expression`${xs}[${i} + ${k}]`,
      );
      const items = block.constant(
        "prefix",
        kit.expression`${i} + ${count} <= ${xs}.length ? [${elements}] : sm.remainder(${xs}, ${i})`,
      );
      block.add`${i} += ${items}.length;`;
      return items.finish("array");
    },
  };
}

/** What a `Peeker`, a `Run` and both readers can do. */
export const peeking = (reader: Value): Pick<Rest, "peek" | "skip" | "position"> => ({
  peek: () => reader.kit.expression`${reader}.peek()`,
  skip: (block) => block.add`${reader}.skip();`,
  position: () => reader.kit.expression`${reader}.position`,
});

/** `isShared` says that its items may be the user's own array, or may move while a prefix is in use. */
export const historyIn = (run: Value, isShared = false): History => ({
  holder: run,
  slice: (from, to) => run.kit.expression`${run}.slice(${from}, ${to})`,
  place: (block, from) => ({
    items: block.constant("items", run.kit.expression`${run}.items`),
    start: block.constant("first", run.kit.expression`${from} - ${run}.offset`).finish("number"),
    isShared,
  }),
  rewind: (block, to) => block.add`${run}.position = ${to};`,
  retain: (block) => block.add`${run}.kept = ${run}.position;`,
  release: (block) => block.add`${run}.kept = ${NOWHERE};`,
});

/** `reader` is an instance of the runtime's class of this name. */
export function readerRest(reader: Variable, kind: "Peeker" | "Reader" | "AsyncReader", setup: Block): Rest {
  const { kit } = reader;
  const isAsync = kind === "AsyncReader";
  const awaited = (call: TS.Expression): TS.Expression => (isAsync ? kit.expression`await ${call}` : call);
  const run = isAsync ? new Code(kit, () => kit.expression`${reader}.run`, { lastsForGood: true }) : reader;
  return {
    ...straight,
    ...peeking(reader),
    history: kind === "Peeker" ? undefined : historyIn(run, true),
    buffer: buffersIn(setup),
    ahead: {
      has: (count) => kit.expression`${reader}.has(${count})`,
      hasAll: (count) => kit.expression`${reader}.hasAll(${count})`,
      peek: (count) => kit.expression`${reader}.peek(${count})`,
      skip: (block, count) => block.add`${reader}.skip(${count});`,
    },
    has: () => awaited(kit.expression`${reader}.has()`),
    take: (taker) => awaited(kit.expression`${reader}.take(${taker})`),
  };
}
