import type { Block } from "../code/block.js";
import type { Value, Want } from "../code/value.js";
import type { Item } from "./stream.js";

/** A function that a loop calls, or inlines. */
export class Callback {
  readonly #value: Value;
  readonly #isAwaited: boolean;

  constructor(value: Value, isAwaited: boolean) {
    this.#value = value;
    this.#isAwaited = isAwaited;
  }

  get value(): Value {
    return this.#value;
  }

  call(block: Block, args: readonly Value[], want: Want = "code"): Value {
    return this.#isAwaited ? this.#value.callAndAwait(args, block, want) : this.#value.call(args, block, want);
  }

  /** Passes the index only to a function that may look at it. */
  on(block: Block, item: Item, want?: Want, ...leading: Value[]): Value {
    const args = [...leading, item.value];
    return this.call(block, this.#value.arity > args.length ? [...args, item.index()] : args, want);
  }
}

/** The item, with a value that can be used again after a callback has had it. */
export const held = (item: Item, block: Block): Item => ({ ...item, value: item.value.keepForNow(block, "x") });
