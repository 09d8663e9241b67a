// The value of a name.
import type TS from "typescript";
import { typeOfConstant } from "../code/types.js";
import { Code, Variable, type Traits, type Value } from "../code/value.js";
import type { Reference } from "../syntax/bindings.js";
import type { InlinableFunction } from "../syntax/functions.js";
import { isAccess, isFunctionLiteral, isNew, isWrapper, literalOf, unwrap, type Constant } from "../syntax/nodes.js";
import type { Env } from "./env.js";

const GLOBAL_CONSTANTS = new Map([
  ["undefined", undefined],
  ["NaN", NaN],
  ["Infinity", Infinity],
]);

/** The value of a literal, or of a global that is as good as one. */
export function constantOf(expression: TS.Expression, { kit: { ts }, module }: Env): Constant | undefined {
  const node = unwrap(ts, expression);
  if (module.bindings.isGlobal(node) && GLOBAL_CONSTANTS.has(node.text))
    return { value: GLOBAL_CONSTANTS.get(node.text) };
  return literalOf(ts, node);
}

/** What a name was declared as, if that is a function and it keeps it. */
export function functionNamed(name: TS.Node, { kit: { ts }, module }: Env): InlinableFunction | undefined {
  const definition = module.lifetimes.definitionOf(module.bindings.references.get(name)?.binding);
  return definition && (ts.isFunctionDeclaration(definition) || isFunctionLiteral(ts, definition))
    ? definition
    : undefined;
}

/** A guess, from its name or from what it calls. */
export function mayBeRecipe(expression: TS.Expression, env: Env): boolean {
  const { kit, module, rewriter } = env;
  const node = unwrap(kit.ts, expression);
  if (kit.ts.isIdentifier(node)) return !!env.standIn(node)?.isRecipe;
  if (!kit.ts.isCallExpression(node)) return false;
  return !!module.meaningOf(node.expression) || module.namesMaker(node.expression) || rewriter.isExpandable(node, env);
}

export function nameValue(name: TS.Identifier, env: Env): Value {
  const { kit, module } = env;
  const reference = module.bindings.references.get(name);
  const substitute = env.lookUp(reference?.binding);
  const isRenamed = substitute instanceof Variable && substitute.userName !== undefined;
  if (substitute && !isRenamed) return substitute;
  let uses = 0;
  const expression = (): TS.Expression => {
    if (isRenamed) return uses++ > 0 ? substitute.expression() : kit.ts.setTextRange(substitute.expression(), name);
    return uses++ > 0 ? kit.copy(name) : name;
  };
  return new Code(kit, expression, { hint: name.text, ...(reference && traitsOf(reference, env)) });
}

function traitsOf(reference: Reference, env: Env): Traits {
  const { lifetimes } = env.module;
  const traits = { lastsForGood: lifetimes.lastsForGood(reference), lastsForNow: lifetimes.lastsForNow(reference) };
  // As a property of `exports`, a constant is `undefined` at first.
  if (reference.binding?.isExported && !lifetimes.isInitialised(reference)) return traits;
  const known = functionNamed(reference.node, env);
  if (known) return { ...traits, type: "function", arity: env.module.factsOf(known).arity };
  const definition = lifetimes.definitionOf(reference.binding);
  const constant = definition && env.kit.ts.isExpression(definition) ? constantOf(definition, env) : undefined;
  return constant ? { ...traits, constant, type: typeOfConstant(constant.value) } : traits;
}

/** The printer lays out and comments code by its position, so a name or a literal takes that of what it replaces. */
function expressionAt(value: Value, original: TS.Node): TS.Expression {
  const { ts } = value.kit;
  const first = value.expression();
  if (first === original || !value.lastsForNow || !ts.isIdentifier(original)) return first;
  // A value that lasts gives the user's own node only once.
  const copy = isNew(ts, first) ? first : value.expression();
  return isNew(ts, copy) ? ts.setTextRange(copy, original) : copy;
}

/** Code for `value` that means, in the place of `original`, just what it means alone. */
export function placed(value: Value, original: TS.Node, env: Env): TS.Expression {
  const { kit, module } = env;
  const { ts } = kit;
  const replacement = expressionAt(value, original);
  const inner = unwrap(ts, replacement);
  if (ts.isIdentifier(inner) && ts.isIdentifier(original)) return replacement;
  let child = original;
  let parent = module.bindings.parentOf(child)!;
  while (isWrapper(ts, parent)) [child, parent] = [parent, module.bindings.parentOf(parent)!];

  const isCalled =
    (ts.isCallExpression(parent) && parent.expression === child) ||
    (ts.isTaggedTemplateExpression(parent) && parent.tag === child);
  const isReference = isAccess(ts, inner) || ts.isIdentifier(inner);
  const wouldBeReference = isCalled
    ? isAccess(ts, inner)
    : (ts.isDeleteExpression(parent) || ts.isTypeOfExpression(parent)) && isReference;
  if (wouldBeReference) return kit.expression`(0, ${replacement})`;

  const safe = kit.nameless(replacement);
  // Beside code from another line, the printer would break the line.
  const keepsLines =
    ts.isBinaryExpression(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isPropertyAccessExpression(parent) ||
    ts.isArrayLiteralExpression(parent);
  return keepsLines && safe.pos >= 0 && safe.pos !== original.pos
    ? ts.setEmitFlags(kit.factory.createPartiallyEmittedExpression(safe), ts.EmitFlags.NoComments)
    : safe;
}

/** The same value, to stand in the place of `original`. */
export const placedValue = (value: Value, original: TS.Node, env: Env): Value =>
  new Code(env.kit, () => placed(value, original, env), value);
