// Where a piece of the user's code is being rewritten: what its names now stand for, and where its jumps go.
import type TS from "typescript";
import type { Block, Fill } from "../code/block.js";
import type { Kit } from "../code/kit.js";
import type { Value, Want } from "../code/value.js";
import type { Computer } from "../compute/computer.js";
import type { Definition, Library } from "../modules/library.js";
import type { Module } from "../modules/module.js";
import type { Report } from "../report.js";
import type { Binding, Reference } from "../syntax/bindings.js";
import type { Escapes } from "./escapes.js";

/** The parts of the rewriter call one another, through this. */
export interface Rewriter {
  readonly kit: Kit;
  readonly report: Report;
  readonly library: Library;
  readonly computer: Computer;
  /** Code of another file, ready to be evaluated in this one; or why it cannot be moved. */
  bring(definition: Definition): (Definition & { readonly substitutions: Substitutions }) | string;
  escapesIn(module: Module): Escapes;
  rewrite(node: TS.Node, env: Env): TS.Node;
  evaluate(node: TS.Expression, env: Env, block: Block, want: Want): Value;
  execute(statement: TS.Statement, env: Env, block: Block): void;
  /** Whether `node` is a call that is expanded wherever it stands, as that of an operator is not. */
  isExpandable(node: TS.Node, env: Env): boolean;
  /** The name of the macro that `node` calls, if such calls are reported as sites. */
  reportedName(node: TS.Node, env: Env): string | undefined;
  /** The value of a macro's call or name; nothing, with nothing emitted, for any other code. */
  expand(node: TS.Expression, env: Env, block: Block, want: Want): Value | undefined;
  /** See `declareNamed`. */
  declare(declaration: TS.VariableDeclaration, env: Env, block: Block): Value | "nothing" | undefined;
}

/** Code, with what its names stand for. */
export interface Source<Node extends TS.Node = TS.Expression> {
  readonly node: Node;
  readonly env: Env;
}

/** A part of an argument, which an expander has put in its code. */
export interface Part extends Source {
  /** Its names that the argument declared, and that the code declares again. Its placeholder is given them first. */
  readonly binders: readonly Binding[];
}

/** A call of a user's macro or helper, in whose expansion we are. */
export interface Caller {
  readonly macro: TS.Node;
  /** The name by which it is called, and the module in which that stands. */
  readonly name: TS.Expression;
  readonly module: Module;
  /** The whole call, or the name alone if it is passed as a value. */
  readonly site: TS.Node;
  /** Where it is defined. */
  readonly home: Module;
  /** What each parameter was given; and in an expander's code, a use of what each free name means. */
  readonly given: ReadonlyMap<Binding, Source>;
  /** Present if an expander wrote the code. */
  readonly parts?: readonly Part[];
  /** What is called, for an error. */
  readonly describe: () => string;
}

export interface Place {
  readonly module: Module;
  /** Stands for the function whose `this` the code sees. */
  readonly context: object;
  /** Outermost first. */
  readonly callers: readonly Caller[];
  /** Writes what a `return` becomes, in the body of an inlined function. */
  readonly exit?: (block: Block, result: TS.Expression | undefined, env: Env) => void;
  /** What `break` and `continue` become, for each of the user's loops that has been fused. */
  readonly jumps?: ReadonlyMap<TS.Node, { readonly break: Fill; readonly continue: Fill }>;
  /** What each `yield` statement becomes, in the body of an inlined generator. */
  readonly replaced?: ReadonlyMap<TS.Node, (block: Block, env: Env) => void>;
}

/** By binding or, for a part of an expression, by node. */
export type Substitutions = Map<Binding | TS.Node, Value>;

/** The constants of the user's own code that stand for virtual values, and all syntax around their uses. */
interface Locals {
  readonly values: Substitutions;
  readonly aroundUses: Set<TS.Node>;
}

export class Env {
  readonly rewriter: Rewriter;
  readonly kit: Kit;
  readonly place: Place;
  readonly #substitutions: readonly Substitutions[];
  readonly #locals: Locals;

  constructor(
    rewriter: Rewriter,
    place: Place,
    substitutions: readonly Substitutions[] = [],
    locals: Locals = { values: new Map(), aroundUses: new Set() },
  ) {
    this.#locals = locals;
    this.rewriter = rewriter;
    this.kit = rewriter.kit;
    this.place = place;
    this.#substitutions = substitutions;
  }

  get module(): Module {
    return this.place.module;
  }

  get escapes(): Escapes {
    return this.rewriter.escapesIn(this.module);
  }

  get isInlined(): boolean {
    return this.#substitutions.length > 0;
  }

  with(changes: Partial<Place>, substitutions?: Substitutions): Env {
    return new Env(
      this.rewriter,
      { ...this.place, ...changes },
      substitutions ? [substitutions, ...this.#substitutions] : this.#substitutions,
      this.#locals,
    );
  }

  lookUp(key: Binding | TS.Node | undefined): Value | undefined {
    return key && this.#homeOf(key).get(key);
  }

  /** From here on the name stands for `value`, and needs no declaration. Without one, it is a variable again. */
  bind(binding: Binding, value: Value | undefined): void {
    if (!value) return void this.#locals.values.delete(binding);
    this.#homeOf(binding).set(binding, value);
    this.#markAround(binding.references);
  }

  /** The same for only some of its uses. */
  bindUses(uses: readonly Reference[], value: Value): void {
    for (const { node } of uses) this.#locals.values.set(node, value);
    this.#markAround(uses);
  }

  /** What this use of a name stands for, if not for itself. */
  standIn(name: TS.Identifier): Value | undefined {
    return this.lookUp(name) ?? this.lookUp(this.module.bindings.of(name));
  }

  #markAround(uses: readonly Reference[]): void {
    const { aroundUses } = this.#locals;
    for (const reference of uses) {
      let node: TS.Node | undefined = reference.node;
      for (; node && !aroundUses.has(node); node = this.module.bindings.parentOf(node)) aroundUses.add(node);
    }
  }

  #homeOf(key: Binding | TS.Node): Substitutions {
    return this.#substitutions.find((substitutions) => substitutions.has(key)) ?? this.#locals.values;
  }

  mayChange(node: TS.Node): boolean {
    const isMoved = this.isInlined || this.place.jumps !== undefined;
    return isMoved || this.module.hasMention(node) || this.#locals.aroundUses.has(node);
  }

  /** Rewrites a node where it stands. A macro that needs statements gets a function to hold them. */
  rewrite<N extends TS.Node>(node: N): N {
    return this.rewriter.rewrite(node, this) as N;
  }

  /** Adds to `block` the statements that must run first, and gives what is left of the expression. */
  evaluate(node: TS.Expression, block: Block, want: Want = "code"): Value {
    return this.rewriter.evaluate(node, this, block, want);
  }

  execute(statements: readonly TS.Statement[], block: Block): void {
    for (const statement of statements) this.rewriter.execute(statement, this, block);
  }
}

export const wantsValues = (want: Want): boolean => want === "value" || want === "list";
export const wantsParts = (want: Want): boolean => want === "tuple" || want === "entry" || want === "list";
