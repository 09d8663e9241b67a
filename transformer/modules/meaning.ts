// What an imported name stands for.
import type TS from "typescript";
import { isFunctionLiteral, unwrap, type Compiler, type FunctionLiteral } from "../syntax/nodes.js";
import type { Entry } from "./entries.js";

export { ENTRIES, entryOf, type Entry } from "./entries.js";

/** An export of this package. */
export interface Builtin {
  readonly kind: "builtin";
  readonly entry: Entry;
  readonly name: string;
  /** It comes by a way that `strict` does not judge. See `Project.isHeldToStrict`. */
  readonly isExcused?: boolean;
}

export interface Namespace {
  readonly kind: "namespace";
  /** Present if this is an entry of the package itself. */
  readonly entry?: Entry;
  member(name: string): Meaning | undefined;
}

/** The parts of `defineMacro(node, expander)`. */
export interface MacroDefinition {
  readonly call: TS.CallExpression;
  /** Absent if the function is not written in place, which only a macro with an expander can do without. */
  readonly node?: FunctionLiteral;
  /** As written: a function, or perhaps the name of one. */
  readonly expander?: TS.Expression;
}

export interface UserMacro extends MacroDefinition {
  readonly kind: "macro";
  readonly name: string;
  /** Present if it is defined in another file. */
  readonly file?: TS.SourceFile;
  /** As for a `Builtin`. */
  readonly isExcused?: boolean;
}

export type Meaning = Builtin | Namespace | UserMacro;

export const builtinName = (meaning: Meaning | undefined): string | undefined =>
  meaning?.kind === "builtin" ? meaning.name : undefined;

export const isBuiltin = (meaning: Meaning | undefined, ...names: string[]): boolean =>
  names.includes(builtinName(meaning)!);

/** `a.b["c"]`. */
export interface Path {
  readonly root: TS.Identifier;
  readonly keys: readonly string[];
}

export function pathOf(ts: Compiler, expression: TS.Expression): Path | undefined {
  const node = unwrap(ts, expression);
  if (ts.isIdentifier(node)) return { root: node, keys: [] };
  const key = ts.isPropertyAccessExpression(node)
    ? node.name
    : ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression) && node.argumentExpression;
  const object = key && pathOf(ts, (node as TS.AccessExpression).expression);
  return object ? { root: object.root, keys: [...object.keys, key.text] } : undefined;
}

export type MeaningOfName = (name: TS.Identifier) => Meaning | undefined;

/** Follows a path through namespaces. */
export function meaningOfPath(ts: Compiler, expression: TS.Expression, ofName: MeaningOfName): Meaning | undefined {
  const path = pathOf(ts, expression);
  let meaning = path && ofName(path.root);
  for (const key of path?.keys ?? []) meaning = meaning?.kind === "namespace" ? meaning.member(key) : undefined;
  return meaning;
}

/** `isDefineMacro` is asked last, and only of a call that has the right shape, since it may read other files. */
export function macroIn(
  ts: Compiler,
  expression: TS.Expression,
  isDefineMacro: (callee: TS.Expression) => boolean,
): MacroDefinition | undefined {
  const call = unwrap(ts, expression);
  if (!ts.isCallExpression(call) || call.arguments.length > 2 || call.arguments.some(ts.isSpreadElement)) {
    return undefined;
  }
  const [first, expander] = call.arguments.map((argument) => unwrap(ts, argument));
  const node = first && isFunctionLiteral(ts, first) ? first : undefined;
  const hasShape = node !== undefined || (expander !== undefined && pathOf(ts, first) !== undefined);
  return hasShape && isDefineMacro(call.expression) ? { call, node, expander } : undefined;
}
