// The inliner. A function literal is a value whose calls are replaced by its body.
//
//     ((x) => { if (x < 0) return 0; return x * x; })(xs[i])
//
//     const x = xs[i];
//     let result;
//     if (x < 0) result = 0; else result = x * x;
import type TS from "typescript";
import type { Block } from "../code/block.js";
import { commentsAround } from "../code/comments.js";
import { Variable, type Value, type Want } from "../code/value.js";
import { Tuple, Virtual } from "../code/virtual.js";
import { mayFinish } from "../syntax/flow.js";
import type { FunctionFacts, InlinableFunction } from "../syntax/functions.js";
import { isAssignment } from "../syntax/nodes.js";
import type { Env, Substitutions } from "./env.js";
import { lengthsOf, Merge, stateLengthOf, type Result } from "./merge.js";
import { constantOf, nameValue } from "./names.js";
import { bindParameter, isPlainArrayPattern, orDefault } from "./patterns.js";

export class Closure extends Virtual {
  readonly facts: FunctionFacts;
  readonly #node: InlinableFunction;
  readonly #env: Env;
  readonly #name: Value | undefined;
  #isRunning = false;

  /** `name` is the function itself, if that exists anyway. */
  constructor(node: InlinableFunction, env: Env, name?: Value) {
    const facts = env.module.factsOf(node);
    super(env.kit, { type: "function", arity: facts.arity, hint: "callback", lastsForGood: name !== undefined });
    this.facts = facts;
    this.#node = node;
    this.#env = env;
    this.#name = name;
  }

  override get isSmall(): boolean {
    const { isSmall, free } = this.facts;
    return (
      this.#name !== undefined || (isSmall && !free.some(({ binding }) => this.#env.lookUp(binding) instanceof Virtual))
    );
  }

  protected build(): TS.Expression {
    return this.#env.rewrite(this.#node as TS.Expression);
  }

  override expression(): TS.Expression {
    return this.#name?.expression() ?? super.expression();
  }

  override opaque(block: Block, hint?: string): Value {
    return this.#name ?? super.opaque(block, hint);
  }

  canInline(block: Block, isAwaited: boolean): boolean {
    const { obstacle, isAsync, usesContext } = this.facts;
    const isInContext = !usesContext || block.context === this.#env.place.context;
    return !obstacle && (isAwaited || !isAsync) && isInContext && !this.isSpent && !this.#isRunning;
  }

  override call(args: readonly Value[], block: Block, want: Want): Value {
    return this.canInline(block, false) ? this.#inline(args, block, want) : super.call(args, block, want);
  }

  override callAndAwait(args: readonly Value[], block: Block, want: Want): Value {
    if (!this.canInline(block, true)) return super.callAndAwait(args, block, want);
    return this.#inline(args, block, want === "nothing" ? "code" : want).settle(block);
  }

  /** Runs a generator's body to its end. The place must say what each `yield` becomes. */
  runBody(args: readonly Value[], block: Block): void {
    this.#inline(args, block, "nothing").discard(block);
  }

  /** Whether a call is done with that argument when it returns, and has not changed it. */
  onlyReads(position: number): boolean {
    return this.#env.escapes.onlyReads(this.#node, position);
  }

  /** It names nothing from outside but constants. */
  get isClosed(): boolean {
    return this.facts.free.every(({ node }) => constantOf(node, this.#env) ?? nameValue(node, this.#env).constant);
  }

  /** Whether it takes its first argument apart at once, and always gives a new tuple of this length. */
  foldsTuples(length: number): boolean {
    return this.#takesApart && lengthsOf(this.#results(), this.#env).every((each) => each === length);
  }

  /** The same for a step of `unfold`, whose new tuple is the second part of its result. */
  unfoldsTuples(length: number): boolean {
    return this.#takesApart && !this.facts.obstacle && stateLengthOf(this.#results(), this.#env) === length;
  }

  get #takesApart(): boolean {
    const [first] = this.facts.parameters;
    return !!first && !first.dotDotDotToken && isPlainArrayPattern(this.kit.ts, first.name);
  }

  /** Where it reads `.length` of its one argument, if it does nothing else with it. */
  lengthReads(): TS.Node[] | undefined {
    const { ts } = this.kit;
    const { bindings } = this.#env.module;
    const [first, ...others] = this.facts.parameters;
    if (!first) return [];
    if (others.length > 0 || first.dotDotDotToken || first.initializer || !ts.isIdentifier(first.name))
      return undefined;
    const reads = bindings.of(first.name)!.references.map(({ node }) => bindings.parentOf(node)!);
    const isRead = (access: TS.Node): boolean => {
      const user = bindings.parentOf(access)!;
      const isOperand = ts.isBinaryExpression(user) && !isAssignment(ts, user);
      const isPlainUse =
        isOperand ||
        (ts.isCallExpression(user) && user.expression !== access) ||
        ts.isConditionalExpression(user) ||
        ts.isIfStatement(user);
      const isNegated = ts.isPrefixUnaryExpression(user) && user.operator === ts.SyntaxKind.ExclamationToken;
      return ts.isPropertyAccessExpression(access) && access.name.text === "length" && (isPlainUse || isNegated);
    };
    return reads.every(isRead) ? reads : undefined;
  }

  /** How far into its first argument it reads, if it only measures that, destructures it or indexes it by literals. */
  reach(): number {
    const { ts } = this.kit;
    const { bindings } = this.#env.module;
    const { name } = this.facts.parameters[0];
    if (!ts.isIdentifier(name)) return isPlainArrayPattern(ts, name) ? name.elements.length : Infinity;
    const reachOf = (access: TS.Node): number => {
      if (ts.isPropertyAccessExpression(access)) return access.name.text === "length" ? 0 : Infinity;
      const isFixed = ts.isElementAccessExpression(access) && ts.isNumericLiteral(access.argumentExpression);
      return isFixed ? Number(access.argumentExpression.text) + 1 : Infinity;
    };
    return Math.max(0, ...bindings.of(name)!.references.map(({ node }) => reachOf(bindings.parentOf(node)!)));
  }

  /** Inlines a call on an array of which only `lengthReads` are made. */
  callOnLength(length: Value, block: Block, isAwaited: boolean): Value {
    const reads = this.lengthReads()!;
    const known = reads.length > 0 ? length.keepForGood(block) : length;
    // No constant, since build-time code would take that for the array.
    const unread = new Variable(this.kit, "unread", { lastsForGood: true });
    const result = this.#inline([unread], block, "code", new Map(reads.map((read) => [read, known])));
    return isAwaited ? result.settle(block) : result;
  }

  #results(): Result[] {
    const { ts } = this.kit;
    const body = this.#node.body!;
    if (!ts.isBlock(body)) return [body];
    return [...this.facts.returns.map(({ expression }) => expression), ...(mayFinish(ts, body) ? [undefined] : [])];
  }

  #inline(args: readonly Value[], block: Block, want: Want, substitutions: Substitutions = new Map()): Value {
    for (const binding of this.facts.bindings) {
      const variable = new Variable(this.kit, binding.name);
      substitutions.set(
        binding,
        Object.assign(variable, { userName: binding.name, isAssignedByUser: binding.isAssigned }),
      );
    }
    const env = this.#env.with({ context: block.context, exit: undefined, jumps: undefined }, substitutions);
    this.#isRunning = true;
    this.#bindParameters(args, env, block, substitutions);
    const result = this.#runBody(env, block, want);
    this.#isRunning = false;
    return result;
  }

  #bindParameters(given: readonly Value[], env: Env, block: Block, substitutions: Substitutions): void {
    const { kit } = this;
    const { parameters } = this.facts;
    const args =
      given.length === 1 && parameters.length > 0
        ? given
        : given.map((arg, i) => (i < this.arity ? arg.keepForNow(block) : (arg.discard(block), arg)));
    parameters.forEach((parameter, position) => {
      const { name, dotDotDotToken, type } = parameter;
      const value = dotDotDotToken ? new Tuple(kit, args.slice(position)) : (args[position] ?? kit.literal(undefined));
      bindParameter(name, orDefault(value, parameter, env, block), env, block, substitutions, type);
    });
  }

  #runBody(env: Env, block: Block, want: Want): Value {
    const { kit, facts } = this;
    const { ts } = kit;
    const body = this.#node.body!;
    if (!ts.isBlock(body))
      return env.evaluate(ts.isParenthesizedExpression(body) ? body.expression : body, block, want);
    const last = body.statements.at(-1);
    if (facts.returns.every((statement) => statement === last)) {
      const ending = facts.returns.at(0);
      env.execute(
        body.statements.filter((statement) => statement !== ending),
        block,
      );
      if (ending) block.comment(commentsAround(kit, ending));
      return ending?.expression ? env.evaluate(ending.expression, block, want) : kit.literal(undefined);
    }

    const merge = new Merge(this.#results(), env, block, want);
    block.exitable("body", (inner, leave) => {
      const exit = (from: Block, result: Result, at: Env): void => (merge.add(result, at, from), leave(from));
      env.with({ exit }).execute(body.statements, inner);
      // A `return` can be undone by a throw on its way out.
      if (mayFinish(ts, body) && (facts.hasTry || want === "entry")) merge.add(undefined, env, inner);
    });
    return merge.value();
  }
}
