// Walks all of a pattern's automaton, which the runtime walks only as far as its stream leads, and numbers the states.
import type { Expression } from "../../../runtime/threads/patterns/expression.js";
import type { Node } from "../../../runtime/threads/patterns/graph.js";
import { excludes, States, type Known, type State } from "../../../runtime/threads/patterns/states.js";

/** Where an element leads: to a state or, without one, nowhere; or one way if it passes any of `tests`. */
export type Decision<L> =
  | { readonly target: number | undefined; readonly tests?: undefined }
  | { readonly tests: readonly L[]; readonly yes: Decision<L>; readonly no: Decision<L> };

export interface Row<L extends Known> {
  readonly state: State<L>;
  readonly decision: Decision<L>;
}

/** Tests that lead to the same state. */
interface Way<L> {
  readonly tests: L[];
  readonly nodes: readonly Node<L>[];
}

/** How many tests a table may print. */
const MOST_TESTS = 64;

/** The first row is the start. Nothing, if the table would be too long. */
export function determinise<L extends Known>(expression: Expression<L>): Row<L>[] | undefined {
  if (expression.size > MOST_TESTS) return undefined;
  const automaton = new States(expression);
  const states = [automaton.start];
  let printed = 0;

  function waysFrom({ groups }: State<L>): Way<L>[] {
    const ways = new Map<State<L>, Way<L>>();
    for (const nodes of groups) {
      const [target, test] = [automaton.after(nodes), nodes[0].test!];
      if (!ways.get(target)?.tests.push(test)) ways.set(target, { tests: [test], nodes });
    }
    return [...ways.values()];
  }

  function numberOf(passed: readonly Way<L>[]): number {
    const state = automaton.after(passed.flatMap(({ nodes }) => nodes));
    return states.includes(state) ? states.indexOf(state) : states.push(state) - 1;
  }

  function decide(ways: readonly Way<L>[], passed: readonly Way<L>[]): Decision<L> {
    const isOpen = (way: Way<L>): boolean =>
      !passed.some(({ tests }) => tests.every((a) => way.tests.every((b) => excludes(a, b))));
    const [way, ...others] = printed > MOST_TESTS ? [] : ways.filter(isOpen);
    if (!way) return { target: passed.length > 0 ? numberOf(passed) : undefined };
    printed += way.tests.length;
    const [yes, no] = [decide(others, [...passed, way]), decide(others, passed)];
    return !yes.tests && !no.tests && yes.target === no.target ? yes : { tests: way.tests, yes, no };
  }

  const rows: Row<L>[] = [];
  for (const state of states) rows.push({ state, decision: decide(waysFrom(state), []) });
  return printed > MOST_TESTS ? undefined : rows;
}

/** The leaves of a decision. */
export const targetsOf = <L>(decision: Decision<L>): number[] =>
  decision.tests
    ? [decision.yes, decision.no].flatMap(targetsOf)
    : decision.target === undefined
      ? []
      : [decision.target];
