// Reads of an array that does not exist: `w.length`, `w[0]`, `w.at(-1)`, `w[w.length - 1]` and `w[i]`.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import { Slice } from "../code/slice.js";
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
  if (!isAccess(ts, access)) return undefined;
  const aggregate = lentTo(access.expression, env);
  if (!aggregate) return undefined;
  const integer = (expression: TS.Expression | undefined): number | undefined => {
    const value = expression && literalOf(ts, expression)?.value;
    return Number.isSafeInteger(value) ? (value as number) + 0 : undefined;
  };
  const isMember = (of: TS.Node, name: string): boolean =>
    ts.isPropertyAccessExpression(of) && of.name.text === name && lentTo(of.expression, env) === aggregate;

  if (ts.isCallExpression(node)) {
    const position = isMember(access, "at") && node.arguments.length === 1 ? integer(node.arguments[0]) : undefined;
    return position === undefined ? undefined : aggregate.part(position);
  }
  if (!ts.isElementAccessExpression(access)) return isMember(access, "length") ? aggregate.length() : undefined;
  const key = unwrap(ts, access.argumentExpression);
  if (integer(key)! >= 0) return aggregate.part(integer(key)!);
  const isFromEnd =
    ts.isBinaryExpression(key) && key.operatorToken.kind === ts.SyntaxKind.MinusToken && isMember(key.left, "length");
  return isFromEnd && integer(key.right)! > 0 ? aggregate.part(-integer(key.right)!) : undefined;
}

/** The same for any key at all. */
export function read(node: TS.Node, env: Env, block: Block): Value | undefined {
  const { kit } = env;
  const fixed = fixedRead(node, env);
  if (fixed || !kit.ts.isElementAccessExpression(node)) return fixed;
  const slice = lentTo(node.expression, env);
  if (!(slice instanceof Slice)) return undefined;
  const { items, start } = slice.stretch();
  return kit.code`sm.elementAt(${items}, ${start}, ${slice.length()}, ${env.evaluate(node.argumentExpression, block)})`;
}
