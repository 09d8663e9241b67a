// A pattern that has too many states to number. Its state is the set of tests that could come next, one bit for each,
// so the code grows with the pattern and no faster.
//
//     let next = 0;
//     if (state & 0b0010 && x === "a") next |= 0b0110;
//     if (state & 0b0100 && x === "b") next |= 0b0001;
import type TS from "typescript";
import type { Expression } from "../../../runtime/threads/patterns/expression.js";
import { Graph, type Node } from "../../../runtime/threads/patterns/graph.js";
import type { Block } from "../../code/block.js";
import type { Kit } from "../../code/kit.js";
import type { Value } from "../../code/value.js";
import type { Machine, Test } from "./machine.js";

/** The lowest bit says that a match may end here. */
const ACCEPTS = 1;

/** With that one, as many bits as an engine's small integers have. */
const MOST_TESTS = 29;

/** Nothing, if the pattern has too many tests. */
export function bitsMachine(kit: Kit, expression: Expression<Test>, isAsync: boolean): Machine | undefined {
  if (expression.size > MOST_TESTS) return undefined;
  const graph = new Graph(expression);
  const found = new Set([graph.entry]);
  for (const node of found) for (const next of node.next) found.add(next);
  const nodes = [...found].filter(({ test }) => test).sort((a, b) => a.order - b.order || a.id - b.id);

  const maskOf = (some: readonly Node<Test>[]): number =>
    some.reduce((mask, node) => mask | (2 << nodes.indexOf(node)), 0);
  const after = (node: Node<Test>): number => {
    const { live, accepts } = graph.reach([node]);
    return maskOf(live) | (accepts ? ACCEPTS : 0);
  };
  const bits = (mask: number): TS.Expression =>
    kit.factory.createNumericLiteral(`0b${mask.toString(2).padStart(nodes.length + 1, "0")}`);

  /** A test that is written at several places is tried at the first that is live, for all of them. */
  function writeTest(order: number, block: Block, state: Value, x: Value, next: Value): void {
    const here = nodes.filter((node) => node.order === order);
    const test = here[0].test!;
    const alike = test.isPredicate ? nodes.filter((node) => node.test!.identity === test.identity) : here;
    const [earlier, served] = [alike.filter((node) => node.order < order), alike.filter((node) => node.order >= order)];
    const isLive = kit.expression`${state} & ${bits(maskOf(here))}`;
    const isDue = earlier.length > 0 ? kit.expression`${isLive} && !(${state} & ${bits(maskOf(earlier))})` : isLive;
    block.when(isDue, (due) =>
      due.when(test.passes(due, x, isAsync, alike.length > here.length), (passed) => {
        for (const node of served) {
          if (served.length === 1) passed.add`${next} |= ${bits(after(node))};`;
          else passed.add`if (${state} & ${bits(maskOf([node]))}) ${next} |= ${bits(after(node))};`;
        }
      }),
    );
  }

  const start = after(graph.entry);
  return {
    mayOvershoot: true,
    mayMatchNothing: (start & ACCEPTS) !== 0,
    finishes: false,
    start: () => bits(start),
    accepts: (state) => kit.expression`${state} & ${ACCEPTS}`,
    isFinal: (state) => kit.expression`${state} === ${ACCEPTS}`,
    step(block, state, x, { stop }) {
      const next = block.variable("next", 0);
      for (const order of new Set(nodes.map((node) => node.order))) writeTest(order, block, state, x, next);
      block.when(kit.expression`${next} === 0`, stop);
      block.add`${state} = ${next};`;
    },
    expected: (state) => kit.expression`sm.labelsIn(${state}, [${nodes.map(({ test }) => test!.label())}])`,
  };
}
