// What an imported name stands for.
import type TS from "typescript";
import { isFunctionLiteral, unwrap, type Compiler, type FunctionLiteral } from "../syntax/nodes.js";

export type Entry = "sync" | "async" | "debug";

export const ENTRIES: Readonly<Record<Entry, string>> = {
  sync: "stream-macros",
  async: "stream-macros/async",
  debug: "stream-macros/debug",
};

export const entryOf = (specifier: string): Entry | undefined =>
  (Object.keys(ENTRIES) as Entry[]).find((entry) => ENTRIES[entry] === specifier);

/** An export of this package. */
export interface Builtin {
  readonly kind: "builtin";
  readonly entry: Entry;
  readonly name: string;
}

const DEBUG_MACROS = ["check", "timed", "timeBlock", "currentScope"];
const FOREIGN_MACROS: Readonly<Record<Entry, readonly string[]>> = {
  sync: DEBUG_MACROS,
  async: [...DEBUG_MACROS, "defineMacro", "defineStruct", "values", "firstValue"],
  debug: [],
};

/** An entry is taken to hold any name but the macros of another, so that `export *` can join them. */
export const builtin = (entry: Entry, name: string): Builtin | undefined =>
  FOREIGN_MACROS[entry].includes(name) ? undefined : { kind: "builtin", entry, name };

export interface Namespace {
  readonly kind: "namespace";
  /** Present if this is an entry of the package itself. */
  readonly entry?: Entry;
  member(name: string): Meaning | undefined;
}

export interface UserMacro {
  readonly kind: "macro";
  readonly name: string;
  readonly node: FunctionLiteral;
  /** Present if it is defined in another file. */
  readonly file?: TS.SourceFile;
  /** How this file names that one, if it imports it directly. */
  readonly specifier?: string;
}

export type Meaning = Builtin | Namespace | UserMacro;

export const builtinName = (meaning: Meaning | undefined): string | undefined =>
  meaning?.kind === "builtin" ? meaning.name : undefined;

export const isBuiltin = (meaning: Meaning | undefined, ...names: string[]): boolean =>
  names.includes(builtinName(meaning)!);

export type MeaningOfName = (name: TS.Identifier) => Meaning | undefined;

/** Follows `a.b["c"]` through namespaces. */
export function meaningOfPath(ts: Compiler, expression: TS.Expression, ofName: MeaningOfName): Meaning | undefined {
  const node = unwrap(ts, expression);
  if (ts.isIdentifier(node)) return ofName(node);
  const key = ts.isPropertyAccessExpression(node)
    ? node.name
    : ts.isElementAccessExpression(node) && node.argumentExpression;
  const isKnownKey = key && (ts.isPropertyAccessExpression(node) || ts.isStringLiteralLike(key));
  const object = isKnownKey ? meaningOfPath(ts, (node as TS.AccessExpression).expression, ofName) : undefined;
  return object?.kind === "namespace" ? object.member((key as TS.Identifier).text) : undefined;
}

/** The function in `defineMacro(function)`. */
export function macroIn(ts: Compiler, expression: TS.Expression, ofName: MeaningOfName): FunctionLiteral | undefined {
  const call = unwrap(ts, expression);
  if (!ts.isCallExpression(call) || call.arguments.length !== 1) return undefined;
  const argument = unwrap(ts, call.arguments[0]);
  const isMacro =
    isFunctionLiteral(ts, argument) && isBuiltin(meaningOfPath(ts, call.expression, ofName), "defineMacro");
  return isMacro ? argument : undefined;
}
