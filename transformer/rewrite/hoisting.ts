// Takes an ordinary expression apart, just far enough that the macros in it can put their statements first.
//
//     const line = `${label()}: ${streamSum(xs)}`;
//
//     const text = `${label()}`;
//     let total = 0; for (…) total += x;
//     const line = `${text}: ${total}`;
import type TS from "typescript";
import type { Block } from "../code/block.js";
import { visitChildren } from "../code/names.js";
import { Code, type Value } from "../code/value.js";
import { isRuneCall } from "../syntax/frameworks.js";
import { isAccess, isAnonymousDefinition, isAssignment, isFunctionLiteral, suspends, unwrap } from "../syntax/nodes.js";
import { collect, fusibleDrainOf } from "./drains.js";
import type { Env } from "./env.js";
import { rewriteChildren } from "./in-place.js";
import { inOrder, operand, type Operand } from "./operands.js";

type Part = Operand & { readonly node: TS.Node };

/** Looking up one of their methods has no effects, and nobody replaces it in the middle of a call. */
const STANDARD_OBJECTS = new Set(["Array", "JSON", "Math", "Number", "Object", "Promise", "String", "console"]);
/** Bundlers know these by name, so they stay in their calls. */
const LOADERS = new Set(["require", "URL", "Worker", "SharedWorker"]);
const COLLECTIONS = new Set(["Array", "Map", "Set"]);

export function hoist(node: TS.Expression, env: Env, block: Block): Value {
  const { kit } = env;
  const { ts } = kit;
  if (isRuneCall(ts, node)) return rebuilt(node, [], env, block);
  if (isAssignment(ts, node)) return assignment(node, env, block);
  const drain = fusibleDrainOf(node, env);
  if (drain) {
    const { value, isCollected } = collect(drain, env, block);
    return isCollected ? value : withValues(node, [part(drain.source, env)], [value], env);
  }
  if (ts.isCallExpression(node) && isMethodCall(node, env)) return methodCall(node, env, block);
  return rebuilt(node, partsOf(node, env), env, block);
}

function rebuilt(node: TS.Expression, parts: readonly Part[], env: Env, block: Block): Value {
  return parts.length === 0
    ? env.kit.value(rewriteChildren(node, env))
    : withValues(node, parts, inOrder(parts, block), env);
}

/** `node` with these values for those parts, and the rest of it rewritten in place. */
function withValues(node: TS.Expression, parts: readonly Part[], values: readonly Value[], env: Env): Value {
  const { kit, module } = env;
  const replacements = new Map(parts.map((part, position) => [part.node, values[position].expression()]));
  const holders = new Set<TS.Node>();
  for (const part of parts) {
    for (let holder = module.bindings.parentOf(part.node)!; holder !== node; holder = module.bindings.parentOf(holder)!)
      holders.add(holder);
  }
  const visit = (child: TS.Node): TS.Node =>
    replacements.get(child) ?? (holders.has(child) ? visitChildren(kit, child, visit) : env.rewrite(child));
  return kit.value(visitChildren(kit, node, visit) as TS.Expression);
}

const part = (node: TS.Expression, env: Env, save?: Operand["save"]): Part => ({
  ...operand(node, env),
  node,
  ...(save && { save }),
});

/** What `node` evaluates first, and always, in order. */
function partsOf(node: TS.Expression, env: Env): Part[] {
  const { ts } = env.kit;
  if (ts.isOptionalChain(node) || ts.isPropertyAccessExpression(node)) return [part(node.expression, env)];
  if (ts.isElementAccessExpression(node)) return [part(node.expression, env), part(node.argumentExpression, env)];
  if (ts.isCallExpression(node) || ts.isNewExpression(node))
    return [callee(node, env), ...listParts(node.arguments ?? [], env)];
  if (ts.isArrayLiteralExpression(node)) return listParts(node.elements, env);
  if (ts.isObjectLiteralExpression(node)) return objectParts(node, env);
  if (ts.isBinaryExpression(node)) return [part(node.left, env), part(node.right, env)];
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return [part(node.operand, env)];
  if (ts.isTemplateExpression(node)) {
    const save = (value: Value, block: Block): Value =>
      value.type === "number" || value.type === "string"
        ? value.keepForNow(block)
        : block.constant("text", env.kit.expression`\`\${${value}}\``);
    return node.templateSpans.map((span) => part(span.expression, env, save));
  }
  const isUnary =
    ts.isAwaitExpression(node) ||
    ts.isYieldExpression(node) ||
    ts.isTypeOfExpression(node) ||
    ts.isVoidExpression(node);
  return isUnary && node.expression ? [part(node.expression, env)] : [];
}

function callee(node: TS.CallExpression | TS.NewExpression, env: Env): Part {
  return part(node.expression, env, isStandard(node.expression, env) ? (value) => value : undefined);
}

function listParts(elements: readonly TS.Expression[], env: Env): Part[] {
  const { kit } = env;
  return elements.flatMap((element) => {
    if (!kit.ts.isSpreadElement(element)) return kit.ts.isOmittedExpression(element) ? [] : part(element, env);
    const save = (value: Value, block: Block): Value => block.constant("items", kit.expression`[...${value}]`);
    const spread = part(element.expression, env, save);
    const drain = fusibleDrainOf(element, env);
    return drain ? { ...spread, evaluate: (block) => collect(drain, env, block).value } : spread;
  });
}

function objectParts({ properties }: TS.ObjectLiteralExpression, env: Env): Part[] {
  const { kit } = env;
  const { ts } = kit;
  const parts: Part[] = [];
  for (const property of properties) {
    // A computed key is converted as it is reached, and a class is named by its key; so those stay, with the rest.
    if (property.name && ts.isComputedPropertyName(property.name)) break;
    if (ts.isSpreadAssignment(property)) {
      parts.push(
        part(property.expression, env, (value, block) => block.constant("properties", kit.expression`{ ...${value} }`)),
      );
    } else if (ts.isShorthandPropertyAssignment(property)) {
      parts.push(part(property.name, env));
    } else if (ts.isPropertyAssignment(property)) {
      const { initializer } = property;
      if (isAnonymousDefinition(ts, initializer) && !isFunctionLiteral(ts, unwrap(ts, initializer))) break;
      parts.push(part(initializer, env));
    }
  }
  return parts;
}

function isStandard(expression: TS.Expression, env: Env): boolean {
  const { ts } = env.kit;
  const { bindings } = env.module;
  const node = unwrap(ts, expression);
  const object = ts.isPropertyAccessExpression(node) ? node.expression : node;
  if (bindings.isGlobal(object)) return STANDARD_OBJECTS.has(object.text) || LOADERS.has(object.text);
  return object !== node && isOwnCollection(object, env);
}

/** A constant that was given a new array, `Map` or `Set`. */
function isOwnCollection(name: TS.Expression, { kit: { ts }, module: { bindings, lifetimes } }: Env): boolean {
  const reference = bindings.references.get(name);
  const made = reference && lifetimes.lastsForGood(reference) ? lifetimes.definitionOf(reference.binding) : undefined;
  if (!made || !ts.isNewExpression(made)) return !!made && ts.isArrayLiteralExpression(made);
  return bindings.isGlobal(made.expression) && COLLECTIONS.has(made.expression.text);
}

/** In a namespace, TypeScript makes a method call of a call to an exported name. */
function isMethodCall(node: TS.CallExpression, env: Env): boolean {
  const { kit, module } = env;
  const target = unwrap(kit.ts, node.expression);
  const binding = module.bindings.of(target);
  const isMember =
    binding !== undefined &&
    kit.ts.isModuleDeclaration(binding.scope.node) &&
    (binding.isExported || binding.kind === "other");
  return isMember || (isAccess(kit.ts, target) && !isStandard(target, env));
}

/**
 * The method is looked up before the arguments are evaluated. Where speed may matter, or a function could not hold the
 * arguments, it is saved and applied; elsewhere they stay in the call, which reads better.
 */
function methodCall(node: TS.CallExpression, env: Env, block: Block): Value {
  const { kit, module } = env;
  const { ts } = kit;
  const target = unwrap(ts, node.expression);
  const isHot =
    env.isInlined ||
    ts.isIterationStatement(
      module.bindings.ancestor(node, (a) => ts.isFunctionLike(a) || ts.isIterationStatement(a, false)) ?? node,
      false,
    );
  const isPlain =
    ts.isPropertyAccessExpression(target) &&
    !ts.isOptionalChain(target) &&
    !ts.isOptionalChain(node) &&
    target.expression.kind !== ts.SyntaxKind.SuperKeyword;
  if (!isPlain || !(isHot || node.arguments.some((argument) => suspends(ts, argument))))
    return rebuilt(node, [part(node.expression, env)], env, block);

  let method: Value | undefined;
  const receiver = part(target.expression, env, (value, before) => {
    const object = value.keepForNow(before, "object");
    method = before.constant("method", kit.expression`${object}.${target.name}`);
    return object;
  });
  const parts = [receiver, ...listParts(node.arguments, env)];
  const values = inOrder(parts, block);
  const call = withValues(node, parts, values, env);
  return method
    ? kit.code`Reflect.apply(${method}, ${values[0]}, [${(call.expression() as TS.CallExpression).arguments}])`
    : call;
}

function assignment(node: TS.BinaryExpression, env: Env, block: Block): Value {
  const { kit } = env;
  const { ts, factory } = kit;
  const target = unwrap(ts, node.left);
  const operator = ts.tokenToString(node.operatorToken.kind)!.slice(0, -1);
  const isChoice = ["&&", "||", "??"].includes(operator);
  if (isChoice || (isAccess(ts, target) && target.expression.kind === ts.SyntaxKind.SuperKeyword))
    return rebuilt(node, [], env, block);
  const address = !isAccess(ts, target) ? [] : partsOf(target, env);
  if (operator === "") return rebuilt(node, [...address, part(node.right, env)], env, block);

  // `a += b` reads `a` before it evaluates `b`.
  const places = inOrder(address, block);
  const before = block.child();
  const right = env.evaluate(node.right, before);
  const current = address.length === 0 ? env.evaluate(target, block) : undefined;
  if (before.isEmpty || current?.lastsForNow) {
    block.append(before);
    return withValues(node, [...address, part(node.right, env)], [...places, right], env);
  }
  const held = places.map((place) => place.keepForNow(block));
  const read = (): Value => current ?? withValues(target, address, held, env);
  const old = block.constant("previous", read());
  block.append(before);
  const combined = factory.createBinaryExpression(old.expression(), kit.operator(operator), right.expression());
  return new Code(kit, factory.createAssignment(read().expression(), combined));
}
