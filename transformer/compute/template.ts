// The text of one code`…`, checked by itself: it is one expression, and each splice stands where code can.
import type TS from "typescript";
import { Bindings } from "../syntax/bindings.js";
import { forEachNode, isWrapper, type Compiler } from "../syntax/nodes.js";
import { isWritten } from "./exposure.js";

/** What a splice stands as. A `sequence` is all of a statement, or all that is in a pair of parentheses. */
export type Role = "element" | "sequence" | "operand" | "callee" | "target" | "binder" | "member" | "key" | "property";

interface Range {
  readonly start: number;
  readonly end: number;
}

export interface SpliceSlot extends Range {
  readonly splice: number;
  readonly role: Role;
  /** A call there would be taken for the arguments of a `new`. */
  readonly isConstructed: boolean;
  /** A parenthesis there would go on with the line before it. */
  readonly needsSemicolon: boolean;
}

/** A name that it uses and does not declare. */
export interface NameSlot extends Range {
  readonly name: string;
  readonly isShorthand: boolean;
}

export interface Template {
  readonly text: string;
  /** In order. */
  readonly slots: readonly (SpliceSlot | NameSlot)[];
  readonly declared: ReadonlySet<string>;
  readonly node: TS.Expression;
  readonly file: TS.SourceFile;
}

const BEFORE = "async function* _() { (";
const SPLICE = /^\$\$splice(\d+)\$$/;

/** A string is the parser's complaint. */
export function parseExpression(ts: Compiler, text: string): { node: TS.Expression; file: TS.SourceFile } | string {
  const file = ts.createSourceFile("code.ts", `${BEFORE}${text}\n) }`, ts.ScriptTarget.Latest);
  const [fault] = (file as unknown as { parseDiagnostics: TS.Diagnostic[] }).parseDiagnostics;
  if (fault) return ts.flattenDiagnosticMessageText(fault.messageText, " ").replace(/\.$/, "");
  const statement = (file.statements[0] as TS.FunctionDeclaration).body!.statements[0] as TS.ExpressionStatement;
  const whole = statement.expression;
  const isAll = ts.isParenthesizedExpression(whole) && whole.end === file.text.length - 2;
  return isAll ? { node: whole.expression, file } : "its brackets do not match";
}

export function parseTemplate(ts: Compiler, pieces: readonly string[]): Template | string {
  const parsed = parseExpression(
    ts,
    pieces.reduce((text, piece, i) => `${text}$$splice${i - 1}$${piece}`),
  );
  if (typeof parsed === "string") return parsed;
  const { node, file } = parsed;
  const bindings = new Bindings(ts, file);
  const offset = node.getStart(file);
  const slots: (SpliceSlot | NameSlot)[] = [];
  const declared = new Set<string>();
  forEachNode(ts, node, (name) => {
    if (!ts.isIdentifier(name)) return;
    const range = { start: name.getStart(file) - offset, end: name.end - offset };
    const splice = SPLICE.exec(name.text)?.[1];
    const parent = bindings.parentOf(name)!;
    const role = splice && roleOf(ts, bindings, name, node);
    if (role) {
      const made = bindings.ancestor(name, ts.isNewExpression) as TS.NewExpression | undefined;
      const statement = bindings.ancestor(name, ts.isStatement)!;
      const isFirst = statement.pos === name.pos && ts.isBlock(bindings.parentOf(statement)!);
      const needsSemicolon = isFirst && !/[;{]/.test(file.text[name.pos - 1]);
      slots.push({
        ...range,
        splice: Number(splice),
        role,
        isConstructed: !!made && name.end <= made.expression.end,
        needsSemicolon,
      });
    } else if (bindings.declarations.has(name)) declared.add(name.text);
    else if (!splice && bindings.references.has(name) && bindings.of(name)?.scope.parent === undefined)
      slots.push({ ...range, name: name.text, isShorthand: ts.isShorthandPropertyAssignment(parent) });
  });
  if (slots.filter((slot) => "splice" in slot).length < pieces.length - 1)
    return "a splice stands inside a string, a comment, a type or a name";
  return { text: file.text.slice(offset, node.end), slots, declared, node, file };
}

function roleOf(ts: Compiler, bindings: Bindings, name: TS.Identifier, root: TS.Node): Role | undefined {
  const parent = bindings.parentOf(name)!;
  if (name === root) return "operand";
  if (bindings.declarations.has(name)) return ts.isLabeledStatement(parent) ? undefined : "binder";
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === name) return "property";
  if (!bindings.references.has(name)) {
    if (ts.isPropertyAccessExpression(parent)) return "member";
    const isKey = ts.isObjectLiteralElement(parent) || ts.isClassElement(parent) || ts.isBindingElement(parent);
    return isKey ? "key" : undefined;
  }
  if (isWritten(name, { ts, bindings })) return "target";
  const user = bindings.ancestor(name, (node) => !isWrapper(ts, node))!;
  const callee = ts.isCallExpression(user)
    ? user.expression
    : ts.isTaggedTemplateExpression(user)
      ? user.tag
      : undefined;
  if (callee && name.end <= callee.end) return "callee";
  if (ts.isArrayLiteralExpression(parent) || (ts.isCallOrNewExpression(parent) && parent.expression !== name))
    return "element";
  return ts.isExpressionStatement(parent) || ts.isParenthesizedExpression(parent) ? "sequence" : "operand";
}
