// The tests of a pattern, as code.
//
//     { type: "begin", id }        x?.type === "begin" && sm.equal(x.id, id)
import type TS from "typescript";
import { ITSELF, knownOf } from "../../../runtime/threads/patterns/states.js";
import { labelOf } from "../../../runtime/threads/patterns/tests.js";
import type { Kit } from "../../code/kit.js";
import type { Value } from "../../code/value.js";
import { Callback } from "../../loops/callback.js";
import { allOf } from "../../loops/pulling.js";
import type { Test } from "../../loops/thread/machine.js";
import { Closure } from "../../rewrite/closure.js";
import type { Env } from "../../rewrite/env.js";
import { functionNamed } from "../../rewrite/names.js";
import { isFunctionLiteral, isWrapper, unwrap } from "../../syntax/nodes.js";
import { moveObstacle } from "../user/hygiene.js";
import { calleeOf } from "./held.js";
import { RecordValue } from "./record.js";

/** Stands for a value that is known only at run time: it is like no other. */
const unknown = (): object => ({});

/** Nothing, if what kind of test `value` is, or whether it is a pattern, is known only at run time. */
export function testOf(value: Value, given: TS.Expression, env: Env, label?: Value): Test | undefined {
  const { ts } = env.kit;
  const node = unwrap(ts, given);
  const test =
    value instanceof RecordValue ? fieldsTest(value) : value.constant ? valueTest(value) : predicate(value, node, env);
  return test && { ...test, text: oneLineTextOf(node, env), ...(label && { label: () => label }) };
}

export function oneLineTextOf(node: TS.Node, { rewriter, kit }: Env): string {
  const span = rewriter.report.spanOf(node);
  return span ? kit.file.text.slice(span.start, span.start + span.length).replace(/\s+/g, " ") : "…";
}

function isEqual(kit: Kit, x: Value | TS.Expression, value: Value): TS.Expression {
  const isPlain = value.constant && !Number.isNaN(value.constant.value);
  return isPlain ? kit.expression`${x} === ${value}` : kit.expression`sm.equal(${x}, ${value})`;
}

export function valueTest(value: Value): Omit<Test, "text"> {
  const { kit, constant } = value;
  return {
    ...knownOf([[ITSELF, constant!.value]]),
    isPredicate: false,
    label: () => kit.literal(labelOf(constant!.value)),
    passes: (_block, x) => kit.value(isEqual(kit, x, value)),
  };
}

export function fieldsTest(record: RecordValue): Omit<Test, "text"> {
  const { kit } = record;
  const fields = [...record.fields];
  const known = fields.map(([key, { constant }]) => [key, constant ? constant.value : unknown()] as const);
  const isConstant = fields.every(([, { constant }]) => constant);
  const comparisons = (x: Value): TS.Expression[] =>
    fields.map(([key, value]) => isEqual(kit, kit.member(x, key), value));
  return {
    ...knownOf(known),
    isPredicate: false,
    label: () => (isConstant ? kit.literal(labelOf(Object.fromEntries(known))) : kit.code`sm.labelOf(${record})`),
    passes: (_block, x) => kit.value(allOf(kit, [kit.expression`${x} != null`, ...comparisons(x)])),
    hasFields: fields.length > 0 ? (x) => kit.value(allOf(kit, comparisons(x))) : undefined,
  };
}

function predicate(value: Value, node: TS.Node, env: Env): Omit<Test, "text"> | undefined {
  const { kit, module } = env;
  const { ts } = kit;
  const isLiteral = isFunctionLiteral(ts, node);
  const named = functionNamed(node, env);
  if (value.type !== "function" || !(isLiteral || named)) return undefined;
  const binding = module.bindings.of(node);
  const isInlined = named && !module.hasMention(named) && module.factsOf(named).isSmall;
  const isMovable =
    isInlined && !(value instanceof Closure) && !moveObstacle(named, module, node as TS.Expression, env);
  const f = isMovable ? new Closure(named, env, value) : value;
  const identity = named ? (env.lookUp(binding) ?? binding) : isInConstant(node, env) ? node : value;
  return predicateTest(f, identity, () =>
    isLiteral && !node.name ? kit.literal(labelOf(() => {})) : kit.code`sm.labelOf(${value})`,
  );
}

export function predicateTest(f: Value, identity: unknown, label: () => Value): Omit<Test, "text"> {
  const { kit } = f;
  return {
    identity,
    constants: undefined,
    isPredicate: true,
    label,
    passes(block, x, isAsync, isRepeated) {
      const isCalled = isRepeated && f instanceof Closure && !f.isSmall;
      const result = new Callback(isCalled ? f.opaque(block) : f, isAsync).call(block, [x]);
      return isAsync || result.type ? result : kit.code`sm.passed(${result})`;
    },
  };
}

/** Such a function is evaluated again at each use of the constant, but it is one function. */
function isInConstant(node: TS.Node, env: Env): boolean {
  const { ts } = env.kit;
  const { bindings } = env.module;
  const owner = bindings.ancestor(
    node,
    (around) => !isWrapper(ts, around) && calleeOf(around, env)?.kind !== "builtin",
  )!;
  return ts.isVariableDeclaration(owner) && !env.lookUp(bindings.of(owner.name));
}
