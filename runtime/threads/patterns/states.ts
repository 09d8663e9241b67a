// A pattern as a deterministic automaton, made as far as it is walked. The interpreter walks it by the elements of a
// stream; the transformer walks all of it, and prints it.
import type { Expression } from "./expression.js";
import { Graph, type Node } from "./graph.js";

/** What is known of a test without trying it. */
export interface Known {
  /** Tests that share this are one test, and are tried once. */
  readonly identity: unknown;
  /** The primitive that it requires under each of these keys. */
  readonly constants: ReadonlyMap<unknown, unknown> | undefined;
}

/** A point between two elements. */
export interface State<L extends Known> {
  /** A match may end here. */
  readonly accepts: boolean;
  /** No longer match is possible. */
  readonly isFinal: boolean;
  /** The tests that could come next, in written order, and the nodes at which each distinct one is live. */
  readonly tests: readonly L[];
  readonly groups: readonly Node<L>[][];
  readonly first: Choice<L>;
}

/** The nodes at which one test is live, with those of the tests that have passed before it. */
interface Passed<L> {
  readonly nodes: readonly Node<L>[];
  readonly earlier: Passed<L> | undefined;
}

/** How much of an automaton is remembered. Past that it is begun afresh, so that memory stays flat. */
const MOST_WEIGHT = 100_000;

export class States<L extends Known> {
  readonly #graph: Graph<L>;
  readonly #known = new Map<string, State<L>>();
  #start: State<L> | undefined;
  #weight = 0;

  constructor(expression: Expression<L>) {
    this.#graph = new Graph(expression);
  }

  get start(): State<L> {
    return (this.#start ??= this.after([this.#graph.entry]));
  }

  after(passed: readonly Node<L>[]): State<L> {
    const { live, accepts } = this.#graph.reach(passed);
    const key = `${accepts}${live.map(({ id }) => id)}`;
    let state = this.#known.get(key);
    if (!state) {
      const byTest = new Map<unknown, Node<L>[]>();
      for (const node of live) {
        if (!byTest.get(node.test!.identity)?.push(node)) byTest.set(node.test!.identity, [node]);
      }
      this.grow(live.length);
      const [tests, groups] = [live.map(({ test }) => test!), [...byTest.values()]];
      state = { accepts, isFinal: live.length === 0, tests, groups, first: new Choice(this, groups, 0) };
      this.#known.set(key, state);
    }
    return state;
  }

  grow(weight: number): void {
    if ((this.#weight += weight) <= MOST_WEIGHT) return;
    this.#known.clear();
    this.#start = undefined;
    this.#weight = 0;
  }
}

/** A node of the tree of tests that one element goes through. */
export class Choice<L extends Known> {
  /** What to try next. Without one, the element has led to `target`, or has not fitted. */
  readonly test: L | undefined;
  readonly target: State<L> | undefined;
  #yes: Choice<L> | undefined;
  #no: Choice<L> | undefined;
  readonly #states: States<L>;
  readonly #groups: readonly Node<L>[][];
  readonly #index: number;
  readonly #passed: Passed<L> | undefined;

  constructor(states: States<L>, groups: readonly Node<L>[][], index: number, passed?: Passed<L>) {
    while (index < groups.length && isRuledOut(groups[index][0].test!, passed)) index++;
    this.#states = states;
    this.#groups = groups;
    this.#index = index;
    this.#passed = passed;
    this.test = groups[index]?.[0].test;
    this.target = passed && !this.test ? states.after(nodesOf(passed)) : undefined;
    states.grow(1);
  }

  get yes(): Choice<L> {
    return (this.#yes ??= this.#next({ nodes: this.#groups[this.#index], earlier: this.#passed }));
  }

  get no(): Choice<L> {
    return (this.#no ??= this.#next(this.#passed));
  }

  #next(passed: Passed<L> | undefined): Choice<L> {
    return new Choice(this.#states, this.#groups, this.#index + 1, passed);
  }
}

function nodesOf<L>(last: Passed<L>): Node<L>[] {
  const lists = [];
  for (let passed: Passed<L> | undefined = last; passed; passed = passed.earlier) lists.push(passed.nodes);
  return lists.flat();
}

function isRuledOut<L extends Known>(test: L, passed: Passed<L> | undefined): boolean {
  for (; test.constants && passed; passed = passed.earlier) if (excludes(passed.nodes[0].test!, test)) return true;
  return false;
}

/** No element passes both `{ type: "write" }` and `{ type: "commit" }`. */
export function excludes(a: Known, { constants }: Known): boolean {
  for (const [key, value] of a.constants ?? []) if (constants?.has(key) && constants.get(key) !== value) return true;
  return false;
}

/** Stands for the element itself among the keys of `constants`. */
export const ITSELF = null;

/** What is known of a test that requires these values, each under its key. */
export function knownOf(fields: readonly (readonly [key: PropertyKey | null, value: unknown])[]): Known {
  const plain = fields.filter(([, value]) => Object(value) !== value && value === value);
  const canSpell = plain.length === fields.length && fields.flat().every((part) => typeof part !== "symbol");
  const spell = ([key, value]: (typeof fields)[number]): string => JSON.stringify([key, typeof value, String(value)]);
  return { identity: canSpell ? fields.map(spell).join() : {}, constants: new Map(plain) };
}
