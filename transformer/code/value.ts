// What the transformer holds in place of a run-time value.
//
// A value that does not last even for now stands for code that has yet to run. Whoever gets one must, before emitting
// anything else, do just one thing with it: use its `expression`, keep it, or `discard` it.
import type TS from "typescript";
import type { Constant } from "../syntax/nodes.js";
import type { Block } from "./block.js";
import type { Kit } from "./kit.js";

/** What syntax alone proves. No such value is a promise, and an `array` has the built-in iterator. */
export type Type = "number" | "boolean" | "string" | "primitive" | "array" | "function" | "settled";

/**
 * What the taker of a result can use without its being built.
 *
 * - `nothing`: only its effects.
 * - `code`: an expression.
 * - `value`: also a function, a stream or a step.
 * - `tuple`: also the parts of an array.
 * - `entry`: also the parts of a pair that may be `undefined`, and those of its second part.
 * - `list`: a `value`, or the parts of an array whose length may vary.
 */
export type Want = "nothing" | "code" | "value" | "tuple" | "entry" | "list";

export interface Traits {
  /** The same for good, so it may be read any number of times, from closures too. */
  lastsForGood?: boolean;
  /** The same until the current statement or element is done with. */
  lastsForNow?: boolean;
  type?: Type;
  constant?: Constant;
  /** For a function, how many arguments it can see. */
  arity?: number;
  /** A good name for a variable that holds it. */
  hint?: string;
}

export abstract class Value {
  // Only declared, since defining the fields of so many subclasses is slow.
  declare readonly kit: Kit;
  declare lastsForGood: boolean;
  declare lastsForNow: boolean;
  declare type: Type | undefined;
  declare constant: Constant | undefined;
  declare arity: number;
  declare hint: string | undefined;
  /** A guess, which only ever chooses among correct loops: what kind of stream it is. */
  declare likely: "iterator" | "new array" | "short" | undefined;
  /** For a recipe, about how many nodes of syntax each use of it copies, if that is known. */
  declare weight: number | undefined;

  constructor(kit: Kit, traits: Traits = {}) {
    this.kit = kit;
    this.lastsForGood = traits.lastsForGood ?? false;
    this.lastsForNow = this.lastsForGood || (traits.lastsForNow ?? false);
    this.type = traits.type;
    this.constant = traits.constant;
    this.arity = traits.arity ?? Infinity;
    this.hint = traits.hint;
  }

  /** It says how to write a loop, and nothing at run time can change what it says. */
  get isRecipe(): boolean {
    return false;
  }

  abstract expression(): TS.Expression;

  /** Evaluates it now, and gives a value that lasts for good. */
  keepForGood(block: Block, hint?: string): Value {
    return this.lastsForGood ? this : block.constant(hint ?? this.hint ?? "value", this);
  }

  /** Evaluates it now, and gives a value that lasts for now. */
  keepForNow(block: Block, hint?: string): Value {
    return this.lastsForNow ? this : this.keepForGood(block, hint);
  }

  discard(block: Block): void {
    if (!this.lastsForNow) block.add`${this.expression()};`;
  }

  /** Calls this value, which has been kept, with no `this`. */
  call(args: readonly Value[], _block: Block, _want: Want): Value {
    return this.kit.code`${this}(${args})`;
  }

  callAndAwait(args: readonly Value[], block: Block, want: Want): Value {
    return this.call(args, block, want === "nothing" ? "code" : want).settle(block);
  }

  /** Awaits it, if it turns out to be a promise. */
  settle(block: Block): Value {
    if (this.type) return this;
    const settled = block.variable(this.hint ?? "value", this);
    block.add`if (sm.isThenable(${settled})) ${settled} = await ${settled};`;
    return settled.finish("settled");
  }
}

/** An expression. */
export class Code extends Value {
  readonly #make: () => TS.Expression;

  constructor(kit: Kit, expression: TS.Expression | (() => TS.Expression), traits?: Traits) {
    super(kit, traits);
    this.#make = typeof expression === "function" ? expression : () => expression;
  }

  expression(): TS.Expression {
    return this.#make();
  }
}

/** A variable or label of generated code. It has only a hint until the last pass, which gives it a name. */
export class Variable extends Value {
  declare hint: string;
  /** What the user called it, if it stands for one of theirs. */
  userName: string | undefined;
  isAssignedByUser = false;
  /** It holds an array that nothing else can reach until its loop is over. */
  isOwnArray = false;
  /** The declaration of the user's constant that it has become, since that would only have copied it. */
  adoptedBy: TS.Identifier | undefined;
  #isNamed = false;

  constructor(kit: Kit, hint: string, traits?: Traits) {
    super(kit, traits);
    this.lastsForNow = true;
    this.hint = hint;
  }

  expression(): TS.Identifier {
    const identifier = this.kit.factory.createIdentifier(this.hint);
    this.kit.variables.set(identifier, this);
    return identifier;
  }

  /** The first parameter to stand for it lends it its name. */
  suggest(name: string): void {
    if (!this.#isNamed && !this.userName) this.hint = name;
    this.#isNamed = true;
  }

  /** Declares that it is assigned no more. */
  finish(type = this.type): this {
    this.lastsForGood = true;
    this.type = type;
    return this;
  }
}

/** Writes its code now. That can add statements to a block, so it must come before the block is judged empty. */
export const built = (value: Value): Value =>
  value instanceof Code || value instanceof Variable
    ? value
    : new Code(value.kit, value.expression(), { type: value.type });
