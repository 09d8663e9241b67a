// Code that a framework's compiler reads after us, and that means more than it says as JavaScript.
import type TS from "typescript";
import { hasModifier, unwrap, type Compiler } from "./nodes.js";

const SVELTE_RUNE = /^\$(state|derived|effect|props|bindable|inspect|host)$/;
const VUE_MACRO = /^(define(Props|Emits|Model|Expose|Options|Slots)|withDefaults)$/;

/**
 * `$derived(…)`, `$state.raw(…)`, `defineProps()`. It is no function, so it cannot be saved, its arguments must stay
 * inside it, and a variable that it declares may change without an assignment.
 */
export function isRuneCall(ts: Compiler, node: TS.Node | undefined): boolean {
  const call = node && ts.isExpression(node) ? unwrap(ts, node) : undefined;
  if (!call || !ts.isCallExpression(call)) return false;
  const callee = ts.isPropertyAccessExpression(call.expression) ? call.expression.expression : call.expression;
  return ts.isIdentifier(callee)
    ? SVELTE_RUNE.test(callee.text) || VUE_MACRO.test(callee.text)
    : isRuneCall(ts, callee);
}

/** The script of a component, whose markup can read and assign its top-level names unseen. */
export const isComponent = ({ fileName }: TS.SourceFile): boolean => /\.(svelte|vue|astro)$/.test(fileName);

/** Svelte's `$: total = …` and `export let size = …`, which it runs again, or not at all, as one statement. */
export function isReactiveStatement(ts: Compiler, statement: TS.Statement, file: TS.SourceFile): boolean {
  if (!file.fileName.endsWith(".svelte")) return false;
  if (ts.isLabeledStatement(statement)) return statement.label.text === "$" && !ts.isBlock(statement.statement);
  return ts.isVariableStatement(statement) && hasModifier(ts, statement, ts.SyntaxKind.ExportKeyword);
}
