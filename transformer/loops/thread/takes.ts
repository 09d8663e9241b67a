// The takes: by a count, by a test, by a function that is inlined, and by whatever the runtime's reader is given.
import type { Block } from "../../code/block.js";
import type { Value } from "../../code/value.js";
import { Tuple } from "../../code/virtual.js";
import { LazyStream } from "../lazy.js";
import { openPositions, runPositions, type Positions } from "../stream.js";
import type { Chooser, Need, Prefix, Take } from "./clause.js";
import { gather, prefixFromHere, withItems } from "./prefix.js";
import type { Rest } from "./rest.js";

const FEW = 4;

/** Gives the block to go on in, and the prefix. */
export function takePrefix(take: Take, rest: Rest, before: Block, need: Need): [Block, Prefix] {
  const { kit } = before;
  const span = prefixFromHere(rest, before);
  if (take.kind === "taker" && take.chooser) return [before, takeChosen(take.chooser, rest, before, span, need)];
  if (take.kind === "taker" && rest.take) {
    return [before, withItems(span, rest.keep(before, "prefix", rest.take(take.taker)))];
  }
  const count = take.kind === "while" ? undefined : take.kind === "count" ? take.count : take.taker;
  const known = count?.constant?.value as number;
  const size = Number.isInteger(known) && known > 0 ? known : undefined;
  if (size === 1 && rest.isStraight) return [before, takeOne(rest, before, span, need)];
  if (need === "array" && rest.takeFew && size! <= FEW) return [before, withItems(span, rest.takeFew(before, size!))];

  const gathering = gather(span, rest, before, need, { isOfStream: true, isExposed: !count, size });
  if (count && rest.advance) return (rest.advance(before, count), [before, gathering.finish(before)]);
  const block = rest.resume(before);
  block.loop("take", (body, exit) => {
    if (count) body.when(kit.comparison`${span.length()} >= ${count}`, exit);
    body.when(kit.not(rest.has(body)), exit);
    let x: Value = kit.value(rest.peek());
    if (take.kind === "while") {
      x = x.keepForGood(body, "x");
      body.when(kit.not(take.test.on(body, { value: x, index: span.length })), exit);
    }
    gathering.add(body, x, span.length);
    rest.skip(body);
  });
  return [block, gathering.finish(block)];
}

/** The array of one element is made only if a guard keeps it. */
function takeOne(rest: Rest, block: Block, span: Prefix, need: Need): Prefix {
  const { kit } = block;
  const items =
    need === 0 ? undefined : new Tuple(kit, [block.constant("x", rest.peek())]).keepForGood(block, "prefix");
  rest.skip(block);
  const made = (): Prefix | undefined => (items && !Tuple.partsOf(items) ? withItems(span, items) : undefined);
  return {
    ...(items ? withItems(span, items) : span),
    length: () => made()?.length() ?? kit.literal(1),
    isEmpty: () => made()?.isEmpty() ?? kit.literal(false).expression(),
  };
}

/** The rest, as a take function sees it. Its code is one short loop, which each use may have for itself. */
class View extends LazyStream {
  constructor(block: Block, { has, peek, run }: NonNullable<Rest["ahead"]>) {
    const positions: Positions = { has, at: (index) => block.kit.value(peek(index), { hint: "x" }) };
    super(block.kit, {
      isAsync: false,
      collections: [],
      positions,
      run: run ?? ((inner, consume) => runPositions(positions, inner, consume)),
      open: (setup) => openPositions(positions, setup),
    });
    this.keepForGood(block, "rest");
  }

  override get isSmall(): boolean {
    return true;
  }
}

function takeChosen(choose: Chooser, rest: Rest, block: Block, span: Prefix, need: Need): Prefix {
  const { kit } = block;
  const ahead = rest.ahead!;
  const gathering = gather(span, rest, block, need, { isOfStream: false });
  const taken = block.variable("taken", 0);
  choose(block, new View(block, ahead), {
    length: taken,
    add(inner, x) {
      if (need === 0) x.discard(inner);
      else gathering.add(inner, x.keepForNow(inner, "x"), () => taken);
      inner.add`${taken}++;`;
    },
    checkRoom: (inner) => inner.add`if (${kit.not(ahead.has(taken))}) throw sm.tooLong();`,
    checkLength: (inner) => inner.add`if (${kit.not(ahead.hasAll(taken))}) throw sm.tooLong();`,
  });
  ahead.skip(block, taken);
  return gathering.finish(block);
}
