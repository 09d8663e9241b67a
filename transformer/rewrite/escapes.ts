// The escape analysis: whether an array is only read, there and then, through a name. One that is need not exist.
//
//     (w) => w[0] + w.length + streamSum(w)      only reads
//     (w) => () => w[0]                          keeps it
//     (w) => w.sort()                            changes it
import type TS from "typescript";
import { builtinName } from "../modules/meaning.js";
import type { Module } from "../modules/module.js";
import type { Binding, Reference } from "../syntax/bindings.js";
import type { InlinableFunction } from "../syntax/functions.js";
import { isAccess, isAssignment, isFunctionLiteral, isPlainList, isWrapper, unwrap } from "../syntax/nodes.js";

const words = (text: string): ReadonlySet<string | undefined> => new Set(text.split(" "));

const READING_METHODS = words("at concat flat includes indexOf join lastIndexOf slice toReversed toSorted with");
/** These hand the array to their callback, as its third argument or, in a reduction, its fourth. */
const VISITING_METHODS = words("every filter find findIndex findLast findLastIndex flatMap forEach map some");
const REDUCING_METHODS = words("reduce reduceRight");

const HELPERS = words("streamSum streamMember streamGroupBy");
const COMBINATIONS = words("zip concat streamMap");

/** Tells the operators apart, which only the table of macros can. */
export type KindOfStep = (name: string) => "stage" | "collector" | undefined;

export class Escapes {
  readonly #module: Module;
  readonly #kindOfStep: KindOfStep;
  readonly #verdicts = new Map<Binding, boolean>();

  constructor(module: Module, kindOfStep: KindOfStep) {
    this.#module = module;
    this.#kindOfStep = kindOfStep;
  }

  isOnlyRead(binding: Binding): boolean {
    if (!this.#verdicts.has(binding)) {
      // A function that passes the array to itself is taken to keep it.
      this.#verdicts.set(binding, false);
      const isRead = (reference: Reference): boolean =>
        reference.order > binding.order && this.#runsAtOnce(reference, true) && this.#isRead(reference.node);
      this.#verdicts.set(binding, !binding.isAssigned && !binding.isPinned && binding.references.every(isRead));
    }
    return this.#verdicts.get(binding)!;
  }

  /** Whether a call of `f` is done with that argument when it returns, and has not changed it. */
  onlyReads(f: InlinableFunction, position: number): boolean {
    const { ts, bindings } = this.#module;
    const { parameters, arity, isAsync } = this.#module.factsOf(f);
    if (arity === Infinity || isAsync || f.asteriskToken) return false;
    const name = parameters.at(position)?.name;
    return !name || !ts.isIdentifier(name) || this.isOnlyRead(bindings.of(name)!);
  }

  /** The same for a stream, if what `f` returns or yields is read at once too: that may be a pipeline over it. */
  readsOrGives(f: InlinableFunction, position: number): boolean {
    const { ts, bindings } = this.#module;
    const { parameters, arity } = this.#module.factsOf(f);
    const name = parameters.at(position)?.name;
    if (arity === Infinity || !name || !ts.isIdentifier(name)) return arity !== Infinity;
    const isGiven = (stream: TS.Node): boolean => {
      const [node, user] = this.#useOf(stream);
      if (ts.isCallExpression(user) && user.arguments[0] === node && this.#nameCalledBy(user) === "streamPipe") {
        return user.arguments.slice(1).every((step) => this.#kindOf(step) === "stage") && isGiven(user);
      }
      const isReturned = ts.isReturnStatement(user) || node === f.body;
      const isResult = ts.isYieldExpression(user) ? !!user.asteriskToken : isReturned;
      return isResult && bindings.ancestor(node, ts.isFunctionLike) === f;
    };
    const { isAssigned, isPinned, references } = bindings.of(name)!;
    const isRead = (use: Reference): boolean => isGiven(use.node) || (this.#runsAtOnce(use) && this.#isRead(use.node));
    return !isAssigned && !isPinned && references.every(isRead);
  }

  #isRead(name: TS.Node): boolean {
    const { ts } = this.#module;
    const [node, user] = this.#useOf(name);
    if (isAccess(ts, user)) return user.expression === node && this.#isMemberRead(user);
    if (ts.isVariableDeclaration(user)) return !ts.isIdentifier(user.name);
    if (ts.isSpreadElement(user) || this.#isReadAsStream(node)) return true;
    if (!ts.isCallExpression(user) || user.expression === node || !isPlainList(ts, user.arguments)) return false;
    const callee = this.#functionCalledBy(user);
    return !!callee && this.onlyReads(callee, user.arguments.indexOf(node as TS.Expression));
  }

  #isMemberRead(access: TS.AccessExpression): boolean {
    const { ts } = this.#module;
    const [node, user] = this.#useOf(access);
    if (ts.isTaggedTemplateExpression(user)) return false;
    if (!ts.isCallExpression(user) || user.expression !== node) return !this.#isWritten(node);
    const method = ts.isPropertyAccessExpression(access) ? access.name.text : undefined;
    const mostParameters = VISITING_METHODS.has(method) ? 2 : REDUCING_METHODS.has(method) ? 3 : undefined;
    if (mostParameters === undefined) return READING_METHODS.has(method);
    const callback = user.arguments.length > 0 ? unwrap(ts, user.arguments[0]) : undefined;
    return !!callback && isFunctionLiteral(ts, callback) && this.#module.factsOf(callback).arity <= mostParameters;
  }

  #isWritten(target: TS.Node): boolean {
    const { ts } = this.#module;
    const [node, user] = this.#useOf(target);
    if (isAssignment(ts, user)) return user.left === node;
    if (ts.isForOfStatement(user) || ts.isForInStatement(user)) return user.initializer === node;
    if (ts.isPrefixUnaryExpression(user) || ts.isPostfixUnaryExpression(user))
      return user.operator === ts.SyntaxKind.PlusPlusToken || user.operator === ts.SyntaxKind.MinusMinusToken;
    const mayBePattern =
      ts.isArrayLiteralExpression(user) || ts.isObjectLiteralExpression(user) || ts.isPropertyAssignment(user);
    if (mayBePattern || ts.isSpreadElement(user) || ts.isSpreadAssignment(user)) return this.#isWritten(user);
    return ts.isDeleteExpression(user);
  }

  /** Whether the stream that `expression` gives is read by our own code before anything else can get it. */
  #isReadAsStream(expression: TS.Node): boolean {
    const { ts } = this.#module;
    const [node, user] = this.#useOf(expression);
    if (ts.isForOfStatement(user)) return user.expression === node && !user.awaitModifier;
    if (!ts.isCallExpression(user) || user.expression === node) return false;
    const name = this.#nameCalledBy(user);
    if (COMBINATIONS.has(name)) return this.#isReadAsStream(user);
    return user.arguments[0] === node && (HELPERS.has(name) || (name === "streamPipe" && this.#isDoneAtOnce(user, 1)));
  }

  /** Whether what enters the step at `position` of a pipeline meets only our stages on its way to being read. */
  #isDoneAtOnce(pipe: TS.CallExpression, position: number): boolean {
    const kinds = pipe.arguments.slice(position).map((step) => this.#kindOf(step));
    const end = kinds.findIndex((kind) => kind !== "stage");
    return end < 0 ? this.#isReadAsStream(pipe) : kinds[end] === "collector";
  }

  /** Each function between the name and its declaration is a callback that runs there and then. */
  #runsAtOnce({ scope: from, binding }: Reference, isArray = false): boolean {
    const { ts, bindings } = this.#module;
    const isOwnMethod = (callee: TS.Node): boolean =>
      ts.isPropertyAccessExpression(callee) &&
      bindings.of(callee.expression) === binding &&
      (VISITING_METHODS.has(callee.name.text) || REDUCING_METHODS.has(callee.name.text));
    const isCalledAtOnce = (f: TS.Node): boolean => {
      if (!ts.isArrowFunction(f) || this.#module.factsOf(f).isAsync) return false;
      const [callback, call] = this.#useOf(f);
      if (!ts.isCallExpression(call) || call.arguments[0] !== callback) return false;
      if (isArray && isOwnMethod(call.expression)) return true;
      const [step, pipe] = this.#useOf(call);
      if (!ts.isCallExpression(pipe) || this.#nameCalledBy(pipe) !== "streamPipe") return false;
      const position = pipe.arguments.indexOf(step as TS.Expression);
      return position > 0 && this.#isDoneAtOnce(pipe, position);
    };
    for (let scope = from; scope !== binding!.scope; scope = scope.parent!) {
      if (scope.kind === "function" && !isCalledAtOnce(scope.node)) return false;
    }
    return true;
  }

  #kindOf(step: TS.Expression): ReturnType<KindOfStep> {
    const node = unwrap(this.#module.ts, step);
    const name = this.#module.ts.isCallExpression(node) ? this.#nameCalledBy(node) : undefined;
    return name === undefined ? undefined : this.#kindOfStep(name);
  }

  /** Only the sync entry's functions are done when they return. */
  #nameCalledBy(call: TS.CallExpression): string | undefined {
    const meaning = this.#module.meaningOf(call.expression);
    const isSync = meaning?.kind === "builtin" && meaning.entry === "sync";
    return isSync && isPlainList(this.#module.ts, call.arguments) ? builtinName(meaning) : undefined;
  }

  #functionCalledBy(call: TS.CallExpression): InlinableFunction | undefined {
    const { ts, bindings, lifetimes } = this.#module;
    const meaning = this.#module.meaningOf(call.expression);
    if (meaning) return meaning.kind === "macro" && !meaning.file && !meaning.expander ? meaning.node : undefined;
    const definition = lifetimes.definitionOf(bindings.of(unwrap(ts, call.expression)));
    return definition && (ts.isFunctionDeclaration(definition) || isFunctionLiteral(ts, definition))
      ? definition
      : undefined;
  }

  #useOf(node: TS.Node): [node: TS.Node, user: TS.Node] {
    return useOf(node, this.#module);
  }
}

/** The node with its parentheses and types, and what stands around that. */
export function useOf(node: TS.Node, module: Module): [node: TS.Node, user: TS.Node] {
  const user = module.bindings.parentOf(node)!;
  return isWrapper(module.ts, user) ? useOf(user, module) : [node, user];
}
