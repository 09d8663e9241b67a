// The forms that a prefix takes in generated code: a mere distance, a slice that is read in place, or an array.
import type TS from "typescript";
import type { Block } from "../../code/block.js";
import { Slice, type Layout } from "../../code/slice.js";
import type { Value } from "../../code/value.js";
import { Aggregate } from "../../code/virtual.js";
import type { Need, Prefix } from "./clause.js";
import type { Rest } from "./rest.js";

const asNumber = (block: Block, expression: TS.Expression, hint: string): Value =>
  block.kit.value(expression, { type: "number", hint });

/** The prefix at the start of a round. */
export const emptyPrefix = (rest: Rest, block: Block): Prefix => ({
  start: () => asNumber(block, rest.position(), "start"),
  length: () => block.kit.literal(0),
  isEmpty: () => block.kit.literal(true).expression(),
  shown: () => block.kit.expression`[]`,
});

/** What is consumed from here on, as a mere distance. */
export function prefixFromHere(rest: Rest, block: Block): Prefix {
  const { kit } = block;
  const slot = block.slot();
  let kept: Value | undefined;
  const start = (): Value => (kept ??= rest.keep(slot, "start", rest.position()));
  return {
    start,
    length: () => asNumber(block, kit.expression`${rest.position()} - ${start()}`, "length"),
    isEmpty: () => kit.expression`${rest.position()} === ${start()}`,
    shown: () => rest.history!.slice(start(), rest.position()),
  };
}

/** `span`, with its elements in an array, which a guard may change. */
export function withItems(span: Prefix, items: Value): Prefix {
  const { kit } = items;
  items.type = "array";
  return {
    start: span.start,
    length: () => kit.value(kit.expression`${items}.length`, { type: "number", hint: "length" }),
    isEmpty: () => kit.expression`${items}.length === 0`,
    items: () => items,
    shown: () => Aggregate.spend(items).expression(),
  };
}

type Place = (block: Block) => Pick<Layout, "items" | "start" | "size" | "isShared">;

/** `span`, for guards that only read it. */
function withSlice(span: Prefix, rest: Rest, block: Block, place: Place): Prefix {
  const { kit } = block;
  let copy: Value | undefined;
  const buffer = rest.buffer && ((): Value => (copy ??= rest.buffer!("copy")));
  const sliceIn = (inner: Block): Slice =>
    new Slice(inner, { ...place(inner), length: span.length().keepForGood(inner), buffer, hint: "prefix" });
  // The cases of a switch share no variables, and read only what is their own.
  if (!rest.isStraight) return { ...span, items: sliceIn };
  const slice = sliceIn(block);
  function shown(): TS.Expression {
    const { items, start } = slice.stretch();
    return kit.expression`sm.slice(${items}, ${start}, ${slice.length()})`;
  }
  return { ...span, length: () => slice.length(), items: () => slice, shown, close: () => slice.close() };
}

/** How a step keeps what it consumes. */
export interface Gathering {
  /** `count` is how many it has before this one. */
  add(block: Block, x: Value, count: () => Value): void;
  /** Once all of them have been consumed. */
  finish(block: Block): Prefix;
}

export interface Supply {
  /** They are the stream's own; and with `isExposed`, the user's code runs before the last has been consumed. */
  readonly isOfStream: boolean;
  readonly isExposed?: boolean;
  readonly size?: number | undefined;
}

export function gather(span: Prefix, rest: Rest, before: Block, need: Need, supply: Supply): Gathering {
  const { kit } = before;
  const { history } = rest;
  if (need === 0) return { add() {}, finish: () => span };

  // An array that is read in place may be changed by a test, so what that has passed cannot be looked up afterwards.
  if (history && supply.isOfStream && !(supply.isExposed && rest.isStraight)) {
    history.retain?.(before);
    const finish = (block: Block): Prefix =>
      need !== "array" && history.place
        ? withSlice(span, rest, block, (inner) => history.place!(inner, span.start(), supply.size))
        : withItems(span, rest.keep(block, "prefix", span.shown()));
    return { add() {}, finish: (block) => ({ ...finish(block), isRetained: true }) };
  }
  if (need !== "array" && rest.buffer) {
    const items = rest.buffer("prefix");
    return {
      add(block, x, count) {
        if (need === Infinity) block.add`${items}[${count()}] = ${x};`;
        else block.add`if (${count()} < ${need}) ${items}[${count()}] = ${x};`;
      },
      finish: (block) => withSlice(span, rest, block, () => ({ items, start: kit.literal(0) })),
    };
  }
  const items = rest.keep(before, "prefix", kit.expression`[]`);
  return { add: (block, x) => block.add`${items}.push(${x});`, finish: () => withItems(span, items) };
}
