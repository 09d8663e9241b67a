import { isThenable } from "../../async/cursor.js";
import type { Expression } from "./expression.js";
import { States, type Choice, type State } from "./states.js";
import { labelsOf, passed, type Test } from "./tests.js";

type Next = State<Test> | undefined;

/** Walks a pattern's automaton by elements. Threads reach it only through a pattern, so others do not carry it. */
export class Matcher {
  readonly expression: Expression<Test>;
  #states: States<Test> | undefined;

  constructor(expression: Expression<Test>) {
    this.expression = expression;
  }

  start(): State<Test> {
    return (this.#states ??= new States(this.expression)).start;
  }

  /** Nothing if `x` does not fit. */
  next(state: State<Test>, x: unknown): Next {
    let choice = state.first;
    while (choice.test !== undefined) {
      const { passes } = choice.test;
      const result = passes(x);
      choice = result === true || (result !== false && passed(result)) ? choice.yes : choice.no;
    }
    return choice.target;
  }

  /** The same, but a promise if a test gives one. */
  readonly nextAsync = (state: State<Test>, x: unknown): Next | Promise<Next> => decide(state.first, x);

  readonly expected = (state: State<Test>): string[] => labelsOf(state.tests);
}

function decide(choice: Choice<Test>, x: unknown): Next | Promise<Next> {
  while (choice.test !== undefined) {
    const { passes } = choice.test;
    const result = passes(x);
    if (isThenable(result)) return Promise.resolve(result).then((fits) => decide(fits ? choice.yes : choice.no, x));
    choice = result ? choice.yes : choice.no;
  }
  return choice.target;
}
