import type TS from "typescript";
import type { Block } from "../code/block.js";
import type { Kit } from "../code/kit.js";
import type { Value } from "../code/value.js";
import { Virtual } from "../code/virtual.js";
import type { Callback } from "../loops/callback.js";

export interface StepRecipe {
  readonly kind: "stage" | "collector";
  readonly isAsync: boolean;
  /** What it means as a clause of a thread, if it is a take. */
  readonly take?: { readonly argument: Value } | { readonly test: Value };
  /** Its test, if it is `every`, which a thread can leave at the first failure. */
  readonly every?: Callback;
  /** `mark` is for the start of the code that each element runs through. */
  apply(source: Value, block: Block, mark?: (block: Block) => void): Value;
}

/** A stage or a collector whose arguments have been evaluated and checked. */
export class StepValue extends Virtual {
  readonly recipe: StepRecipe;
  readonly #call: () => TS.Expression;

  constructor(kit: Kit, recipe: StepRecipe, call: () => TS.Expression) {
    super(kit, { type: "function", arity: 1, hint: "step" });
    this.recipe = recipe;
    this.#call = call;
  }

  override get isRecipe(): boolean {
    return true;
  }

  protected build(): TS.Expression {
    return this.#call();
  }

  override call(args: readonly Value[], block: Block): Value {
    const [source = this.kit.literal(undefined)] = args.map((arg) => arg.keepForGood(block));
    return this.recipe.apply(source, block);
  }
}
