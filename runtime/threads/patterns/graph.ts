// A pattern as a nondeterministic graph, by Thompson's construction: a few nodes for each test, and no recursion.
import { copiesOf, type Expression } from "./expression.js";

export interface Node<L> {
  readonly id: number;
  /** Without one, the node is passed freely. */
  readonly test: L | undefined;
  /** Where the test stands among those written. */
  readonly order: number;
  readonly next: Node<L>[];
  lastWalk: number;
}

export class Graph<L> {
  #size = 0;
  #walks = 0;
  readonly entry = this.#node();
  readonly #exit = this.#node();

  constructor(root: Expression<L>) {
    // No part adds an edge into its `from` or out of its `to`, so alternatives can share both.
    const work: [Expression<L>, from: Node<L>, to: Node<L>, order: number][] = [[root, this.entry, this.#exit, 0]];
    for (let task; (task = work.pop());) {
      const [expression, from, to] = task;
      let order = task[3];
      let here = from;
      if (expression.kind === "one") {
        from.next.push((here = this.#node(expression.test, order)));
      } else if (expression.kind === "many") {
        const { part, min, max } = expression;
        for (let copy = 0, copies = copiesOf(min, max); copy < copies; copy++) {
          const after = this.#node();
          if (copy >= min) here.next.push(to);
          if (max === Infinity && copy === copies - 1) {
            here.next.push((here = this.#node()));
            after.next.push(here);
          }
          work.push([part, here, (here = after), order]);
        }
      } else {
        for (const part of expression.parts) {
          work.push(
            expression.kind === "either" ? [part, from, to, order] : [part, here, (here = this.#node()), order],
          );
          order += part.written;
        }
        if (expression.kind === "either" && expression.size > 0) continue;
      }
      here.next.push(to);
    }
  }

  #node(test?: L, order = 0): Node<L> {
    return { id: this.#size++, test, order, next: [], lastWalk: 0 };
  }

  /** The tests that can come after any of `passed`, in written order, and whether the match can end there. */
  reach(passed: readonly Node<L>[]): { live: Node<L>[]; accepts: boolean } {
    const walk = ++this.#walks;
    const live: Node<L>[] = [];
    for (let stack = passed.flatMap(({ next }) => next), node; (node = stack.pop());) {
      if (node.lastWalk === walk) continue;
      node.lastWalk = walk;
      if (node.test) live.push(node);
      else for (const next of node.next) stack.push(next);
    }
    return { live: live.sort((a, b) => a.order - b.order || a.id - b.id), accepts: this.#exit.lastWalk === walk };
  }
}
