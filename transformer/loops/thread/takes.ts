// The takes: by a count, by a test, and by whatever the runtime's reader is given.
import type { Block } from "../../code/block.js";
import type { Value } from "../../code/value.js";
import { Tuple } from "../../code/virtual.js";
import type { Prefix, Take } from "./clause.js";
import { prefixFromHere, withItems } from "./prefix.js";
import type { Rest } from "./rest.js";

const FEW = 4;

/** Gives the block to go on in, and the prefix. */
export function takePrefix(take: Take, rest: Rest, before: Block, keepsItems: boolean): [Block, Prefix] {
  const { kit } = before;
  const span = prefixFromHere(rest, before);
  if (take.kind === "taker" && rest.take) {
    return [before, withItems(span, rest.keep(before, "prefix", rest.take(take.taker)))];
  }
  const count = take.kind === "while" ? undefined : take.kind === "count" ? take.count : take.taker;
  const known = count?.constant?.value as number;
  if (known === 1 && rest.isStraight) return [before, takeOne(rest, before, span, keepsItems)];
  if (keepsItems && rest.takeFew && known > 1 && known <= FEW) {
    return [before, withItems(span, rest.takeFew(before, known))];
  }
  if (count && !keepsItems && rest.advance) return rest.advance(before, count), [before, span];

  const prefix = keepsItems ? withItems(span, rest.keep(before, "prefix", kit.expression`[]`)) : span;
  const block = rest.resume(before);
  block.loop("take", (body, exit) => {
    if (count) body.when(kit.comparison`${prefix.length()} >= ${count}`, exit);
    body.when(kit.not(rest.has(body)), exit);
    let x: Value = kit.value(rest.peek());
    if (take.kind === "while") {
      x = x.fix(body, "x");
      body.when(kit.not(take.test.on(body, { value: x, index: prefix.length })), exit);
    }
    if (prefix.items) body.add`${prefix.items}.push(${x});`;
    rest.skip(body);
  });
  return [block, prefix];
}

/** The array of one element is made only if a guard is handed it. */
function takeOne(rest: Rest, block: Block, span: Prefix, keepsItems: boolean): Prefix {
  const { kit } = block;
  const items = keepsItems ? new Tuple(kit, [block.constant("x", rest.peek())]).fix(block, "prefix") : undefined;
  rest.skip(block);
  const made = (): Prefix | undefined => (items && !Tuple.partsOf(items) ? withItems(span, items) : undefined);
  return {
    items,
    start: span.start,
    length: () => made()?.length() ?? kit.constant(1),
    isEmpty: () => made()?.isEmpty() ?? kit.constant(false).expression(),
  };
}
