// Reads of an array that does not exist: `w.length`, `w[0]`, `w.at(-1)`, `w[w.length - 1]` and `w[i]`.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import { MOST_PARTS, Slice } from "../code/slice.js";
import type { Value } from "../code/value.js";
import { Loan, type Aggregate } from "../code/virtual.js";
import { isAccess, literalOf, unwrap } from "../syntax/nodes.js";
import type { Env } from "./env.js";

/** The aggregate that `expression` names, if that is on loan. */
export function lentTo(expression: TS.Expression, env: Env): Aggregate | undefined {
  const name = unwrap(env.kit.ts, expression);
  const value = env.kit.ts.isIdentifier(name) ? env.lookUp(env.module.bindings.of(name)) : undefined;
  return value instanceof Loan ? value.aggregate : undefined;
}

/** The value of `node`, if it reads a length or a fixed position. That needs no statement where it stands. */
export function fixedRead(node: TS.Node, env: Env): Value | undefined {
  const { ts } = env.kit;
  const access = ts.isCallExpression(node) ? node.expression : node;
  // The start of an optional chain cannot be replaced without the rest.
  if (!isAccess(ts, access) || ts.isOptionalChain(node)) return undefined;
  const aggregate = lentTo(access.expression, env);
  if (!aggregate) return undefined;
  const isMember = (of: TS.Node, name: string): boolean =>
    ts.isPropertyAccessExpression(of) && of.name.text === name && lentTo(of.expression, env) === aggregate;

  if (ts.isCallExpression(node)) {
    const position =
      isMember(access, "at") && node.arguments.length === 1 ? integerOf(node.arguments[0], env) : undefined;
    return position === undefined ? undefined : aggregate.part(position);
  }
  if (!ts.isElementAccessExpression(access)) return isMember(access, "length") ? aggregate.length() : undefined;
  const key = unwrap(ts, access.argumentExpression);
  const position = integerOf(key, env);
  if (position !== undefined) return position < 0 ? env.kit.literal(undefined) : aggregate.part(position);
  const isFromEnd =
    ts.isBinaryExpression(key) && key.operatorToken.kind === ts.SyntaxKind.MinusToken && isMember(key.left, "length");
  const back = isFromEnd ? integerOf(key.right, env) : undefined;
  return back! > 0 ? aggregate.part(-back!) : undefined;
}

/** A literal, a name that stands for one, as the index does in an unrolled loop, or a sum or difference of those. */
function integerOf(expression: TS.Expression, env: Env): number | undefined {
  const { ts } = env.kit;
  const node = unwrap(ts, expression);
  let value = (ts.isIdentifier(node) ? env.standIn(node)?.constant : literalOf(ts, node))?.value;
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    const sign = kind === ts.SyntaxKind.PlusToken ? 1 : kind === ts.SyntaxKind.MinusToken ? -1 : NaN;
    value = (integerOf(node.left, env) ?? NaN) + sign * (integerOf(node.right, env) ?? NaN);
  }
  return Number.isSafeInteger(value) ? (value as number) + 0 : undefined;
}

/** The same for any key at all. */
export function read(node: TS.Node, env: Env, block: Block): Value | undefined {
  const { kit } = env;
  const fixed = fixedRead(node, env);
  if (fixed || !kit.ts.isElementAccessExpression(node) || kit.ts.isOptionalChain(node)) return fixed;
  const slice = lentTo(node.expression, env);
  if (!(slice instanceof Slice)) return undefined;
  if (countsThrough(node.argumentExpression, slice, env))
    return slice.element(env.evaluate(node.argumentExpression, block), block);
  if (!slice.isBestReadInPlace) {
    // The key may be a constant once the loop is unrolled, so a trial of that loop must not build the array.
    const mayUnroll = block.isTrial && slice.size! <= MOST_PARTS;
    return mayUnroll ? kit.code`[][${env.evaluate(node.argumentExpression, block)}]` : undefined;
  }
  const { items, start } = slice.stretch();
  return kit.code`sm.elementAt(${items}, ${start}, ${slice.length()}, ${env.evaluate(node.argumentExpression, block)})`;
}

/** Whether `key` is the `i` of `for (let i = 0; i < slice.length; i++)`, in its body, and so within the slice. */
function countsThrough(key: TS.Expression, slice: Slice, env: Env): boolean {
  const { ts } = env.kit;
  const { bindings } = env.module;
  const counter = bindings.of(unwrap(ts, key));
  const loop = counter?.scope.node;
  if (!counter || !loop || !ts.isForStatement(loop) || !ts.isVariableDeclaration(counter.declaration)) return false;
  const { condition: test, incrementor: step, statement: body } = loop;
  const first = counter.declaration.initializer && literalOf(ts, counter.declaration.initializer)?.value;
  const isStepped =
    !!step &&
    (ts.isPostfixUnaryExpression(step) || ts.isPrefixUnaryExpression(step)) &&
    step.operator === ts.SyntaxKind.PlusPlusToken &&
    counter.writes.length === 1 &&
    counter.writes[0].node === step.operand;
  const isBounded =
    !!test &&
    ts.isBinaryExpression(test) &&
    test.operatorToken.kind === ts.SyntaxKind.LessThanToken &&
    bindings.of(test.left) === counter &&
    ts.isPropertyAccessExpression(test.right) &&
    test.right.name.text === "length" &&
    lentTo(test.right.expression, env) === slice;
  const isInBody = !!bindings.ancestor(key, (around) => around === body);
  return Number.isSafeInteger(first) && (first as number) >= 0 && isStepped && isBounded && isInBody;
}
