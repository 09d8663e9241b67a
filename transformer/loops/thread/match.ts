// A pattern as a clause: goes on while a longer match is possible, and then returns to the end of the longest.
import type TS from "typescript";
import { NOWHERE } from "../../../runtime/threads/run.js";
import type { Block, Fill } from "../../code/block.js";
import type { Value } from "../../code/value.js";
import type { Need, Prefix } from "./clause.js";
import type { Machine } from "./machine.js";
import { gather, prefixFromHere } from "./prefix.js";
import type { Rest } from "./rest.js";
import type { Verdict } from "./verdict.js";

/** Writes what happens when there is no match. */
type Mismatch = (block: Block, start: () => Value, expected: () => TS.Expression) => void;

/** Gives the block to go on in, and the prefix. */
export function matchPrefix(
  machine: Machine,
  rest: Rest,
  before: Block,
  need: Need,
  { trail }: Verdict,
  mismatch: Mismatch,
): [Block, Prefix] {
  const { kit } = before;
  const { history } = rest;
  const span = prefixFromHere(rest, before);
  const gathering = gather(span, rest, before, need, { isOfStream: true });
  const state = rest.keep(before, "state", machine.start());
  const matched = machine.mayOvershoot ? rest.keep(before, "matched", kit.literal(NOWHERE).expression()) : undefined;

  const block = rest.resume(before);
  const eachElement = (body: Block, stop: Fill): void => {
    if (matched) {
      body.when(machine.accepts(state), (accepted) => {
        accepted.add`${matched} = ${rest.position()};`;
        if (need === 0) history!.retain?.(accepted);
      });
    }
    if (!machine.finishes) body.when(machine.isFinal(state), stop);
    body.when(kit.not(rest.has(body)), stop);
    const x = body.constant("x", rest.peek());
    const consume = (inner: Block): void => {
      gathering.add(inner, x, span.length);
      rest.skip(inner);
    };
    machine.step(body, state, x, { stop, finish: (inner) => (consume(inner), stop(inner)) });
    if (machine.isOneStep) return;
    consume(body);
    rest.pause?.(body);
  };
  if (rest.pause || machine.isOneStep) block.exitable("match", eachElement);
  else block.loop("match", eachElement);

  const expectedIn = trail?.finderOf(machine);
  if (trail) {
    const reach = (inner: Block): void =>
      inner.add`${trail.value}.reach(${rest.position()}, ${expectedIn!}, ${state});`;
    unless(block, machine.isFinal(state), reach);
  }
  const expected = (): TS.Expression =>
    expectedIn ? kit.expression`${expectedIn}(${state})` : machine.expected(state);
  const isMatched = matched ? kit.comparison`${matched} >= 0` : machine.accepts(state);
  unless(block, isMatched, (failed) => mismatch(failed, span.start, expected));
  if (matched) history!.rewind(block, matched);
  if (matched && need === 0) history!.release?.(block);
  return [block, gathering.finish(block)];
}

function unless(block: Block, test: TS.Expression, fill: (block: Block) => void): void {
  const { SyntaxKind } = block.kit.ts;
  if (test.kind === SyntaxKind.FalseKeyword) fill(block);
  else if (test.kind !== SyntaxKind.TrueKeyword) block.when(block.kit.not(test), fill);
}
