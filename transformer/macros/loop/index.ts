// loop and recur.
//
//     return loop([n, 1], (recur, k, product) => (k === 0 ? product : recur(k - 1, product * k)));
//
//     let k = n, product = 1;
//     while (k !== 0) { const nextK = k - 1; product = product * k; k = nextK; }
//     return product;
import type TS from "typescript";
import type { Block, Fill } from "../../code/block.js";
import type { Value, Variable, Want } from "../../code/value.js";
import { badMacroArgument, unreturnedRecur } from "../../diagnostics.js";
import { complaint } from "../../../runtime/streams/checks.js";
import type { Env } from "../../rewrite/env.js";
import { constantOf } from "../../rewrite/names.js";
import { inOrder, operand } from "../../rewrite/operands.js";
import { bindParameter } from "../../rewrite/patterns.js";
import { mayFinish } from "../../syntax/flow.js";
import { contains, isPlainList, unwrap } from "../../syntax/nodes.js";
import type { Macro } from "../call.js";
import { freshVariables } from "../user/fresh.js";
import { headOf, type Head } from "./head.js";
import { lostRecurs, planOf, type Plan } from "./plan.js";

/** A loop whose body is being written. */
interface Open {
  readonly plan: Plan;
  /** One for each parameter after `recur`. */
  readonly slots: readonly Variable[];
  readonly nextRound: Fill;
}

interface Ways {
  readonly loops: readonly Open[];
  /** Leaves all of them with this result. */
  readonly finish: (result: Value, block: Block) => void;
}

export const loop: Macro = {
  expand(call) {
    const { node, args, env, block, kit, want } = call;
    const lost = lostRecurs(node, env.module);
    for (const recur of lost) call.error(recur, unreturnedRecur());
    if (lost.length > 0) return undefined;
    const initial = args[0] && constantOf(args[0], env);
    if (initial)
      return call.error(args[0], badMacroArgument(complaint("loop", "an array as its first state", initial.value)));
    const plan = planOf(node, env.module)!;
    if (typeof plan === "string") return call.leave(plan);

    const slots = startState(plan, env, block.at(node));
    const head = headOf(plan, env.module);
    if (head) return writeWhile(plan, head, slots, env, block, want);
    const result = want === "nothing" ? undefined : block.variable("result");
    block.exitable("loop", (inner, exit) => {
      const finish: Ways["finish"] = (value, from) => {
        if (result) from.assign(result, value);
        else value.discard(from);
        exit(from);
      };
      writeRounds(plan, slots, env, inner, { loops: [], finish });
    });
    return result?.finish() ?? kit.literal(undefined);
  },
};

function startState(plan: Plan, env: Env, block: Block): Variable[] {
  const { kit } = env;
  const { ts } = kit;
  const initial = unwrap(ts, plan.initial);
  const values = ts.isArrayLiteralExpression(initial)
    ? stateFrom(initial.elements, plan, env, block)
    : partsOf(kit.code`sm.checkState(${env.evaluate(plan.initial, block)})`, plan, block);
  return plan.state.map(({ name }, i) => block.variable(ts.isIdentifier(name) ? name.text : "state", values[i]));
}

/** One value for each parameter, to be used in order. */
function stateFrom(list: readonly TS.Expression[], plan: Plan, env: Env, block: Block): Value[] {
  const { kit } = env;
  const { ts } = kit;
  const present = list.filter((node) => !ts.isOmittedExpression(node));
  const spread = (node: TS.SpreadElement) => ({
    ...operand(node.expression, env),
    save: (value: Value, before: Block) => before.constant("items", kit.expression`[...${value}]`),
  });
  const given = inOrder(
    present.map((node) => (ts.isSpreadElement(node) ? spread(node) : operand(node, env))),
    block,
  );
  const values = list.map((node) => given[present.indexOf(node)] ?? kit.literal(undefined));
  const hasRest = plan.state.at(-1)?.dotDotDotToken !== undefined;
  if (isPlainList(ts, present) && !hasRest) {
    const held = values.length > plan.state.length ? values.map((value) => value.keepForNow(block)) : values;
    return plan.state.map((_parameter, i) => held[i] ?? kit.literal(undefined));
  }
  const items = values.map((value, i) =>
    ts.isSpreadElement(list[i]) ? kit.factory.createSpreadElement(value.expression()) : value.expression(),
  );
  return partsOf(kit.code`[${items}]`, plan, block);
}

function partsOf(array: Value, { state }: Plan, block: Block): Value[] {
  const { kit } = block;
  const held = array.keepForGood(block, "state");
  return state.map(({ dotDotDotToken }, i) =>
    dotDotDotToken ? kit.code`[...${held}].slice(${i})` : kit.code`${held}[${i}]`,
  );
}

/** The test comes first, and the one result is worked out after the loop. */
function writeWhile(
  plan: Plan,
  { test, goesOnIf, result, rest }: Head,
  slots: readonly Variable[],
  outer: Env,
  block: Block,
  want: Want,
): Value {
  const { kit } = outer;
  block.loop("loop", (rounds, leave) =>
    rounds.exitable("round", (round, nextRound) => {
      const ways: Ways = { loops: [{ plan, slots, nextRound }], finish: (_result, from) => leave(from) };
      const env = enterRound(plan, slots, outer, round, ways);
      const passes = env.evaluate(test, round);
      round.when(goesOnIf ? kit.not(passes) : passes, leave);
      if ("kind" in rest) writeResult(rest, env, round, ways);
      else env.execute(rest, round);
    }),
  );
  const last = enterRound(
    plan,
    slots.map((slot) => slot.finish()),
    outer,
    block,
  );
  return result ? last.evaluate(result, block, want) : kit.literal(undefined);
}

/** Gives the body's names their values. */
function enterRound(plan: Plan, slots: readonly Variable[], outer: Env, round: Block, ways?: Ways): Env {
  const { kit, module } = outer;
  const facts = module.factsOf(plan.body);
  const substitutions = freshVariables(kit, facts.bindings);
  const exit =
    ways && ((from: Block, result: TS.Expression | undefined, at: Env): void => writeResult(result, at, from, ways));
  const env = outer.with({ exit, jumps: undefined }, substitutions);
  plan.state.forEach(({ name, initializer }, i) => {
    const slot = slots[i];
    if (initializer)
      round.when(kit.expression`${slot} === undefined`, (none) => none.assign(slot, env.evaluate(initializer, none)));
    // A closure gets a copy of a slot. So must a `catch` or a `finally`, which may run after `recur`.
    bindParameter(name, facts.hasTry ? slot.keepForGood(round) : slot, env, round, substitutions);
  });
  return env;
}

function writeRounds(plan: Plan, slots: readonly Variable[], outer: Env, block: Block, around: Ways): void {
  const { ts } = outer.kit;
  const rounds = block.child();
  rounds.exitable("round", (round, nextRound) => {
    const ways = { ...around, loops: [...around.loops, { plan, slots, nextRound }] };
    const env = enterRound(plan, slots, outer, round, ways);
    const { body } = plan.body;
    if (!ts.isBlock(body)) return writeResult(body, env, round, ways);
    env.execute(body.statements, round);
    if (mayFinish(ts, body)) writeResult(undefined, env, round, ways);
  });
  block.add`while (true) { ${rounds}; }`;
}

/** Writes what a body gives. Control does not go on from there. */
function writeResult(result: TS.Expression | undefined, env: Env, block: Block, ways: Ways): void {
  const { kit, module } = env;
  const { ts } = kit;
  if (!result) return ways.finish(kit.literal(undefined), block);
  const node = unwrap(ts, result);
  const loopOf = (name: TS.Node): Open | undefined =>
    ways.loops.find(({ plan }) => plan.recur && plan.recur === module.bindings.of(name));
  if (!contains(ts, node, (name) => loopOf(name) !== undefined)) return ways.finish(env.evaluate(result, block), block);

  if (ts.isConditionalExpression(node)) {
    block.when(env.evaluate(node.condition, block), (yes) => writeResult(node.whenTrue, env, yes, ways));
    return writeResult(node.whenFalse, env, block, ways);
  }
  if (ts.isBinaryExpression(node)) {
    writeLeft(node, env, block, ways);
    return writeResult(node.right, env, block, ways);
  }
  const call = node as TS.CallExpression;
  const open = loopOf(unwrap(ts, call.expression));
  if (open) {
    assignState(stateFrom(call.arguments, open.plan, env, block.at(call)), open.slots, block);
    return open.nextRound(block);
  }
  const inner = planOf(call, module) as Plan;
  env.rewriter.report.site(call, "loop");
  writeRounds(inner, startState(inner, env, block.at(call)), env, block, ways);
}

/** The left operand of `&&`, `||`, `??` or a comma, which may be the result. */
function writeLeft(node: TS.BinaryExpression, env: Env, block: Block, { finish }: Ways): void {
  const { kit } = env;
  const operator = kit.ts.tokenToString(node.operatorToken.kind)!;
  if (operator === ",") return env.evaluate(node.left, block, "nothing").discard(block);
  const left = env.evaluate(node.left, block).keepForNow(block);
  const isResult =
    operator === "||"
      ? left
      : operator === "&&"
        ? kit.not(left)
        : kit.expression`${left} !== undefined && ${left} !== null`;
  block.when(isResult, (done) => finish(left, done));
}

/** All at once: a slot that a later value still reads is assigned last. */
function assignState(values: readonly Value[], slots: readonly Variable[], block: Block): void {
  const { kit } = block;
  const expressions = values.map((value) => value.expression());
  const isSlot = (node: TS.Node, i: number): boolean => kit.variables.get(node) === slots[i];
  const waiting: [Variable, Variable][] = [];
  expressions.forEach((expression, i) => {
    if (isSlot(expression, i)) return;
    const { hint } = slots[i];
    const isReadLater = expressions.slice(i + 1).some((later) => contains(kit.ts, later, (node) => isSlot(node, i)));
    if (isReadLater)
      waiting.push([slots[i], block.constant(`next${hint[0].toUpperCase()}${hint.slice(1)}`, expression)]);
    else block.assign(slots[i], expression);
  });
  for (const [slot, value] of waiting) block.assign(slot, value);
}
