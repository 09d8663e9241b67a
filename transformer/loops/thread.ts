// The clauses of a thread, written once over any way of reading the rest of its stream.
import type TS from "typescript";
import type { Block, Fill } from "../code/block.js";
import type { Kit } from "../code/kit.js";
import type { Value, Variable } from "../code/value.js";
import { Tuple } from "../code/virtual.js";
import type { Callback } from "./callback.js";

export interface Prefix {
  length(): Value;
  isEmpty(): TS.Expression;
  /** Present if any guard on it needs more than its length. */
  readonly items: Value | undefined;
}

export interface Guard {
  readonly kind: "guard";
  readonly needsItems: boolean;
  /** Passes only if the prefix is not empty. */
  readonly provesProgress?: boolean;
  check(block: Block, prefix: Prefix, fail: Fill): void;
}

export type Clause = { readonly mark: (block: Block) => void } & (
  | Guard
  | { readonly kind: "count"; readonly count: Value }
  | { readonly kind: "while"; readonly test: Callback }
  /** Any take at all, left to the runtime's reader. If it `mayBeCount` and proves one, it needs no reader. */
  | { readonly kind: "taker"; readonly taker: Value; readonly mayBeCount: boolean }
  | { readonly kind: "end" | "more" | "repeat" }
);

type Take = Clause & { kind: "count" | "while" | "taker" };

const FEW = 4;

const isTake = (clause: Clause): clause is Take => ["count", "while", "taker"].includes(clause.kind);

/** The rest of the stream, as generated code reads it. */
export interface Rest {
  /** The clauses follow one another in one block. */
  readonly isStraight: boolean;
  /** Writes the rounds of a thread. With `repeats`, falling off the end of one starts the next. */
  rounds(block: Block, repeats: boolean, round: (block: Block, finish: Fill) => void): void;
  /** Gives the block to go on in. What follows, up to the next `has`, must be safe to run again. */
  resume(block: Block): Block;
  has(block: Block): TS.Expression;
  peek(): TS.Expression;
  skip(block: Block): void;
  /** How many elements have been consumed. */
  position(): TS.Expression;
  /** A constant that lasts to the end of the round. */
  keep(block: Block, hint: string, value: TS.Expression): Variable;
  /** Consumes up to `count` elements at a stroke. */
  advance?(block: Block, count: Value): void;
  /** Consumes up to `count` elements, of which there is at least one, into an array literal, which V8 can do without. */
  takeFew?(block: Block, count: number): Variable;
  /** Consumes a prefix as the runtime does, and gives it. */
  take?(taker: Value): TS.Expression;
}

/** Writes code that sets `ok`, which starts true, to the thread's answer. */
export function runClauses(clauses: readonly Clause[], rest: Rest, outer: Block, ok: Variable): void {
  const { kit } = outer;
  const repeats = clauses.at(-1)!.kind === "repeat";
  rest.rounds(outer, repeats, (first, finish) => {
    let block = first;
    const fail: Fill = (failed) => finish(failed.assign(ok, false));
    const failIf = (test: TS.Expression): void => block.when(test, fail);
    const roundStart =
      repeats && !alwaysProgresses(clauses) ? rest.keep(block, "roundStart", rest.position()) : undefined;
    const empty = needsItems(clauses, 0) ? rest.keep(block, "prefix", kit.expression`[]`) : undefined;
    let prefix: Prefix = empty
      ? prefixIn(empty)
      : { items: undefined, length: () => kit.constant(0), isEmpty: () => kit.expression`true` };

    clauses.forEach((clause, position) => {
      if (clause.kind !== "guard" && clause.kind !== "repeat") block = rest.resume(block);
      clause.mark(block);
      if (isTake(clause)) {
        if (needsEndTest(clauses, position)) block.when(kit.not(rest.has(block)), finish);
        [block, prefix] = takePrefix(clause, rest, block, needsItems(clauses, position + 1));
      } else if (clause.kind === "guard") {
        clause.check(block, prefix, fail);
      } else if (clause.kind === "repeat") {
        if (roundStart) failIf(kit.expression`${rest.position()} === ${roundStart}`);
      } else {
        failIf(clause.kind === "end" ? rest.has(block) : kit.not(rest.has(block)));
      }
    });
  });
}

/** A take at the end of the stream ends the thread. That needs no test after `more`, or if nothing could then fail. */
function needsEndTest(clauses: readonly Clause[], position: number): boolean {
  if (clauses[position - 1]?.kind === "more") return false;
  const next = clauses.at(position + 1);
  const isLast = !next || (next.kind === "repeat" && isTake(clauses[0]) && alwaysProgresses(clauses));
  return clauses[position].kind !== "while" || !isLast;
}

function takePrefix(clause: Take, rest: Rest, before: Block, keepsItems: boolean): [Block, Prefix] {
  const { kit } = before;
  if (clause.kind === "taker" && rest.take) {
    return [before, prefixIn(rest.keep(before, "prefix", rest.take(clause.taker)).finish("array"))];
  }
  const count = clause.kind === "while" ? undefined : clause.kind === "count" ? clause.count : clause.taker;
  const known = count?.constant?.value as number;
  if (known === 1 && rest.isStraight) return [before, takeOne(rest, before, keepsItems)];
  if (keepsItems && rest.takeFew && known > 1 && known <= FEW) return [before, prefixIn(rest.takeFew(before, known))];

  const items = keepsItems ? rest.keep(before, "prefix", kit.expression`[]`) : undefined;
  const prefix = items ? prefixIn(items) : prefixFromHere(rest, before.slot());
  if (count && !items && rest.advance) {
    rest.advance(before, count);
    return [before, prefix];
  }

  const block = rest.resume(before);
  block.loop("take", (body, exit) => {
    if (count) body.when(kit.comparison`${prefix.length()} >= ${count}`, exit);
    body.when(kit.not(rest.has(body)), exit);
    let x: Value = kit.value(rest.peek());
    if (clause.kind === "while") {
      x = x.fix(body, "x");
      body.when(kit.not(clause.test.on(body, { value: x, index: prefix.length })), exit);
    }
    if (items) body.add`${items}.push(${x});`;
    rest.skip(body);
  });
  return [block, prefix];
}

const asLength = (kit: Kit, length: TS.Expression): Value => kit.value(length, { type: "number", hint: "length" });

/** The array of one element is made only if a guard is handed it. */
function takeOne(rest: Rest, block: Block, keepsItems: boolean): Prefix {
  const { kit } = block;
  const items = keepsItems ? new Tuple(kit, [block.constant("x", rest.peek())]).fix(block, "prefix") : undefined;
  rest.skip(block);
  const isMade = (): boolean => items !== undefined && !Tuple.partsOf(items);
  return {
    items,
    length: () => (isMade() ? prefixIn(items!).length() : kit.constant(1)),
    isEmpty: () => (isMade() ? prefixIn(items!).isEmpty() : kit.constant(false).expression()),
  };
}

function prefixIn(items: Value): Prefix {
  const { kit } = items;
  return {
    items,
    length: () => asLength(kit, kit.expression`${items}.length`),
    isEmpty: () => kit.expression`${items}.length === 0`,
  };
}

/** A prefix that is only a distance from where `slot` runs. */
function prefixFromHere(rest: Rest, slot: Block): Prefix {
  const { kit } = slot;
  let kept: Variable | undefined;
  const start = (): Variable => (kept ??= rest.keep(slot, "start", rest.position()));
  return {
    items: undefined,
    length: () => asLength(kit, kit.expression`${rest.position()} - ${start()}`),
    isEmpty: () => kit.expression`${rest.position()} === ${start()}`,
  };
}

/** The guards from `position` up to the next take. */
function guardsFrom(clauses: readonly Clause[], position: number): Guard[] {
  const following = clauses.slice(position);
  const next = following.findIndex(isTake);
  return following.slice(0, next < 0 ? undefined : next).filter((clause) => clause.kind === "guard");
}

const needsItems = (clauses: readonly Clause[], position: number): boolean =>
  guardsFrom(clauses, position).some((guard) => guard.needsItems);

/** A guard that holds the prefix could lengthen it, so only a bare length is proof. */
const alwaysProgresses = (clauses: readonly Clause[]): boolean =>
  clauses.some((clause, position) =>
    clause.kind === "count"
      ? Boolean(clause.count.constant?.value)
      : isTake(clause) &&
        !needsItems(clauses, position + 1) &&
        guardsFrom(clauses, position + 1).some((guard) => guard.provesProgress),
  );
