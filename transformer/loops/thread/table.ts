// A pattern as a state machine with numbered states.
//
//     sequence("begin", many("write"), "commit")
//
//     if (state === 0) {
//       if (x !== "begin") break;
//       state = 1;
//     } else if (x !== "write") {
//       if (x === "commit") { state = 2; i++; }
//       break;
//     }
import type TS from "typescript";
import type { Block } from "../../code/block.js";
import type { Kit } from "../../code/kit.js";
import type { Value } from "../../code/value.js";
import { targetsOf, type Decision, type Row } from "./determinise.js";
import { labelsOf, type Exits, type Machine, type Test } from "./machine.js";

/** Up to this many states are told apart by `if`. */
const FEW = 3;

const anyOf = (kit: Kit, tests: readonly TS.Expression[]): TS.Expression =>
  tests.reduce((any, test) => kit.expression`${any} || ${test}`);

export function tableMachine(kit: Kit, rows: readonly Row<Test>[], isAsync: boolean): Machine {
  const numbers = [...rows.keys()];
  const open = numbers.filter((number) => !rows[number].state.isFinal);
  const mayOvershoot = rows.some(
    ({ state, decision }) => state.accepts && targetsOf(decision).some((target) => !rows[target].state.accepts),
  );
  const finishes = !mayOvershoot && open.length > 0;
  const isOfObjects = open.length > 0 && rows.every(({ state }) => state.tests.every(({ hasFields }) => hasFields));
  const isRepeated = ({ identity }: Test): boolean =>
    rows.filter(({ state }) => state.tests.some((test) => test.identity === identity)).length > 1;

  function isAmong(state: Value, has: (row: Row<Test>) => boolean): TS.Expression {
    const [yes, no] = [true, false].map((answer) => numbers.filter((number) => has(rows[number]) === answer));
    if (yes.length === 0 || no.length === 0) return kit.literal(no.length === 0).expression();
    const is = (among: number[]): TS.Expression =>
      anyOf(
        kit,
        among.map((n) => kit.expression`${state} === ${n}`),
      );
    return yes.length <= no.length ? is(yes) : kit.not(is(no));
  }

  function writeRow(number: number, block: Block, state: Value, x: Value, exits: Exits): void {
    const tests = rows[number].state.groups.map(([{ test }]) => test!);
    const tryOn = (test: Test): Value =>
      isOfObjects ? test.hasFields!(x) : test.passes(block, x, isAsync, isRepeated(test));
    // Every predicate that could come next is tried, whatever the others say.
    const isInTurn = tests.length > 1 && tests.some(({ isPredicate }) => isPredicate);
    const answers = new Map(isInTurn ? tests.map((test) => [test, tryOn(test).keepForGood(block, "passes")]) : []);

    function write(decision: Decision<Test>, inner: Block): void {
      if (!decision.tests) {
        const { target } = decision;
        if (target === undefined) return exits.stop(inner);
        if (target !== number) inner.add`${state} = ${target};`;
        if (finishes && rows[target].state.isFinal) exits.finish(inner);
        return;
      }
      const passes = anyOf(
        kit,
        decision.tests.map((test) => (answers.get(test) ?? tryOn(test)).expression()),
      );
      const { yes, no } = decision;
      if (no.tests || no.target !== undefined)
        return inner.when(
          passes,
          (a) => write(yes, a),
          (b) => write(no, b),
        );
      inner.when(kit.not(passes), exits.stop);
      write(yes, inner);
    }
    write(rows[number].decision, block);
  }

  return {
    mayOvershoot,
    mayMatchNothing: rows[0].state.accepts,
    finishes,
    isPrefixFree: rows.every(({ state }) => state.isFinal || !state.accepts),
    isOneStep:
      finishes && rows.every(({ decision }) => targetsOf(decision).every((target) => rows[target].state.isFinal)),
    isNumbered: true,
    start: () => kit.literal(0).expression(),
    accepts: (state) => isAmong(state, (row) => row.state.accepts),
    isFinal: (state) => isAmong(state, (row) => row.state.isFinal),
    step(block, state, x, exits) {
      if (isOfObjects) block.when(kit.expression`${x} == null`, exits.stop);
      dispatch(block, state, open, (number, inner) => writeRow(number, inner, state, x, exits));
    },
    expected: (state) => kit.expression`[${rows.map((row) => labelsOf(kit, row.state.tests))}][${state}]`,
  };
}

/** Runs the code for whichever of `numbers` the state is. */
function dispatch(block: Block, state: Value, numbers: number[], write: (number: number, block: Block) => void): void {
  const { kit } = block;
  const [first, ...others] = numbers;
  if (others.length === 0) return first === undefined ? undefined : write(first, block);
  if (numbers.length <= FEW) {
    const otherwise = (inner: Block): void => dispatch(inner, state, others, write);
    return block.when(kit.expression`${state} === ${first}`, (inner) => write(first, inner), otherwise);
  }
  const { factory } = kit;
  const cases = numbers.map((number) => {
    const code = block.child((inner) => write(number, inner));
    return factory.createCaseClause(kit.literal(number).expression(), kit.statements`{ ${code}; break; }`);
  });
  block.addNode(factory.createSwitchStatement(state.expression(), factory.createCaseBlock(cases)));
}
