// How deep into a constant's value the program could make a change. From there down, all must be frozen.
//
//     const users = [{ name: "a" }];
//     users.map((user) => user.name)     2: only what a name holds can get away
//     users[0]                           1
//     register(users)                    0, unless register is ours to read
import type TS from "typescript";
import type { Library } from "../modules/library.js";
import { isBuiltin } from "../modules/meaning.js";
import type { Module } from "../modules/module.js";
import type { Binding } from "../syntax/bindings.js";
import { isAccess, isAssignment, isFunctionLiteral, isPlainList, isWrapper, namesIn, unwrap } from "../syntax/nodes.js";

const SAFE = Infinity;

const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));

/** Methods that change nothing, and give none of the elements. */
const QUESTIONS = words("includes indexOf lastIndexOf join has toString getTime toISOString");
/** The same, but that a callback sees each element. */
const VISITS = words("map flatMap forEach some every findIndex findLastIndex");
/** Methods that change nothing, but may give elements. */
const SELECTIONS = words("at get slice concat flat keys values entries toSorted toReversed");
const FILTERS = words("filter find findLast");
const FOLDS = words("reduce reduceRight");
const READERS = words("Object.keys Object.values Object.entries Object.fromEntries Array.from Set Map");
const INSPECTORS = words("JSON.stringify Array.isArray Object.hasOwn String console.log");

export class Exposure {
  readonly #library: Library;
  readonly #isWatched: (node: TS.Node) => boolean;
  readonly #underWay = new Set<Binding>();

  /** `isWatched` tells the references that run only at build time, where a change is noticed. */
  constructor(library: Library, isWatched: (node: TS.Node) => boolean) {
    this.#library = library;
    this.#isWatched = isWatched;
  }

  of(binding: Binding, module: Module): number {
    if (binding.isExported || binding.isAssigned || this.#underWay.has(binding)) return 0;
    this.#underWay.add(binding);
    const depths = binding.references.map(({ node }) => (this.#isWatched(node) ? SAFE : this.#through(node, module)));
    this.#underWay.delete(binding);
    return depths.reduce((a, b) => Math.min(a, b), SAFE);
  }

  /** By what is done with the value of `node`. */
  #through(node: TS.Node, module: Module): number {
    const { ts, bindings } = module;
    const user = bindings.parentOf(node)!;
    if (isWrapper(ts, user)) return this.#through(user, module);
    if (isAccess(ts, user)) return user.expression === node ? this.#throughMember(user, module) : SAFE;
    if (ts.isVariableDeclaration(user)) return this.#throughName(user.name, module);
    if (ts.isSpreadElement(user) || ts.isSpreadAssignment(user)) return 1;
    if (ts.isForOfStatement(user)) {
      const { initializer } = user;
      return (
        1 +
        (ts.isVariableDeclarationList(initializer) ? this.#throughName(initializer.declarations[0].name, module) : 0)
      );
    }
    if (ts.isCallExpression(user) || ts.isNewExpression(user)) return this.#throughCall(user, node, module);
    if (ts.isConditionalExpression(user)) return user.condition === node ? SAFE : this.#through(user, module);
    if (ts.isBinaryExpression(user)) {
      const isChoice = ["&&", "||", "??", ","].includes(ts.tokenToString(user.operatorToken.kind)!);
      return isAssignment(ts, user) ? 0 : isChoice ? this.#through(user, module) : SAFE;
    }
    const isTagged =
      ts.isTemplateSpan(user) && ts.isTaggedTemplateExpression(bindings.parentOf(bindings.parentOf(user)!)!);
    const isOnlyRead =
      (ts.isTemplateSpan(user) && !isTagged) ||
      ts.isPrefixUnaryExpression(user) ||
      ts.isTypeOfExpression(user) ||
      ts.isIfStatement(user) ||
      ts.isForInStatement(user) ||
      ts.isExpressionStatement(user);
    return isOnlyRead ? SAFE : 0;
  }

  #throughName(name: TS.BindingName, module: Module): number {
    const { ts, bindings } = module;
    if (ts.isIdentifier(name)) return this.of(bindings.of(name)!, module);
    const hasRest = name.elements.some((element) => ts.isBindingElement(element) && element.dotDotDotToken);
    return hasRest ? 1 : 1 + Math.min(...namesIn(ts, name).map((inner) => this.#throughName(inner, module)));
  }

  #throughMember(access: TS.AccessExpression, module: Module): number {
    const { ts, bindings } = module;
    if (isWritten(access, module)) return 0;
    const key = ts.isPropertyAccessExpression(access) ? access.name.text : "";
    const call = bindings.ancestor(access, (node) => !isWrapper(ts, node))!;
    if (!ts.isCallExpression(call) || unwrap(ts, call.expression) !== access)
      return ts.isTaggedTemplateExpression(call)
        ? 0
        : key === "length" || key === "size"
          ? SAFE
          : 1 + this.#through(access, module);
    if (QUESTIONS.has(key)) return SAFE;
    if (SELECTIONS.has(key)) return 1;
    if (!VISITS.has(key) && !FILTERS.has(key) && !FOLDS.has(key)) return 0;

    // The parameter after the index would be the array itself.
    const callback = call.arguments[0] && this.#functionOf(call.arguments[0], module);
    const position = FOLDS.has(key) ? 1 : 0;
    if (!callback || callback.module.factsOf(callback.node).arity > position + 2) return 0;
    const element = callback.module.factsOf(callback.node).parameters[position];
    const isGivenOut = FILTERS.has(key) || (FOLDS.has(key) && call.arguments.length < 2);
    return isGivenOut ? 1 : element ? 1 + this.#throughName(element.name, callback.module) : SAFE;
  }

  #throughCall(call: TS.CallExpression | TS.NewExpression, argument: TS.Node, module: Module): number {
    const { ts, bindings } = module;
    const args = call.arguments ?? [];
    const position = (args as readonly TS.Node[]).indexOf(argument);
    if (position < 0 || !isPlainList(ts, args)) return 0;
    const callee = unwrap(ts, call.expression);
    const [owner, suffix] = ts.isPropertyAccessExpression(callee)
      ? [callee.expression, `.${callee.name.text}`]
      : [callee, ""];
    const global = bindings.isGlobal(owner) ? owner.text + suffix : "";
    if (INSPECTORS.has(global) && !args.some((other) => isFunctionLiteral(ts, other))) return SAFE;
    if (READERS.has(global)) return 1;

    const meaning = module.meaningOf(callee);
    if (isBuiltin(meaning, "streamSum", "streamMember", "equal", "serialize")) return SAFE;
    if (isBuiltin(meaning, "streamPipe") && position === 0)
      return args[1] && ts.isCallExpression(args[1]) && module.meaningOf(args[1].expression)?.kind === "builtin"
        ? 1
        : 0;
    const known = this.#functionOf(callee, module);
    const facts = known?.module.factsOf(known.node);
    if (!facts || facts.arity === Infinity) return 0;
    return position < facts.arity ? this.#throughName(facts.parameters[position].name, known!.module) : SAFE;
  }

  #functionOf(
    expression: TS.Expression,
    from: Module,
  ): { node: TS.FunctionDeclaration | TS.ArrowFunction | TS.FunctionExpression; module: Module } | undefined {
    const definition = this.#library.definitionOf(expression, from);
    if (!definition) return undefined;
    const { node, module } = definition;
    const { ts } = module;
    if (ts.isFunctionDeclaration(node) || isFunctionLiteral(ts, node)) return { node, module };
    const isMacro = ts.isCallExpression(node) && isBuiltin(module.meaningOf(node.expression), "defineMacro");
    const fn = isMacro && node.arguments[0] && this.#library.definitionOf(node.arguments[0], module);
    return fn && (ts.isFunctionDeclaration(fn.node) || isFunctionLiteral(ts, fn.node))
      ? { node: fn.node, module: fn.module }
      : undefined;
  }
}

/** Whether `node` is assigned, stepped or deleted, also as a part of a pattern. */
export function isWritten(
  node: TS.Node,
  module: Pick<Module, "ts"> & { bindings: Pick<Module["bindings"], "parentOf"> },
): boolean {
  const { ts, bindings } = module;
  const user = bindings.parentOf(node);
  if (!user) return false;
  if (isAssignment(ts, user)) return user.left === node;
  if (ts.isForOfStatement(user) || ts.isForInStatement(user)) return user.initializer === node;
  if (ts.isPrefixUnaryExpression(user) || ts.isPostfixUnaryExpression(user))
    return user.operator === ts.SyntaxKind.PlusPlusToken || user.operator === ts.SyntaxKind.MinusMinusToken;
  const mayBePattern =
    isWrapper(ts, user) ||
    ts.isArrayLiteralExpression(user) ||
    ts.isObjectLiteralExpression(user) ||
    ts.isPropertyAssignment(user) ||
    ts.isSpreadElement(user) ||
    ts.isSpreadAssignment(user);
  return ts.isDeleteExpression(user) || (mayBePattern && isWritten(user, module));
}

/** Whether the program gives a function, a class or an enum properties after it is made. */
export function isExtended(binding: Binding, module: Module): boolean {
  const { ts, bindings } = module;
  return binding.references.some(({ node }) => {
    let path: TS.Node = node;
    let user = bindings.parentOf(path)!;
    while ((isAccess(ts, user) || isWrapper(ts, user)) && user.expression === path)
      [path, user] = [user, bindings.parentOf(user)!];
    if (!ts.isCallExpression(user) || user.arguments[0] !== path) return isWritten(path, module);
    const callee = unwrap(ts, user.expression);
    return (
      ts.isPropertyAccessExpression(callee) &&
      /^(assign|define|set)/.test(callee.name.text) &&
      bindings.isGlobal(callee.expression)
    );
  });
}
