// Binds names to values, with no variable or array where none is needed.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import { MOST_PARTS } from "../code/slice.js";
import { Variable, type Value } from "../code/value.js";
import { Aggregate, Loan, Tuple, Virtual } from "../code/virtual.js";
import { isCaptured } from "../syntax/lifetimes.js";
import { isAccess, isAnonymousDefinition, namesIn, unwrap, type Compiler } from "../syntax/nodes.js";
import type { Env, Substitutions } from "./env.js";
import { isLight } from "./weight.js";

/** `[a, , [b]]`: no defaults and no rest. */
export const isPlainArrayPattern = (ts: Compiler, name: TS.BindingName): name is TS.ArrayBindingPattern =>
  ts.isArrayBindingPattern(name) &&
  name.elements.every(
    (element) => ts.isOmittedExpression(element) || (!element.initializer && !element.dotDotDotToken),
  );

/** The value at each position of an aggregate, which it evaluates. */
function partsOf(value: Value, block: Block): ((position: number) => Value) | undefined {
  const aggregate = Aggregate.unbuilt(value);
  if (!aggregate) return undefined;
  const own = Tuple.partsOf(value.keepForNow(block));
  return (position) => own?.[position] ?? aggregate.part(position);
}

const hasRest = (ts: Compiler, { elements }: TS.ArrayBindingPattern): boolean =>
  elements.some((each) => ts.isBindingElement(each) && each.dotDotDotToken);

/** `[a, , b = 0]`: no rest, and no default that would take its name from the pattern. */
export const isSplittable = (ts: Compiler, name: TS.BindingName): boolean =>
  ts.isArrayBindingPattern(name) &&
  !hasRest(ts, name) &&
  !name.elements.some(
    (each) => ts.isBindingElement(each) && each.initializer && isAnonymousDefinition(ts, each.initializer),
  );

/** Pairs the elements of an array pattern with the parts of an aggregate. A rest needs its length to be known. */
function pairs(name: TS.BindingName, value: Value, block: Block): [TS.BindingElement, Value][] | undefined {
  const { kit } = block;
  const { ts } = kit;
  if (!ts.isArrayBindingPattern(name)) return undefined;
  const length = hasRest(ts, name) ? Aggregate.unbuilt(value)?.length().constant?.value : 0;
  const partAt = typeof length === "number" && length <= MOST_PARTS ? partsOf(value, block) : undefined;
  if (!partAt) return undefined;
  const restFrom = (start: number): Value =>
    new Tuple(
      kit,
      Array.from({ length: (length as number) - start }, (_part, i) => partAt(start + i)),
    );
  return name.elements.flatMap((element, position): [TS.BindingElement, Value][] =>
    ts.isOmittedExpression(element) ? [] : [[element, element.dotDotDotToken ? restFrom(position) : partAt(position)]],
  );
}

/** An aggregate that `name` only reads, as what that name can stand for. Destructuring is such a read. */
function loanTo(name: TS.BindingName, value: Value, env: Env, block: Block): Loan | undefined {
  const aggregate = Aggregate.unbuilt(value);
  if (!aggregate) return undefined;
  const isRead = env.kit.ts.isIdentifier(name)
    ? env.escapes.isOnlyRead(env.module.bindings.of(name)!)
    : !(value instanceof Tuple);
  return isRead ? (value.keepForNow(block), new Loan(aggregate)) : undefined;
}

/** The value of a parameter or of an element of a pattern, with its default, if it has one. */
export function orDefault(
  value: Value,
  { name, initializer }: TS.BindingElement | TS.ParameterDeclaration,
  env: Env,
  block: Block,
): Value {
  const { kit } = env;
  if (!initializer) return value;
  const fallback = (inner: Block): Value => {
    const result = env.evaluate(initializer, inner);
    return kit.ts.isIdentifier(name) && isAnonymousDefinition(kit.ts, initializer)
      ? kit.value(kit.named(result.expression(), name.text))
      : result;
  };
  if (value.constant) return value.constant.value === undefined ? (value.discard(block), fallback(block)) : value;
  if (value.type && value.type !== "primitive" && value.type !== "settled") return value;
  const result = block.variable("argument", value);
  block.when(kit.expression`${result} === undefined`, (missing) => missing.assign(result, fallback(missing)));
  return result.finish();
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
  for (const [element, part] of paired ?? [])
    bindParameter(element.name, orDefault(part, element, env, block), env, block, substitutions);
  if (paired) return;

  const binding = ts.isIdentifier(name) ? module.bindings.of(name)! : undefined;
  if (binding && !binding.isAssigned) {
    const uses = binding.references.length;
    if (uses === 0) return given.discard(block);
    const loan = loanTo(name, given, env, block);
    if (loan) return void substitutions.set(binding, loan);
    // A second use must not copy much code, and any other use may change an array.
    const isKept = !(given instanceof Aggregate) && (uses === 1 || (given as Virtual).isSmall || isLight(given.weight));
    const value = !(given instanceof Virtual)
      ? given
      : isKept
        ? given.keepForGood(block, binding.name)
        : given.opaque(block, binding.name);
    if (value.lastsForGood || (value.lastsForNow && !binding.references.some(isCaptured))) {
      if (value instanceof Variable) value.suggest(binding.name);
      return void substitutions.set(binding, value);
    }
    const variable = new Variable(kit, binding.name, { ...value, lastsForGood: true });
    variable.suggest(binding.name);
    substitutions.set(binding, variable);
    return block.addNode(
      declaration(block, ts.NodeFlags.Const, variable.expression(), kit.nameless(value.expression()), type),
    );
  }
  const isAssigned = namesIn(ts, name).some((identifier) => module.bindings.of(identifier)!.isAssigned);
  const value = kit.nameless(((binding ? undefined : loanTo(name, given, env, block)) ?? given).expression());
  block.addNode(declaration(block, isAssigned ? ts.NodeFlags.Let : ts.NodeFlags.Const, env.rewrite(name), value, type));
}

type Target = Pick<TS.BindingElement, "name" | "initializer">;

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
    ? name.elements.map((element, position): [Target, Value] => [element as TS.BindingElement, parts[position]])
    : isSplittable(ts, name)
      ? pairs(name, value, block)
      : undefined;
  const targets: [Target, Value][] = paired ?? [[{ name }, value]];
  return targets.flatMap(([{ name: inner, initializer }, given]): [TS.BindingName, TS.Expression][] => {
    // A default stays in the declaration, where the names before it have their values.
    const part = initializer ? kit.code`${given} === undefined ? ${env.rewrite(initializer)} : ${given}` : given;
    const binding = env.module.bindings.declarations.get(inner);
    // The parts of a tuple may be variables that change before the name is done with.
    const isLent = !binding || (mayStartEarly(inner, env) && !env.module.bindings.namesInTypes.has(binding.name));
    const loan = isLent
      ? loanTo(
          inner,
          part instanceof Tuple && binding && env.escapes.isOnlyRead(binding) ? part.keepForGood(block) : part,
          env,
          block,
        )
      : undefined;
    if (binding) env.bind(binding, loan);
    if (loan) return binding ? [] : [[env.rewrite(inner), loan.expression()]];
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
    value.lastsForGood &&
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
    env.rewriter.isExpandable(unwrap(ts, node.right), env)
  );
}

export function assignParts(node: PartsAssignment, env: Env, block: Block): Value {
  const { kit } = env;
  const value = env.evaluate(node.right, block, "tuple");
  if (!Tuple.partsOf(value))
    return kit.value(
      kit.factory.updateBinaryExpression(node, env.rewrite(node.left), node.operatorToken, value.expression()),
    );
  const parts = Tuple.partsOf(value)!.map((part) => part.keepForGood(block));
  node.left.elements.forEach((target, position) => {
    if (!kit.ts.isOmittedExpression(target))
      block.add`${env.rewrite(target)} = ${parts[position] ?? kit.literal(undefined)};`;
  });
  return kit.literal(undefined);
}
