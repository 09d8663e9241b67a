// Values that exist at run time only if something needs the real thing.
import type TS from "typescript";
import type { Block } from "./block.js";
import type { Kit } from "./kit.js";
import { Code, Value, type Traits, type Variable } from "./value.js";

/** Making one has no effects. Once held, it is built at most once, where it was held, so it keeps one identity. */
export abstract class Virtual extends Value {
  protected home: Block | undefined;
  protected built: Variable | undefined;
  /** It was built from code that is already doubled, so its uses must not copy that code again. */
  protected isSpent = false;

  /** Whether its code may be copied to each of several uses. */
  get isSmall(): boolean {
    return false;
  }

  protected abstract build(): TS.Expression;

  expression(): TS.Expression {
    if (!this.home) return this.build();
    if (!this.built) {
      const { doublings } = this.kit;
      this.built = this.home.constant(this.hint ?? "value", new Code(this.kit, this.build(), this.#traits));
      this.isSpent = this.kit.doublings > doublings;
    }
    return this.built.expression();
  }

  override fix(block: Block, hint?: string): Value {
    this.home ??= block.slot();
    this.hint = hint ?? this.hint;
    this.isStable = this.isSteady = true;
    return this;
  }

  override discard(_block: Block): void {}

  /** The real thing, with nothing more known of it than its type. */
  opaque(block: Block, hint?: string): Value {
    this.fix(block, hint).expression();
    return this.built!;
  }

  get #traits(): Traits {
    return { type: this.type, arity: this.arity };
  }
}

/** A new array that may never need to exist. */
export class Tuple extends Virtual {
  #parts: readonly Value[];
  /** How many of the parts are there, if that varies; -1 stands for `undefined` in place of the array. */
  readonly size: Variable | undefined;

  constructor(kit: Kit, parts: readonly Value[], size?: Variable) {
    super(kit, { type: size ? "settled" : "array", hint: "tuple" });
    this.#parts = parts;
    this.size = size;
  }

  /** Nothing, once the array exists: user code may have changed it. */
  static partsOf(value: Value): readonly Value[] | undefined {
    return value instanceof Tuple && !value.built ? value.#parts : undefined;
  }

  /** For the last use of a value, which lets an array be built only where it is kept. */
  static spend(value: Value): Value {
    return value instanceof Tuple && !value.built ? new Code(value.kit, value.build(), { type: value.type }) : value;
  }

  protected build(): TS.Expression {
    const { kit, size } = this;
    const all = kit.expression`[${this.#parts}]`;
    return size ? kit.expression`${size} < 0 ? undefined : ${all}.slice(0, ${size})` : all;
  }

  override fix(block: Block, hint?: string): Value {
    if (this.home) return this.#parts.every((part) => part.isStable) ? super.fix(block) : this.#build();
    this.#parts = this.#parts.map((part) => part.fix(block));
    return super.fix(block, hint);
  }

  override hold(block: Block): Value {
    if (this.home) return this;
    this.#parts = this.#parts.map((part) => part.hold(block));
    this.home = block.slot();
    this.isSteady = true;
    return this;
  }

  override opaque(block: Block, hint?: string): Value {
    return this.home ? this.#build() : block.constant(hint ?? "tuple", Tuple.spend(this));
  }

  override discard(block: Block): void {
    if (!this.home) for (const part of this.#parts) part.discard(block);
  }

  /** Whether it is made anew each time that `block` runs. */
  isMadeIn(block: Block): boolean {
    return this.home?.isPartOf(block) ?? true;
  }

  #build(): Variable {
    this.expression();
    return this.built!;
  }
}

/** The promise of some async code, which is run in place if it is awaited at once. */
export class Pending extends Value {
  readonly #context: object;
  readonly #run: (block: Block) => Value;

  constructor(block: Block, run: (block: Block) => Value) {
    super(block.kit, { hint: "promise" });
    this.#context = block.context;
    this.#run = run;
  }

  expression(): TS.Expression {
    const body = this.kit.block(this.#context);
    body.return(this.#run(body));
    return this.kit.expression`(async () => { ${body}; })()`;
  }

  override settle(block: Block): Value {
    return this.#run(block).settle(block);
  }
}
