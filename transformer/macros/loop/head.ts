// Finds the test of a loop that has just one way out, at the start of its body.
//
//     (recur, k) => (k === 0 ? "done" : recur(k - 1))
//     (recur, k) => { if (k === 0) return "done"; log(k); return recur(k - 1); }
import type TS from "typescript";
import type { Module } from "../../modules/module.js";
import { mayFinish } from "../../syntax/flow.js";
import { contains, unwrap } from "../../syntax/nodes.js";
import type { Plan } from "./plan.js";

export interface Head {
  readonly test: TS.Expression;
  readonly goesOnIf: boolean;
  readonly result: TS.Expression | undefined;
  /** Every way through it ends in `recur`. */
  readonly rest: TS.Expression | readonly TS.Statement[];
}

export function headOf({ body: fn, recur, state }: Plan, module: Module): Head | undefined {
  const { ts, bindings } = module;
  // The result binds the state again, which must have no effects and give the same values.
  const isPlain = state.every(
    ({ name, initializer }) => !initializer && ts.isIdentifier(name) && !bindings.of(name)!.isAssigned,
  );
  if (!recur || !isPlain) return undefined;
  const isRecur = (node: TS.Node): boolean => bindings.of(node) === recur;
  const alwaysRecurs = (result: TS.Expression | undefined): boolean => {
    const node = result && unwrap(ts, result);
    if (node && ts.isConditionalExpression(node)) return alwaysRecurs(node.whenTrue) && alwaysRecurs(node.whenFalse);
    return !!node && ts.isCallExpression(node) && isRecur(unwrap(ts, node.expression));
  };

  const [first, ...others] = ts.isBlock(fn.body) ? fn.body.statements : [];
  const only = !ts.isBlock(fn.body)
    ? fn.body
    : first && others.length === 0 && ts.isReturnStatement(first) && first.expression;
  const choice = only && unwrap(ts, only);
  if (choice && ts.isConditionalExpression(choice)) {
    const goesOnIf = alwaysRecurs(choice.whenTrue);
    const [rest, result] = goesOnIf ? [choice.whenTrue, choice.whenFalse] : [choice.whenFalse, choice.whenTrue];
    return alwaysRecurs(rest) && !contains(ts, result, isRecur)
      ? { test: choice.condition, goesOnIf, result, rest }
      : undefined;
  }

  if (!first || !ts.isIfStatement(first) || first.elseStatement || mayFinish(ts, fn.body as TS.Block)) return undefined;
  const { thenStatement: then } = first;
  const exit = ts.isBlock(then) && then.statements.length === 1 ? then.statements[0] : then;
  const isInner = (node: TS.Node): boolean => isRecur(node) || bindings.of(node)?.scope.node === fn.body;
  if (!ts.isReturnStatement(exit) || contains(ts, exit, isInner)) return undefined;
  const isOnlyExit = module.factsOf(fn).returns.every((each) => each === exit || alwaysRecurs(each.expression));
  return isOnlyExit ? { test: first.expression, goesOnIf: false, result: exit.expression, rest: others } : undefined;
}
