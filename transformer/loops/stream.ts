// The one representation of loops, to which pipelines and threads, sync and async, are lowered.
//
// A stream is a recipe for code, in two forms. `run` writes nested loops around their consumer, and is used wherever
// it can be. `open` writes code that yields at most one element each time it runs, for consumers that set the pace.
//
// Invariants:
// - A recipe holds only values that last for good, and may be followed any number of times, in any function.
// - Each form calls its consumer once, so code grows linearly. Only a `fork` calls it twice, and only a consumer that
//   `bodies.ts` has found to be short is called more often. All copies of a consumer share its state.
// - Generated code never says `continue`: to skip an element is to fall off the end.
// - Nothing that `pull` writes runs after its consumer's code.
// - Sources are opened, pulled and closed at just the moments when the runtime's cursors would.
import type TS from "typescript";
import type { Block, Fill } from "../code/block.js";
import { helperCalledBy, isMathCall } from "../code/quiet.js";
import { Variable, type Value } from "../code/value.js";
import { contains } from "../syntax/nodes.js";

export interface Item {
  readonly value: Value;
  /** Its position in the stream. Asking for it is what makes the code count. */
  index(): Value;
}

export type Consumer = (block: Block, item: Item) => void;

/** Writes a jump. One that `closes` leads straight to the closing of all cursors. */
export type Jump = Fill & { readonly closes?: boolean };

/** A stream whose elements can be had by position. */
export interface Positions {
  /** How many there are at this moment, if `has` only compares with that. */
  readonly size?: () => TS.Expression;
  has(index: Value): TS.Expression;
  at(index: Value, block: Block): Value;
  /** Throws if it has run out at `index` only because a typed array has lost its buffer, as its iterator would. */
  readonly end?: (block: Block, index: () => Value) => void;
}

/** A stream that only reads one collection. `mark` is for the start of the code that its elements run through. */
export interface Plain {
  readonly items: Value;
  readonly mark?: Fill;
}

export interface Stream {
  readonly isAsync: boolean;
  /** The collections that `open` and `positions` read by index, if told that they all allow it. */
  readonly collections: readonly Value[];
  readonly positions?: Positions;
  readonly plain?: Plain;
  /** A guess at the number of elements, good only for making room. */
  readonly length?: () => TS.Expression;
  /** It can reach its first element without an `await`. */
  readonly isComputed?: boolean;
  run(block: Block, consume: Consumer): void;
  open(setup: Setup): Puller;
}

export interface Puller {
  /** In the order of closing. */
  readonly cursors: readonly Variable[];
  /** It only reads one collection, through its one cursor. */
  readonly isPlain?: boolean;
  /** Writes code that consumes one element, or skips, or is done. It is not run again once it is done. */
  pull(block: Block, consume: Consumer, done: Jump): void;
}

/** Gives the `index` of the items that pass through `block`. */
export type Counter = (block: Block) => () => Value;

/** Where one pass over a stream keeps its state. */
export class Setup {
  /** Runs at the start of the pass. It stays open to additions. */
  readonly block: Block;
  readonly isIndexed: boolean;
  /** Where the variables are declared, which is further out for a pass that begins in the middle of a pull. */
  readonly home: Block;

  constructor(before: Block, isIndexed = false, home?: Block) {
    this.block = before.slot();
    this.isIndexed = isIndexed;
    this.home = home ?? this.block;
  }

  variable(hint: string, initial: Value | TS.Expression | number): Variable {
    if (this.home === this.block) return this.block.variable(hint, initial);
    const variable = this.home.variable(hint);
    this.block.assign(variable, initial);
    return variable;
  }

  constant(hint: string, value: TS.Expression): Variable {
    return this.home === this.block ? this.block.constant(hint, value) : this.variable(hint, value);
  }

  flag(hint: string): Variable {
    return this.variable(hint, this.block.kit.literal(false));
  }

  counter(): Counter {
    let count: Variable | undefined;
    return (block) => {
      const slot = block.slot();
      let index: Variable | undefined;
      return () =>
        (index ??= slot
          .constant("index", block.kit.expression`${(count ??= this.variable("seen", 0))}++`)
          .finish("number"));
    };
  }
}

/** `for (let i = first; has(i); i++)`. */
export function runPositions(positions: Positions, block: Block, consume: Consumer, first = 0): void {
  // Each turn of a `for` loop has a variable of its own.
  const index = new Variable(block.kit, "i", { lastsForGood: true, type: "number" });
  const body = block.child();
  const top = body.slot();
  consume(body, { value: positions.at(index, body), index: () => index });
  let reached: Variable | undefined;
  const ending = block.child();
  if (positions.end && callsOut(body)) positions.end(ending, () => (reached ??= block.variable("reached", 0)));
  if (reached) top.add`${reached}++;`;
  block.add`for (let ${index} = ${first}; ${positions.has(index)}; ${index}++) { ${body}; }`;
  block.append(ending);
}

/** Whether the code may hand control to other code than ours. */
export function callsOut(block: Block): boolean {
  const { ts, variables } = block.kit;
  const isOurPush = ({ expression: callee }: TS.CallExpression | TS.NewExpression): boolean =>
    ts.isPropertyAccessExpression(callee) &&
    callee.name.text === "push" &&
    variables.get(callee.expression)?.type === "array";
  const leaves = (node: TS.Node): boolean =>
    ts.isCallOrNewExpression(node)
      ? !helperCalledBy(block.kit, node) && !isOurPush(node) && !isMathCall(block.kit, node)
      : ts.isTaggedTemplateExpression(node) ||
        ts.isYieldExpression(node) ||
        ts.isAwaitExpression(node) ||
        ts.isForOfStatement(node) ||
        ts.isSpreadElement(node);
  return block.render().some((statement) => contains(ts, statement, leaves));
}

export function openPositions(positions: Positions, setup: Setup): Puller {
  const next = setup.variable("next", 0);
  return {
    cursors: [],
    pull(block, consume, done) {
      block.when(block.kit.not(positions.has(next)), (ended) => (positions.end?.(ended, () => next), done(ended)));
      const index = block.constant("i", block.kit.expression`${next}++`).finish("number");
      consume(block, { value: positions.at(index, block), index: () => index });
    },
  };
}
