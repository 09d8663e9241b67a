// A pattern as a clause: goes on while a longer match is possible, and then returns to the end of the longest.
import type TS from "typescript";
import { NOWHERE } from "../../../runtime/threads/run.js";
import type { Block, Fill } from "../../code/block.js";
import { Variable, type Value } from "../../code/value.js";
import type { Prefix } from "./clause.js";
import type { Machine } from "./machine.js";
import { prefixFromHere, withItems } from "./prefix.js";
import type { Rest } from "./rest.js";
import type { Verdict } from "./verdict.js";

/** Writes what happens when there is no match. */
type Mismatch = (block: Block, start: () => Value, expected: () => TS.Expression) => void;

/** Gives the block to go on in, and the prefix. */
export function matchPrefix(
  machine: Machine,
  rest: Rest,
  before: Block,
  keepsItems: boolean,
  { explains, trail }: Verdict,
  mismatch: Mismatch,
): [Block, Prefix] {
  const { kit } = before;
  const { history } = rest;
  const span = prefixFromHere(rest, before);
  const gathered = keepsItems && !history ? rest.keep(before, "prefix", kit.expression`[]`) : undefined;
  if (keepsItems && !explains) history?.retain?.(before);
  const state = rest.keep(before, "state", machine.start());
  const matched = machine.mayOvershoot ? rest.keep(before, "matched", kit.constant(NOWHERE).expression()) : undefined;

  const block = rest.resume(before);
  const eachElement = (body: Block, stop: Fill): void => {
    if (matched) {
      body.when(machine.accepts(state), (accepted) => {
        accepted.add`${matched} = ${rest.position()};`;
        if (!keepsItems && !explains) history!.retain?.(accepted);
      });
    }
    if (!machine.finishes) body.when(machine.isFinal(state), stop);
    body.when(kit.not(rest.has(body)), stop);
    const x = body.constant("x", rest.peek());
    const consume = (inner: Block): void => {
      if (gathered) inner.add`${gathered}.push(${x});`;
      rest.skip(inner);
    };
    machine.step(body, state, x, { stop, finish: (inner) => (consume(inner), stop(inner)) });
    consume(body);
    rest.pause?.(body);
  };
  if (rest.pause) block.exitable("match", eachElement);
  else block.loop("match", eachElement);

  let expected = (): TS.Expression => machine.expected(state);
  if (trail) {
    const given = new Variable(kit, "state");
    const expectedIn = trail.home.constant("expectedIn", kit.expression`(${given}) => ${machine.expected(given)}`);
    const reach = (inner: Block): void => inner.add`${trail.value}.reach(${rest.position()}, ${expectedIn}, ${state});`;
    unless(block, machine.isFinal(state), reach);
    expected = () => kit.expression`${expectedIn}(${state})`;
  }
  const isMatched = matched ? kit.comparison`${matched} >= 0` : machine.accepts(state);
  unless(block, isMatched, (failed) => mismatch(failed, span.start, expected));
  if (matched) history!.rewind(block, matched);

  const items =
    gathered ?? (keepsItems ? rest.keep(block, "prefix", history!.slice(span.start(), rest.position())) : undefined);
  if (!explains && (keepsItems || matched)) history?.release?.(block);
  return [block, items ? withItems(span, items) : span];
}

function unless(block: Block, test: TS.Expression, fill: (block: Block) => void): void {
  const { SyntaxKind } = block.kit.ts;
  if (test.kind === SyntaxKind.FalseKeyword) fill(block);
  else if (test.kind !== SyntaxKind.TrueKeyword) block.when(block.kit.not(test), fill);
}
