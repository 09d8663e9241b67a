// Binds names to values, with no variable or array where none is needed.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import { Variable, type Value } from "../code/value.js";
import { Tuple, Virtual } from "../code/virtual.js";
import { isCaptured } from "../syntax/lifetimes.js";
import { isAccess, namesIn, unwrap, type Compiler } from "../syntax/nodes.js";
import type { Env, Substitutions } from "./env.js";

/** `[a, , [b]]`: no defaults and no rest. */
export const isPlainArrayPattern = (ts: Compiler, name: TS.BindingName): name is TS.ArrayBindingPattern =>
  ts.isArrayBindingPattern(name) &&
  name.elements.every(
    (element) => ts.isOmittedExpression(element) || (!element.initializer && !element.dotDotDotToken),
  );

/** Pairs the names of a plain array pattern with the parts of a tuple, which it evaluates. */
function pairs(name: TS.BindingName, value: Value, block: Block): [TS.BindingName, Value][] | undefined {
  const { kit } = block;
  if (!isPlainArrayPattern(kit.ts, name) || !Tuple.partsOf(value) || (value as Tuple).size) return undefined;
  const parts = Tuple.partsOf(value.hold(block))!;
  return name.elements.flatMap((element, position) =>
    kit.ts.isOmittedExpression(element) ? [] : [[element.name, parts[position] ?? kit.constant(undefined)] as const],
  ) as [TS.BindingName, Value][];
}

export function declaration(
  { kit: { factory } }: Block,
  flags: TS.NodeFlags,
  name: TS.BindingName,
  value: TS.Expression,
  type?: TS.TypeNode,
): TS.VariableStatement {
  return factory.createVariableStatement(
    undefined,
    factory.createVariableDeclarationList([factory.createVariableDeclaration(name, undefined, type, value)], flags),
  );
}

/** Binds a parameter of an inlined function. Where it can, the name just comes to stand for the value. */
export function bindParameter(
  name: TS.BindingName,
  given: Value,
  env: Env,
  block: Block,
  substitutions: Substitutions,
  type?: TS.TypeNode,
): void {
  const { kit, module } = env;
  const { ts } = kit;
  const paired = pairs(name, given, block);
  if (paired) return paired.forEach(([inner, part]) => bindParameter(inner, part, env, block, substitutions));

  const binding = ts.isIdentifier(name) ? module.bindings.of(name)! : undefined;
  if (binding && !binding.isAssigned) {
    const uses = binding.references.length;
    if (uses === 0) return given.discard(block);
    // A second use must not copy much code, and any use may change an array.
    const isKept = !(given instanceof Tuple) && (uses === 1 || (given as Virtual).isSmall);
    const value = !(given instanceof Virtual)
      ? given
      : isKept
        ? given.fix(block, binding.name)
        : given.opaque(block, binding.name);
    if (value.isStable || (value.isSteady && !binding.references.some(isCaptured))) {
      if (value instanceof Variable) value.suggest(binding.name);
      return void substitutions.set(binding, value);
    }
    const variable = new Variable(kit, binding.name, { ...value, isStable: true });
    variable.suggest(binding.name);
    substitutions.set(binding, variable);
    return block.addNode(
      declaration(block, ts.NodeFlags.Const, variable.expression(), kit.nameless(value.expression()), type),
    );
  }
  const isAssigned = namesIn(ts, name).some((identifier) => module.bindings.of(identifier)!.isAssigned);
  const value = kit.nameless(given.expression());
  block.addNode(declaration(block, isAssigned ? ts.NodeFlags.Let : ts.NodeFlags.Const, env.rewrite(name), value, type));
}

/** Splits `const [a, b] = tuple` into one declaration for each name. With `mayAdopt`, a name may need none. */
export function splitDeclaration(
  name: TS.BindingName,
  value: Value,
  env: Env,
  block: Block,
  mayAdopt: boolean,
): [TS.BindingName, TS.Expression][] {
  const { kit } = env;
  const { ts } = kit;
  const parts = value instanceof Tuple && !value.size ? Tuple.partsOf(value) : undefined;
  const isUnseen = (element: TS.ArrayBindingElement): boolean =>
    ts.isBindingElement(element) && mayStartEarly(element.name, env);
  const isDirect =
    isPlainArrayPattern(ts, name) && parts?.length === name.elements.length && name.elements.every(isUnseen);
  const paired = isDirect
    ? name.elements.map((element, position): [TS.BindingName, Value] => [
        (element as TS.BindingElement).name,
        parts[position],
      ])
    : (pairs(name, value, block) ?? [[name, value]]);
  return paired.flatMap(([inner, part]): [TS.BindingName, TS.Expression][] => {
    if (mayAdopt && adopt(inner, part, env, block)) return [];
    return [[env.rewrite(inner), inner === name ? part.expression() : kit.nameless(part.expression())]];
  });
}

/** Nothing can see the name before its declaration is done, so it may be given its value sooner. */
function mayStartEarly(name: TS.BindingName, { module }: Env): boolean {
  const binding = module.bindings.declarations.get(name);
  return (
    !!binding &&
    !binding.isPinned &&
    binding.references.every(
      (reference) => module.lifetimes.isInitialised(reference) && reference.order > binding.order,
    )
  );
}

/** `let total = 0; …; const cents = total;` as `let cents = 0; …`. */
function adopt(name: TS.BindingName, value: Value, env: Env, block: Block): boolean {
  const isOurs =
    value instanceof Variable &&
    value.isStable &&
    !value.userName &&
    !value.adoptedBy &&
    block.declared().includes(value);
  if (!isOurs || !mayStartEarly(name, env) || env.module.bindings.of(name)!.isAssigned) return false;
  value.adoptedBy = env.rewrite(name) as TS.Identifier;
  return true;
}

type PartsAssignment = TS.BinaryExpression & { readonly left: TS.ArrayLiteralExpression };

/** `[a, b.c] = macro(…)`. */
export function isPartsAssignment(node: TS.Node, env: Env): node is PartsAssignment {
  const { ts } = env.kit;
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    ts.isArrayLiteralExpression(node.left) &&
    node.left.elements.every(
      (target) => ts.isIdentifier(target) || isAccess(ts, target) || ts.isOmittedExpression(target),
    ) &&
    env.rewriter.siteName(unwrap(ts, node.right), env) !== undefined
  );
}

export function assignParts(node: PartsAssignment, env: Env, block: Block): Value {
  const { kit } = env;
  const value = env.evaluate(node.right, block, "tuple");
  if (!Tuple.partsOf(value))
    return kit.value(
      kit.factory.updateBinaryExpression(node, env.rewrite(node.left), node.operatorToken, value.expression()),
    );
  const parts = Tuple.partsOf(value)!.map((part) => part.fix(block));
  node.left.elements.forEach((target, position) => {
    if (!kit.ts.isOmittedExpression(target))
      block.add`${env.rewrite(target)} = ${parts[position] ?? kit.constant(undefined)};`;
  });
  return kit.constant(undefined);
}
