// Brings the results of several branches together in variables: one for each part, if all of them are tuples.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import type { Value, Variable, Want } from "../code/value.js";
import { Tuple } from "../code/virtual.js";
import { LONGEST_LIST } from "../loops/sources.js";
import { isBuiltin } from "../modules/meaning.js";
import { isPlainList, unwrap } from "../syntax/nodes.js";
import type { Env } from "./env.js";
import { constantOf } from "./names.js";

/** Stands for `undefined` among the lengths of tuples. */
const MISSING = -1;

/** A missing result is that of a bare `return`. */
export type Result = TS.Expression | undefined;

/** The parts of an array literal, or of a call of `values`. */
export function tupleElements(expression: TS.Expression, env: Env): readonly TS.Expression[] | undefined {
  const { ts } = env.kit;
  const node = unwrap(ts, expression);
  const isValues =
    ts.isCallExpression(node) && !node.questionDotToken && isBuiltin(env.module.meaningOf(node.expression), "values");
  const elements = isValues ? node.arguments : ts.isArrayLiteralExpression(node) ? node.elements : undefined;
  return elements && isPlainList(ts, elements) ? elements : undefined;
}

/** The results, with each conditional as its two arms, and `undefined` as a missing result. */
function branchesOf(results: readonly Result[], env: Env): Result[] {
  const { ts } = env.kit;
  return results.flatMap((result) => {
    const node = result && unwrap(ts, result);
    if (node && ts.isConditionalExpression(node)) return branchesOf([node.whenTrue, node.whenFalse], env);
    const constant = node && constantOf(node, env);
    return [constant && constant.value === undefined ? undefined : node];
  });
}

/** The length of the tuple that each branch gives; NaN where it may be anything else. */
export const lengthsOf = (results: readonly Result[], env: Env): number[] =>
  branchesOf(results, env).map((node) => (node ? (tupleElements(node, env)?.length ?? NaN) : MISSING));

/** For results that are each `[value, state]` or missing: the length of the states, if all are tuples of one length. */
export function stateLengthOf(results: readonly Result[], env: Env): number | undefined {
  if (!mergesParts(lengthsOf(results, env), "entry")) return undefined;
  const states = branchesOf(results, env).flatMap((node) => (node ? tupleElements(node, env)![1] : []));
  const lengths = lengthsOf(states, env);
  return mergesParts(lengths, "tuple") ? lengths[0] : undefined;
}

export function mergesParts(lengths: readonly number[], want: Want): boolean {
  if (want === "entry") return lengths.includes(2) && lengths.every((length) => length === 2 || length === MISSING);
  if (want === "list") return lengths.every((length) => length >= 0 && length <= LONGEST_LIST);
  return want === "tuple" && lengths.every((length) => length >= 0 && length === lengths[0]);
}

/** Where one part is kept. */
type Place = Variable | Variable[];

export class Merge {
  readonly #want: Want;
  readonly #block: Block;
  readonly #whole: Variable | undefined;
  readonly #parts: Place[] | undefined;
  readonly #size: Variable | undefined;

  constructor(results: readonly Result[], env: Env, block: Block, want: Want) {
    const lengths = lengthsOf(results, env);
    this.#want = want;
    this.#block = block;
    if (mergesParts(lengths, want)) {
      const variables = (length: number): Variable[] => Array.from({ length }, () => block.variable("part"));
      const stateLength = want === "entry" ? stateLengthOf(results, env) : undefined;
      this.#parts = stateLength ? [...variables(1), variables(stateLength)] : variables(Math.max(...lengths));
      if (lengths.some((length) => length !== lengths[0])) this.#size = block.variable("size");
    } else if (want !== "nothing") {
      this.#whole = block.variable("result");
    }
  }

  add(result: Result, env: Env, block: Block): void {
    const { kit } = env;
    const node = result && unwrap(kit.ts, result);
    if (this.#parts && node && kit.ts.isConditionalExpression(node)) {
      const arm = (branch: TS.Expression) => (inner: Block) => this.add(branch, env, inner);
      return block.when(env.evaluate(node.condition, block), arm(node.whenTrue), arm(node.whenFalse));
    }
    const partsWant = this.#want === "entry" ? "entry" : "tuple";
    const value = result
      ? env.evaluate(result, block, this.#parts ? partsWant : this.#whole ? "code" : this.#want)
      : kit.literal(undefined);
    if (this.#whole) return void block.assign(this.#whole, value);
    if (!this.#parts) return value.discard(block);
    const parts = Tuple.partsOf(value);
    parts?.forEach((part, position) => store(part, this.#parts![position], block));
    if (this.#size) block.assign(this.#size, parts?.length ?? MISSING);
  }

  /** To be asked once all branches are written. */
  value(): Value {
    const { kit } = this.#block;
    const stored = (place: Place): Value => (Array.isArray(place) ? new Tuple(kit, place.map(stored)) : place.finish());
    if (this.#parts) return new Tuple(kit, this.#parts.map(stored), this.#size?.finish("number"));
    return this.#whole?.finish() ?? kit.literal(undefined);
  }
}

function store(value: Value, place: Place, block: Block): void {
  if (Array.isArray(place)) Tuple.partsOf(value)!.forEach((part, position) => block.assign(place[position], part));
  else block.assign(place, Tuple.spend(value));
}
