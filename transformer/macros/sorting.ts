// sortBy and its keys. The stream that it gives can still be told that only its first few elements will be read.
import type TS from "typescript";
import type { Kit } from "../code/kit.js";
import type { Value } from "../code/value.js";
import { Virtual } from "../code/virtual.js";
import { Callback } from "../loops/callback.js";
import { LazyStream } from "../loops/lazy.js";
import { sortBy, type SortKey } from "../loops/ordering.js";
import type { Stream } from "../loops/stream.js";
import type { Operands } from "./operands.js";
import { markedBy, watched } from "./recipes.js";
import type { StepRecipe } from "./step.js";

export class Descending extends Virtual {
  readonly key: Value;
  readonly #operands: Operands;

  constructor(o: Operands) {
    super(o.kit, { type: "settled", hint: "key" });
    this.key = o.function(0);
    this.#operands = o;
  }

  override get isRecipe(): boolean {
    return true;
  }

  protected build(): TS.Expression {
    return this.#operands.call.rebuild(this.#operands.values);
  }
}

export class SortedStream extends LazyStream {
  constructor(
    kit: Kit,
    readonly keeping: (limit?: Value) => Stream,
  ) {
    super(kit, keeping());
  }
}

function keyAt(o: Operands, position: number): SortKey {
  const { kit, isAsync } = o;
  const given = o.value(position);
  if (given instanceof Descending) return { key: new Callback(given.key, isAsync), sign: kit.literal(-1) };
  if (given.type === "function") return { key: new Callback(given, isAsync), sign: kit.literal(1) };
  return {
    key: new Callback(o.check("checkSortKey", [given], "key"), isAsync),
    sign: o.call.block.constant("sign", kit.expression`typeof ${given} === "function" ? 1 : -1`),
  };
}

export function sortByRecipe(o: Operands): StepRecipe {
  const { isAsync } = o;
  const keys = Array.from({ length: Math.max(o.values.length, 1) }, (_key, position) => keyAt(o, position));
  return {
    kind: "stage",
    isAsync,
    apply(value, block, mark) {
      const source = markedBy(watched(value, block, isAsync), mark);
      return new SortedStream(block.kit, (limit) => sortBy(source, keys, limit));
    },
  };
}
