// A pattern as code that goes from state to state. There are three kinds, of which the first that fits is used: a table
// (table.ts), a set of bits (bits.ts), and the runtime's own matcher, whose automaton is made as far as it is walked.
import type TS from "typescript";
import type { Known } from "../../../runtime/threads/patterns/states.js";
import type { Block, Fill } from "../../code/block.js";
import type { Kit } from "../../code/kit.js";
import type { Value } from "../../code/value.js";

/** A test of one element. */
export interface Test extends Known {
  /** It is the user's function, so whether and when it is tried can be seen. */
  readonly isPredicate: boolean;
  /** As it is written. */
  readonly text: string;
  label(): Value;
  /** Whether the stable value `x` passes. `isRepeated` says that this test is written at other places too. */
  passes(block: Block, x: Value, isAsync: boolean, isRepeated: boolean): Value;
  /** For an object test: the same, of an element that is known not to be `null` or `undefined`. */
  readonly hasFields?: ((x: Value) => Value) | undefined;
}

export interface Exits {
  /** The element does not fit. */
  readonly stop: Fill;
  /** The element fits, and nothing could follow it. */
  readonly finish: Fill;
}

export interface Machine {
  /** It may consume elements past the end of the longest match. */
  readonly mayOvershoot: boolean;
  readonly mayMatchNothing: boolean;
  /** `step` takes the exit `finish` on the way to any final state. */
  readonly finishes: boolean;
  /** `step` always takes an exit. */
  readonly isOneStep?: boolean;
  /** No match is the start of a longer one. */
  readonly isPrefixFree?: boolean;
  /** Its states are numbers, and it starts at 0. */
  readonly isNumbered?: boolean;
  start(): TS.Expression;
  accepts(state: Value): TS.Expression;
  /** No longer match is possible. */
  isFinal(state: Value): TS.Expression;
  /** Writes code that sets `state` to the one after `x`, or takes an exit. */
  step(block: Block, state: Value, x: Value, exits: Exits): void;
  /** The labels of the tests that could come next. */
  expected(state: Value): TS.Expression;
}

/** An array of the labels, each once. */
export function labelsOf(kit: Kit, tests: readonly Test[]): TS.Expression {
  const labels = [...new Set(tests)].map((test) => test.label());
  if (labels.length > 1 && !labels.every(({ constant }) => constant)) return kit.expression`[...new Set([${labels}])]`;
  const isFirst = (label: Value): boolean =>
    labels.find(({ constant }) => constant?.value === label.constant?.value) === label;
  return kit.expression`[${labels.filter(isFirst)}]`;
}

/** `matcher` is that of a pattern that exists at run time. */
export function matcherMachine(matcher: Value, isAsync: boolean): Machine {
  const { kit } = matcher;
  return {
    mayOvershoot: true,
    mayMatchNothing: true,
    finishes: false,
    start: () => kit.expression`${matcher}.start()`,
    accepts: (state) => kit.expression`${state}.accepts`,
    isFinal: (state) => kit.expression`${state}.isFinal`,
    step(block, state, x, { stop }) {
      const next = isAsync
        ? kit.value(kit.expression`${matcher}.nextAsync(${state}, ${x})`, { hint: "next" }).settle(block)
        : block.constant("next", kit.expression`${matcher}.next(${state}, ${x})`);
      block.when(kit.expression`${next} === undefined`, stop);
      block.add`${state} = ${next};`;
    },
    expected: (state) => kit.expression`${matcher}.expected(${state})`,
  };
}
