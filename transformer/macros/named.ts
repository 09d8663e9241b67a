// A name costs nothing: a constant that holds a stream or a step stands for its recipe, and a use of it fuses.
//
//     const evens = streamPipe(xs, filter((x) => x % 2 === 0));
//     for (const x of evens) total += x;
//
//     for (let i = 0; i < xs.length; i++) if (xs[i] % 2 === 0) total += xs[i];
//
// Its arguments are still evaluated and checked where it is declared. If any use needs the real thing, that is built
// there too.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import { built, Code, Value } from "../code/value.js";
import { Virtual } from "../code/virtual.js";
import { LazyStream } from "../loops/lazy.js";
import { isBuiltin } from "../modules/meaning.js";
import type { Module } from "../modules/module.js";
import { drainOf } from "../rewrite/drains.js";
import type { Env } from "../rewrite/env.js";
import { useOf } from "../rewrite/escapes.js";
import { mayBeRecipe, placedValue } from "../rewrite/names.js";
import { isLight, weightOf } from "../rewrite/weight.js";
import type { Binding, Reference } from "../syntax/bindings.js";
import { forEachNode, unwrap } from "../syntax/nodes.js";
import { tooLongToCopy } from "./notes.js";
import { calleeOf, PATTERN_MAKERS } from "./thread/held.js";
import { captureObstacle } from "./user/hygiene.js";

export class Named extends Value {
  constructor(
    readonly value: Virtual,
    readonly declaration: TS.Node,
    /** All the code that moves to a use of it. */
    readonly moved: ReadonlySet<TS.Node>,
  ) {
    super(value.kit, { type: value.type, arity: value.arity, hint: value.hint, lastsForGood: true });
    this.weight = value.weight;
  }

  override get isRecipe(): boolean {
    return true;
  }

  expression(): TS.Expression {
    return this.value.expression();
  }

  /** What the use `name` of it stands for. */
  at(name: TS.Identifier, env: Env): Value {
    const { module } = env;
    const isCaptured = (code: TS.Node): boolean => !!captureObstacle(code, freeIn(code, module), module, name, env);
    if ([...this.moved].some(isCaptured)) return built(this);
    env.rewriter.report.shareNotes(this.declaration, name);
    return this.value;
  }
}

/**
 * Evaluates the initialiser of a constant that may hold a recipe. Gives what the name must still be declared as, or
 * `"nothing"`; and `undefined`, with nothing emitted, for any other declaration.
 */
export function declareNamed(
  declaration: TS.VariableDeclaration,
  env: Env,
  block: Block,
): Value | "nothing" | undefined {
  const { kit, module } = env;
  const binding = module.bindings.declarations.get(declaration.name);
  const initializer = declaration.initializer!;
  if (!binding || !mayHoldRecipe(binding, initializer, env)) return undefined;
  const fusing = binding.references.filter((use) => mayFuse(use, module) && isSurelyLater(use, env));
  const isNeeded =
    binding.isPinned ||
    module.isQueriedByType(binding.name) ||
    !binding.references.every((use) => isSurelyLater(use, env));
  // Only the top of a file is sure to be rewritten just once.
  if (fusing.length === 0 || (isNeeded && binding.scope.parent)) return undefined;

  const weight = weightOf(initializer, env);
  const value = env.evaluate(initializer, block, "value");
  if (!(value instanceof Virtual)) return value instanceof Code ? placedValue(value, initializer, env) : value;
  const isTooLong = binding.references.length > 1 && !isLight(weight);
  if (value.isRecipe && isTooLong) {
    for (const { node } of fusing) env.rewriter.report.note(node, tooLongToCopy(binding.name));
  }
  if (!value.isRecipe || isTooLong) return placedValue(built(value), initializer, env);

  value.weight = weight;
  if (value instanceof LazyStream && (binding.isPinned || fusing.length < binding.references.length))
    value.willEscape = true;
  const whole = isNeeded ? value.nameAs(() => kit.copy(fusing[0].node)) : undefined;
  value.keepForGood(block, binding.name);
  const named = new Named(value, declaration, movedWith(initializer, env));
  if (whole) env.bindUses(fusing, named);
  else env.bind(binding, named);
  return whole ?? "nothing";
}

function mayHoldRecipe(binding: Binding, initializer: TS.Expression, env: Env): boolean {
  const { ts } = env.kit;
  const isFixed = !binding.isPinned || binding.isExported || binding.isListedAsExport;
  if (binding.isAssigned || !isFixed) return false;
  const node = unwrap(ts, initializer);
  // A thread reads a pattern's definition for itself.
  if (isBuiltin(calleeOf(node, env), ...PATTERN_MAKERS)) return false;
  return mayBeRecipe(node, env);
}

/** A guess from where it stands, which only spares constants that have nothing to gain. */
function mayFuse({ node }: Reference, module: Module): boolean {
  const { ts } = module;
  const [use, user] = useOf(node, module);
  if (drainOf(user, module)?.source === use) return true;
  if (ts.isCallExpression(user)) return user.expression !== use && module.hasMention(user.expression);
  if (ts.isTemplateSpan(user) || ts.isPropertyAssignment(user) || ts.isShorthandPropertyAssignment(user)) {
    return module.hasMention(module.bindings.ancestor(user, (around) => ts.isCallLikeExpression(around)) ?? user);
  }
  const isResult = ts.isReturnStatement(user) || ts.isArrowFunction(user);
  return isResult || ts.isForOfStatement(user) || ts.isVariableDeclaration(user);
}

/** It cannot run before the declaration, and is rewritten after it. */
function isSurelyLater(use: Reference, { kit, module, rewriter }: Env): boolean {
  if (use.order < use.binding!.order) return false;
  if (module.lifetimes.isInitialised(use)) return true;
  const isHere = module.file.fileName === kit.file.fileName;
  return isHere && module.lifetimes.isInitialised(use, true) && !rewriter.library.mayImportBack();
}

function freeIn(code: TS.Node, { ts, bindings }: Module): Reference[] {
  const own = new Set<Binding | undefined>();
  const references: Reference[] = [];
  forEachNode(ts, code, (node) => {
    if (bindings.declarations.has(node)) own.add(bindings.declarations.get(node));
    if (bindings.references.has(node)) references.push(bindings.references.get(node)!);
  });
  return references.filter(({ binding }) => !own.has(binding));
}

/** `code`, with the definitions of the names in it that may be inlined in their turn. */
function movedWith(code: TS.Node, env: Env): Set<TS.Node> {
  const { module } = env;
  const moved = new Set([code]);
  for (const each of moved) {
    for (const { node, binding } of freeIn(each, module)) {
      const meaning = module.meaningOf(node);
      const definition = meaning?.kind === "macro" ? meaning.node : module.lifetimes.definitionOf(binding);
      const isInlined = definition && (module.hasMention(definition) || module.ts.isFunctionLike(definition));
      if (isInlined) moved.add(definition);
    }
  }
  return moved;
}
