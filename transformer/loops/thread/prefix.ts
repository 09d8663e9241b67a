// The forms that a prefix takes in generated code.
import type TS from "typescript";
import type { Block } from "../../code/block.js";
import type { Value } from "../../code/value.js";
import type { Prefix } from "./clause.js";
import type { Rest } from "./rest.js";

const asNumber = (block: Block, expression: TS.Expression, hint: string): Value =>
  block.kit.value(expression, { type: "number", hint });

/** The prefix at the start of a round. */
export const emptyPrefix = (rest: Rest, block: Block): Prefix => ({
  items: undefined,
  start: () => asNumber(block, rest.position(), "start"),
  length: () => block.kit.constant(0),
  isEmpty: () => block.kit.constant(true).expression(),
});

/** What is consumed from here on, as a mere distance. */
export function prefixFromHere(rest: Rest, block: Block): Prefix {
  const { kit } = block;
  const slot = block.slot();
  let kept: Value | undefined;
  const start = (): Value => (kept ??= rest.keep(slot, "start", rest.position()));
  return {
    items: undefined,
    start,
    length: () => asNumber(block, kit.expression`${rest.position()} - ${start()}`, "length"),
    isEmpty: () => kit.expression`${rest.position()} === ${start()}`,
  };
}

/** `span`, with its elements in an array, which a guard may change. */
export function withItems(span: Prefix, items: Value): Prefix {
  const { kit } = items;
  items.type = "array";
  return {
    items,
    start: span.start,
    length: () => kit.value(kit.expression`${items}.length`, { type: "number", hint: "length" }),
    isEmpty: () => kit.expression`${items}.length === 0`,
  };
}
