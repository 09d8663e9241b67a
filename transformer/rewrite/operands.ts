// Evaluates the operands of one expression from left to right, when a later one may need statements of its own.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import type { Value, Want } from "../code/value.js";
import { isFunctionLiteral, unwrap } from "../syntax/nodes.js";
import type { Env } from "./env.js";

export interface Operand {
  evaluate(block: Block): Value;
  /** Finishes all that the parent would do with it before going on to the next operand. */
  save?(value: Value, block: Block): Value;
}

export const operand = (node: TS.Expression, env: Env, want?: Want): Operand => ({
  evaluate: (block) => env.evaluate(node, block, want),
  // Making a function has no effects, and it takes its name from where it stands.
  save: isFunctionLiteral(env.kit.ts, unwrap(env.kit.ts, node)) ? (value) => value : undefined,
});

/** The results are to be used in order, with nothing emitted between them. */
export function inOrder(operands: readonly Operand[], block: Block): Value[] {
  const values: Value[] = [];
  let saved = 0;
  for (const { evaluate } of operands) {
    const before = block.child();
    const value = evaluate(before);
    for (; !before.isEmpty && saved < values.length; saved++) {
      values[saved] = operands[saved].save?.(values[saved], block) ?? values[saved].keepForNow(block);
    }
    block.append(before);
    values.push(value);
  }
  return values;
}
