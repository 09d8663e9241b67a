// Evaluates an expression at build time, as far as that goes.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import { typeOfConstant } from "../code/types.js";
import { built, Code, Variable, type Value, type Want } from "../code/value.js";
import { Pending, Tuple, Virtual } from "../code/virtual.js";
import { isFunctionLiteral, isWrapper } from "../syntax/nodes.js";
import { callInPlace } from "./array-methods.js";
import { Closure } from "./closure.js";
import { wantsParts, wantsValues, type Env } from "./env.js";
import { hoist } from "./hoisting.js";
import { lengthsOf, Merge, mergesParts, tupleElements } from "./merge.js";
import { constantOf, nameValue, placedValue } from "./names.js";
import { inOrder, operand } from "./operands.js";
import { assignParts, isPartsAssignment } from "./patterns.js";
import { read } from "./reads.js";

export function evaluate(node: TS.Expression, env: Env, block: Block, want: Want): Value {
  const { kit } = env;
  const { ts } = kit;
  const constant = constantOf(node, env);
  if (constant) {
    let uses = 0;
    const expression = (): TS.Expression => (uses++ > 0 ? kit.literal(constant.value).expression() : node);
    return new Code(kit, expression, { lastsForGood: true, constant, type: typeOfConstant(constant.value) });
  }
  if (isWrapper(ts, node)) return wrapped(node, env, block, want);

  const given = ts.isIdentifier(node) ? undefined : env.lookUp(node);
  const replacement =
    given ??
    read(node, env, block) ??
    callInPlace(node, env, block) ??
    env.rewriter.expand(node, env, block, want) ??
    env.lookUp(node);
  const value = replacement ?? (ts.isIdentifier(node) ? nameValue(node, env) : undefined);
  if (value) {
    const isKept = want !== "code" || value instanceof Pending || value instanceof Variable;
    return isKept ? value : placedValue(value instanceof Virtual ? built(value) : value, node, env);
  }

  if (isKeyword(node, env)) return new Code(kit, node, { lastsForGood: true });
  if (isFunctionLiteral(ts, node) && wantsValues(want)) return new Closure(node, env);
  if (ts.isArrayLiteralExpression(node) && wantsParts(want) && tupleElements(node, env))
    return tupleOf(node.elements, env, block, want);
  if (ts.isConditionalExpression(node) && mergesParts(lengthsOf([node], env), want)) {
    const merge = new Merge([node], env, block, want);
    merge.add(node, env, block);
    return merge.value();
  }
  if (!env.mayChange(node)) return kit.value(node);
  if (ts.isConditionalExpression(node)) return conditional(node, env, block, want);
  if (ts.isAwaitExpression(node)) {
    const promise = env.evaluate(node.expression, block);
    return promise instanceof Pending
      ? placedValue(promise.settle(block), node, env)
      : kit.value(kit.factory.updateAwaitExpression(node, promise.expression()));
  }
  if (want === "nothing" && isPartsAssignment(node, env)) return assignParts(node, env, block);
  const operator = ts.isBinaryExpression(node) ? ts.tokenToString(node.operatorToken.kind)! : "";
  if (["&&", "||", "??", ","].includes(operator))
    return sequence(node as TS.BinaryExpression, operator, env, block, want);
  return hoist(node, env, block);
}

export function tupleOf(elements: readonly TS.Expression[], env: Env, block: Block, want: Want): Tuple {
  const hasTupleState =
    want === "entry" && elements.length === 2 && mergesParts(lengthsOf([elements[1]], env), "tuple");
  const operands = elements.map((element, i) => operand(element, env, hasTupleState && i === 1 ? "tuple" : "code"));
  return new Tuple(env.kit, inOrder(operands, block));
}

/** Parts of syntax that stand where an operand would, and cannot be put in a variable. */
function isKeyword(node: TS.Node, { kit: { ts } }: Env): boolean {
  return (
    node.kind === ts.SyntaxKind.SuperKeyword ||
    node.kind === ts.SyntaxKind.ImportKeyword ||
    ts.isPrivateIdentifier(node)
  );
}

/** Parentheses and types are kept around plain code. */
function wrapped(node: TS.Expression & { expression: TS.Expression }, env: Env, block: Block, want: Want): Value {
  const { ts, context } = env.kit;
  const value = env.evaluate(node.expression, block, want);
  if (!(value instanceof Code) || (value.lastsForNow && want !== "code")) return value;
  const expression = (): TS.Expression => {
    const inner = value.expression();
    return ts.visitEachChild(node, (child) => (child === node.expression ? inner : child), context);
  };
  return new Code(env.kit, expression, value);
}

function conditional(node: TS.ConditionalExpression, env: Env, block: Block, want: Want): Value {
  const { kit } = env;
  const test = env.evaluate(node.condition, block);
  const arms = [block.child(), block.child()];
  const values = [node.whenTrue, node.whenFalse].map((arm, i) => built(env.evaluate(arm, arms[i].at(arm))));
  if (arms.every((arm) => arm.isEmpty)) {
    const [condition, yes, no] = [test, ...values].map((value) => value.expression());
    return kit.value(
      kit.factory.updateConditionalExpression(node, condition, node.questionToken, yes, node.colonToken, no),
    );
  }
  const result = want === "nothing" ? undefined : block.variable("result");
  values.forEach((value, i) => (result ? arms[i].assign(result, value) : value.discard(arms[i])));
  block.when(test, arms[0], arms[1]);
  return result?.finish() ?? kit.literal(undefined);
}

/** `a && b`, `a || b`, `a ?? b` and `a, b`. */
function sequence(node: TS.BinaryExpression, operator: string, env: Env, block: Block, want: Want): Value {
  const { kit } = env;
  const left = env.evaluate(node.left, block);
  const rest = block.child();
  const right = built(env.evaluate(node.right, rest));
  if (rest.isEmpty)
    return kit.value(
      kit.factory.updateBinaryExpression(node, left.expression(), node.operatorToken, right.expression()),
    );
  if (operator === ",") {
    left.discard(block);
    block.append(rest);
    // Not `right` itself: `(a, b.c)()` has no `this`, and `(a, () => b)` no name.
    return right.keepForNow(block);
  }
  const result = want === "nothing" ? undefined : block.variable("result", left);
  const tested = result ?? (operator === "??" ? left.keepForNow(block) : left);
  if (result) rest.assign(result, right);
  else right.discard(rest);
  const goesOn =
    operator === "&&"
      ? tested
      : operator === "||"
        ? kit.not(tested)
        : kit.expression`${tested} === undefined || ${tested} === null`;
  block.when(goesOn, rest);
  return result?.finish() ?? kit.literal(undefined);
}
