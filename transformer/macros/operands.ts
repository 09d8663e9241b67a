// The arguments of an operator: evaluated in order, then checked as the runtime checks them.
import type TS from "typescript";
import * as checks from "../../runtime/streams/checks.js";
import { checkSortKey } from "../../runtime/streams/ordering.js";
import { checkTakeArgument, checkTaker, stageCount } from "../../runtime/streams/takes.js";
import type { Block } from "../code/block.js";
import type { Kit } from "../code/kit.js";
import { Variable, type Value, type Want } from "../code/value.js";
import { badArgument } from "../diagnostics.js";
import { Callback, held } from "../loops/callback.js";
import type { Key } from "../loops/collectors.js";
import { Closure } from "../rewrite/closure.js";
import { constantOf } from "../rewrite/names.js";
import type { Primitive } from "../syntax/nodes.js";
import type { Call } from "./call.js";
import { calledForEach } from "./notes.js";

const CHECKS = { ...checks, checkSortKey, checkTakeArgument, checkTaker, stageCount };
type CheckName = Extract<keyof typeof CHECKS, `check${string}` | "stageCount">;

/**
 * Runs one of the runtime's checks and gives its result: now if its arguments are known and pass, and otherwise in
 * `block`. `onFault` hears of a failure that is certain.
 */
export function check(
  block: Block,
  name: CheckName,
  args: readonly Value[],
  hint?: string,
  onFault?: (message: string) => void,
): Value {
  const { kit } = block;
  if (args.every(({ constant }) => constant)) {
    try {
      const result = (CHECKS[name] as (...values: Primitive[]) => Primitive)(
        ...args.map(({ constant }) => constant!.value),
      );
      return result === args[0].constant!.value ? args[0] : kit.literal(result);
    } catch (error) {
      onFault?.((error as Error).message);
    }
  }
  const call = kit.expression`${kit.member(kit.expression`sm`, name)}(${args})`;
  if (hint) return block.constant(hint, call);
  block.add`${call};`;
  return args[0];
}

export class Operands {
  readonly call: Call;
  readonly kit: Kit;
  readonly isAsync: boolean;
  /** The operator's name in error messages. */
  readonly who: string;
  readonly values: readonly Value[];
  readonly #nodes: readonly TS.Expression[];

  /** Evaluates the call's arguments from `from` on. */
  constructor(call: Call, who = call.name, from = 0, wants: readonly Want[] = []) {
    this.call = call;
    this.kit = call.kit;
    this.isAsync = call.isAsync;
    this.who = who;
    this.#nodes = call.args.slice(from);
    this.values = this.#nodes.map((_node, position) => call.argument(from + position, undefined, wants[position]));
    call.block.at(call.node);
  }

  value(position: number): Value {
    return this.values[position] ?? this.kit.literal(undefined);
  }

  valueOr(position: number, fallback: number): Value {
    const value = this.value(position);
    if (value.constant) return value.constant.value === undefined ? this.kit.literal(fallback) : value;
    if (value.type === "number") return value;
    return this.call.block.constant(
      value.hint ?? "value",
      this.kit.expression`${value} === undefined ? ${fallback} : ${value}`,
    );
  }

  /** A fault in arguments that are written out on the spot is a build error. Others may be on a path never taken. */
  check(name: CheckName, args: readonly (Value | Primitive)[], hint?: string): Value {
    const { call, kit } = this;
    const values = args.map((arg) => (typeof arg === "object" && arg !== null ? arg : kit.literal(arg)));
    const nodes = this.#nodes.filter((_node, position) => values.includes(this.values[position]));
    const isWritten = nodes.every((node) => constantOf(node, call.env));
    const onFault = (message: string): void =>
      call.error(nodes.length === 1 ? nodes[0] : call.node, badArgument(message));
    return check(call.block, name, values, hint, isWritten ? onFault : undefined);
  }

  function(position: number): Value {
    const value = this.value(position);
    return value.type === "function" ? value : this.check("checkFunction", [value, this.who]);
  }

  callback(position: number): Callback {
    const f = this.function(position);
    if (f instanceof Closure && f.facts.obstacle) this.call.note(calledForEach(this.who, f.facts.obstacle));
    return new Callback(f, this.isAsync);
  }

  /** Nothing, if it is surely left out. */
  optionalFunction(position: number): Value | undefined {
    const value = this.value(position);
    if (value.constant && value.constant.value === undefined) return undefined;
    return value.type === "function" ? value : this.check("checkOptionalFunction", [value, this.who]);
  }

  /** A function of the element that, left out, is the element itself. */
  optionalKey(position: number): Key | undefined {
    const value = this.optionalFunction(position);
    if (!value) return undefined;
    const key = new Callback(value, this.isAsync);
    if (value.type === "function") return (block, item) => key.on(block, item);
    return (block, item) => {
      const element = held(item, block);
      const result = block.variable("key", element.value);
      block.when(value, (given) => given.assign(result, key.on(given, element)));
      return result.finish();
    };
  }

  count(position: number, least?: number): Value {
    const count = this.check("checkCount", [this.value(position), this.who, ...(least ? [least] : [])], "count");
    return count instanceof Variable ? count.finish("number") : count;
  }
}
