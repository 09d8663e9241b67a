// Turns CommonJS back into imports and exports. Only what never changes is followed: an ES module that imports
// CommonJS sees none of its later assignments.
import type TS from "typescript";
import type { Binding, Bindings } from "../../syntax/bindings.js";
import { forEachNode, unwrap, type Compiler } from "../../syntax/nodes.js";
import { requiredBy } from "../imports.js";
import { pathOf } from "../meaning.js";
import { CommonJsExports, literalTextOf, type ExportStatement } from "./commonjs-exports.js";
import type { Edits } from "./edits.js";

const INTEROP = /^(__importStar|__toESM)$/;
const quoted = JSON.stringify;

/** `isAssigned` would not do: it holds for every `var`. */
export const isNeverAssigned = (binding: Binding | undefined): binding is Binding =>
  binding !== undefined && binding.writes.length === 0 && !binding.isRedeclared;

/** Does nothing to a file that treats its exports in a way that we do not know. */
export function undoCommonJs(ts: Compiler, file: TS.SourceFile, bindings: Bindings, edits: Edits): void {
  const forms = new CommonJsExports(ts, bindings);
  const statements = new Map<TS.Statement, ExportStatement>();
  for (const statement of file.statements) {
    const exported = forms.read(statement);
    if (exported) statements.set(statement, exported);
  }
  const unsteady = unsteadyExports(ts, file, bindings, forms, statements);
  if (!unsteady) return;

  let mark = "$";
  while ([...bindings.names].some((name) => name.endsWith(mark))) mark += "$";
  const modules = requiredModules(ts, file, bindings, edits);
  /** The top-level name of each export that has one. */
  const locals = new Map<string | undefined, string>();

  /** The name that now stands for `exports.name` or `module.name`. */
  function aliasOf(node: TS.Node): string | undefined {
    if (!ts.isPropertyAccessExpression(node) || isWritten(ts, node, bindings)) return undefined;
    const { text } = node.name;
    const local = locals.get(forms.nameIn(node));
    if (local !== undefined) return isShadowed(local, node) ? undefined : local;
    const binding = bindings.of(node.expression);
    if (!modules.has(binding) || text === "default") return undefined;
    const alias = `${binding!.name}$${text}${mark}`;
    edits.add(`import { ${quoted(text)} as ${alias} } from ${quoted(modules.get(binding))};`);
    return alias;
  }

  function isShadowed(name: string, access: TS.PropertyAccessExpression): boolean {
    const { scope } = bindings.references.get(pathOf(ts, access)!.root)!;
    return (bindings.lookUp(name, scope).next().value?.scope ?? bindings.top) !== bindings.top;
  }

  function steadyNameOf(value: TS.Expression | undefined): string | undefined {
    const binding = value && bindings.of(value);
    return isNeverAssigned(binding) ? binding.name : value && aliasOf(value);
  }

  for (const [statement, { names, star, target }] of statements) {
    let isKept = false;
    if (star !== undefined) edits.add(`export * from ${quoted(star)};`);
    for (const [name, value] of names) {
      // What `default` gives depends on the interop between the two modules.
      if (name === "default") continue;
      let local = unsteady.has(name) ? undefined : steadyNameOf(value);
      if (local === undefined && target && !unsteady.has(name)) {
        isKept = true;
        edits.replace(target, `const ${(local = name + mark)}`);
      }
      if (local !== undefined) locals.set(name, local);
      // Even a name that we cannot follow hides one that a star would bring.
      edits.add(local ? `export { ${local} as ${quoted(name)} };` : `export * as ${quoted(name)} from "node:module";`);
    }
    if (!isKept) edits.replace(statement, ";");
  }

  forEachNode(ts, file, (node) => {
    // `(0, module.name)(…)` passes no `this`.
    const isComma = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
    const access = isComma && literalTextOf(ts, node.left) === "0" ? node.right : node;
    const alias = access === node && isCalledAsMethod(ts, node, bindings) ? undefined : aliasOf(access);
    if (alias !== undefined) edits.replace(node, alias);
  });
}

/** Those that are set more than once, or away from the top level. Nothing if any might be. */
function unsteadyExports(
  ts: Compiler,
  file: TS.SourceFile,
  bindings: Bindings,
  forms: CommonJsExports,
  statements: ReadonlyMap<TS.Statement, ExportStatement>,
): Set<string> | undefined {
  const names = [...statements.values()].flatMap((statement) => statement.names.map(([name]) => name));
  const unsteady = new Set(names.filter((name, position) => names.indexOf(name) !== position));
  // `module.exports = …` throws away what was set before it, and cuts `exports` off from what is set after.
  const replacing = [...statements.values()].filter((statement) => statement.isWhole).length;
  let isKnown = replacing === 0 || (replacing === 1 && ![...statements.values()].some(({ target }) => target));
  const visit = (node: TS.Node): void => {
    const name = forms.nameIn(node);
    if (name !== undefined && isWritten(ts, node, bindings)) unsteady.add(name);
    if (name === undefined && bindings.isGlobal(node) && ["exports", "module"].includes(node.text)) isKnown = false;
    if (name === undefined) ts.forEachChild(node, visit);
  };
  for (const statement of file.statements) {
    const values = statements.get(statement)?.names.flatMap(([, value]) => value ?? []);
    (values ?? [statement]).forEach(visit);
  }
  return isKnown ? unsteady : undefined;
}

/** The specifier of each `const name = require(…)`, by binding. Takes away what was put around the call. */
function requiredModules(ts: Compiler, file: TS.SourceFile, bindings: Bindings, edits: Edits): Map<unknown, string> {
  const modules = new Map<unknown, string>();
  const declarations = file.statements
    .filter(ts.isVariableStatement)
    .flatMap((each) => each.declarationList.declarations);
  for (const { name, initializer: call } of declarations) {
    const binding = bindings.declarations.get(name);
    if (!call || !ts.isCallExpression(call) || !isNeverAssigned(binding)) continue;
    const callee = ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call.expression;
    const inner = INTEROP.test(literalTextOf(ts, callee) ?? "") ? (call.arguments[0] ?? call) : call;
    const specifier = requiredBy(ts, inner);
    if (!specifier || !ts.isStringLiteral(specifier)) continue;
    modules.set(binding, specifier.text);
    edits.replace(call, `require(${quoted(specifier.text)})`);
  }
  return modules;
}

function isCalledAsMethod(ts: Compiler, node: TS.Node, bindings: Bindings): boolean {
  let user = bindings.parentOf(node);
  while (user && ts.isParenthesizedExpression(user)) user = bindings.parentOf(user);
  const callee =
    user && (ts.isCallExpression(user) ? user.expression : ts.isTaggedTemplateExpression(user) && user.tag);
  return !!callee && unwrap(ts, callee) === node;
}

function isWritten(ts: Compiler, node: TS.Node, bindings: Bindings): boolean {
  const { SyntaxKind: Kind } = ts;
  const parent = bindings.parentOf(node);
  if (!parent) return false;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === node && Kind.FirstAssignment <= kind && kind <= Kind.LastAssignment;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === Kind.PlusPlusToken || parent.operator === Kind.MinusMinusToken;
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === node;
  const holders = [Kind.ArrayLiteralExpression, Kind.ObjectLiteralExpression, Kind.ParenthesizedExpression];
  const parts = [Kind.PropertyAssignment, Kind.SpreadElement, Kind.SpreadAssignment];
  return (
    ts.isDeleteExpression(parent) || ([...holders, ...parts].includes(parent.kind) && isWritten(ts, parent, bindings))
  );
}
