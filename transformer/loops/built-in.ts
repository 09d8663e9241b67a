import type TS from "typescript";
import type { Block } from "../code/block.js";
import type { Kit } from "../code/kit.js";
import { Value } from "../code/value.js";
import { Callback } from "./callback.js";

class Inlined extends Value {
  constructor(
    kit: Kit,
    readonly write: (x: Value, block: Block) => Value,
  ) {
    super(kit, { type: "function", arity: 1, lastsForGood: true });
  }

  expression(): TS.Expression {
    throw new Error("A built-in callback is only ever called.");
  }

  override call([x]: readonly Value[], block: Block): Value {
    return this.write(x, block);
  }
}

/** The callback of a step that is another step with a fixed function, as `compact` is a `filter`. */
export const builtIn = (kit: Kit, write: Inlined["write"]): Callback => new Callback(new Inlined(kit, write), false);
