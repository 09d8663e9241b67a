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
  /** Hears that it is needed at run time after all. */
  onBuild: (() => void) | undefined;
  #name: (() => TS.Expression) | undefined;

  /** Whether its code may be copied to each of several uses. */
  get isSmall(): boolean {
    return false;
  }

  protected abstract build(): TS.Expression;

  expression(): TS.Expression {
    if (this.#name) return this.#name();
    if (!this.built) this.onBuild?.();
    if (!this.home) return this.build();
    if (!this.built) {
      const whole = this.build();
      this.built = this.home.constant(this.hint ?? "value", new Code(this.kit, whole, this.#traits));
      this.isSpent = this.kit.holdsFork(whole);
    }
    return this.built.expression();
  }

  /** Gives the real thing, for a declaration that `name` refers to from then on. */
  nameAs(name: () => TS.Expression): Value {
    const whole = new Code(this.kit, this.expression(), this.#traits);
    this.#name ??= name;
    return whole;
  }

  override keepForGood(block: Block, hint?: string): Value {
    this.home ??= block.slot();
    this.hint = hint ?? this.hint;
    this.lastsForGood = this.lastsForNow = true;
    return this;
  }

  override discard(_block: Block): void {}

  /** The real thing, with nothing more known of it than its type. */
  opaque(block: Block, hint?: string): Value {
    this.keepForGood(block, hint).expression();
    return this.built ?? new Code(this.kit, this.#name!, { ...this.#traits, lastsForGood: true });
  }

  get #traits(): Traits {
    return { type: this.type, arity: this.arity };
  }
}

/** A new array whose parts can be read without building it. */
export abstract class Aggregate extends Virtual {
  /** Nothing, once the array exists: user code may have changed it. */
  static unbuilt(value: Value): Aggregate | undefined {
    if (value instanceof Loan) return value.aggregate;
    return value instanceof Aggregate && !value.built && value.type === "array" ? value : undefined;
  }

  /** For the last use of a value, which lets an array be built only where it is kept. */
  static spend(value: Value): Value {
    const isLate = value instanceof Aggregate && !value.built && value.canBuildLater;
    if (!isLate) return value;
    value.onBuild?.();
    return new Code(value.kit, value.build(), { type: value.type });
  }

  abstract length(): Value;

  /** Of one that is held. A negative position counts from the end, and past either end there is `undefined`. */
  abstract part(position: number): Value;

  /** A real array, for code that only reads it, there and then. It may serve again afterwards. */
  borrow(): TS.Expression {
    return this.expression();
  }

  protected get canBuildLater(): boolean {
    return true;
  }
}

/** An aggregate in the hands of code that is proved only to read it, there and then. */
export class Loan extends Value {
  constructor(readonly aggregate: Aggregate) {
    super(aggregate.kit, { type: "array", hint: aggregate.hint, lastsForGood: true });
  }

  expression(): TS.Expression {
    return this.aggregate.borrow();
  }
}

/** An aggregate with a value for each part. */
export class Tuple extends Aggregate {
  #parts: readonly Value[];
  /** How many of the parts are there, if that varies; -1 stands for `undefined` in place of the array. */
  readonly size: Variable | undefined;

  constructor(kit: Kit, parts: readonly Value[], size?: Variable) {
    super(kit, { type: size ? "settled" : "array", hint: "tuple" });
    this.#parts = parts;
    this.size = size;
  }

  static partsOf(value: Value): readonly Value[] | undefined {
    return value instanceof Tuple && !value.built ? value.#parts : undefined;
  }

  length(): Value {
    return this.kit.literal(this.#parts.length);
  }

  part(position: number): Value {
    const part = this.#parts.at(position) ?? this.kit.literal(undefined);
    // It may be read again, and must then be the same array.
    return part instanceof Aggregate
      ? new Code(this.kit, () => part.expression(), { lastsForGood: true, type: part.type })
      : part;
  }

  protected build(): TS.Expression {
    const { kit, size } = this;
    const all = kit.expression`[${this.#parts}]`;
    return size ? kit.expression`${size} < 0 ? undefined : ${all}.slice(0, ${size})` : all;
  }

  override keepForGood(block: Block, hint?: string): Value {
    if (this.home) return this.#parts.every((part) => part.lastsForGood) ? super.keepForGood(block) : this.#build();
    this.#parts = this.#parts.map((part) => part.keepForGood(block));
    return super.keepForGood(block, hint);
  }

  override keepForNow(block: Block): Value {
    if (this.home) return this;
    this.#parts = this.#parts.map((part) => part.keepForNow(block));
    this.home = block.slot();
    this.lastsForNow = true;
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
