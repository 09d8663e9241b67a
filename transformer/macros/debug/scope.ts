// currentScope. Before a file is analysed, each call is given an accessor for every binding in sight:
//
//     currentScope(["total", () => total, (value) => total = value], ["log", () => log])
//
// These are then uses like any other, so inlining and renaming keep them right.
import type TS from "typescript";
import { isBuiltin } from "../../modules/meaning.js";
import { Module } from "../../modules/module.js";
import type { Binding } from "../../syntax/bindings.js";
import { forEachNode, hasModifier } from "../../syntax/nodes.js";
import type { Scope } from "../../syntax/walk.js";
import type { Call, Macro } from "../call.js";
import { debugHelpers } from "./support.js";

const WRITABLE = ["let", "var", "parameter"];

/** Gives the same module if it does not call `currentScope`. */
export function exposeScopes(module: Module, context: TS.TransformationContext): Module {
  const { ts } = module;
  const { factory } = context;
  if (![...module.mentions.values()].some((meaning) => isBuiltin(meaning, "currentScope"))) return module;

  function accessor({ name, kind, declaration, references }: Binding): TS.Expression {
    // TypeScript finds out from the original whether a name is imported or exported.
    const original = references[0]?.node ?? (declaration as TS.NamedDeclaration).name;
    const variable = (): TS.Identifier => ts.setOriginalNode(factory.createIdentifier(name), original);
    const arrow = (parameters: string[], body: TS.Expression): TS.Expression => {
      const declared = parameters.map((each) => factory.createParameterDeclaration(undefined, undefined, each));
      return factory.createArrowFunction(undefined, undefined, declared, undefined, undefined, body);
    };
    const value = name === "value" ? "next" : "value";
    const setter = arrow([value], factory.createAssignment(variable(), factory.createIdentifier(value)));
    const parts = [factory.createStringLiteral(name), arrow([], variable())];
    return factory.createArrayLiteralExpression(WRITABLE.includes(kind) ? [...parts, setter] : parts);
  }

  const visit = (node: TS.Node): TS.Node => {
    if (!module.hasMention(node)) return node;
    const isCall = ts.isCallExpression(node) && !ts.isOptionalChain(node) && node.arguments.length === 0;
    if (!isCall || !isBuiltin(module.meaningOf(node.expression), "currentScope"))
      return ts.visitEachChild(node, visit, context);
    const accessors = visibleAt(node.expression, module)
      .filter((binding) => binding.kind !== "import" || isUsedAsValue(binding, module))
      .map(accessor);
    return factory.updateCallExpression(node, node.expression, undefined, accessors);
  };
  return new Module(ts, visit(module.file) as TS.SourceFile, module.imports);
}

export const currentScope: Macro = {
  expand(call) {
    const { kit, env, args, callee } = call;
    if (args.length === 0 || args[0].pos >= 0) return call.leave("it takes no arguments");
    const unused = visibleAt(callee, env.module).filter(({ kind, references }) => kind === "import" && !references[0]);
    const accessors = [...args.map((arg) => env.rewrite(arg)), ...unused.flatMap((each) => unusedImport(each, call))];
    const list = kit.factory.createArrayLiteralExpression(accessors, true);
    return kit.code`${debugHelpers(kit)}.scope(${list})`;
  },
};

/** The bindings that exist at run time, innermost first. */
function visibleAt(callee: TS.Node, { ts, bindings }: Module): Binding[] {
  let scope: Scope | undefined;
  forEachNode(ts, callee, (node) => void (scope ??= bindings.references.get(node)?.scope));
  const visible = new Map<string, Binding>();
  for (; scope; scope = scope.parent) {
    for (const [key, binding] of bindings.declaredIn(scope)) if (!visible.has(key)) visible.set(key, binding);
  }
  return [...visible.values()].filter(
    ({ name, kind, declaration }) =>
      kind !== "label" && name !== "this" && !hasModifier(ts, declaration, ts.SyntaxKind.ConstKeyword),
  );
}

/** `export { Name }` may be of a type. */
const isUsedAsValue = ({ references }: Binding, { ts, bindings }: Module): boolean =>
  references.some(({ use, node }) => use !== "export" && !ts.isImportEqualsDeclaration(bindings.parentOf(node)!));

/**
 * TypeScript drops an import that nothing uses, and it may be of a type. So it is looked for at run time, in an import
 * of the whole module. One that is used only as a type is passed over, since its module may not exist then.
 */
function unusedImport({ name, declaration }: Binding, { kit, env: { module } }: Call): TS.Expression[] {
  const { ts } = kit;
  const statement = module.bindings.ancestor(declaration, ts.isImportDeclaration) as TS.ImportDeclaration | undefined;
  if (!statement || statement.attributes || module.bindings.namesInTypes.has(name)) return [];
  const whole = kit.import((statement.moduleSpecifier as TS.StringLiteral).text, "imports");
  if (ts.isNamespaceImport(declaration)) return [kit.expression`[${name}, () => ${whole}]`];
  const exported = ts.isImportSpecifier(declaration) ? (declaration.propertyName?.text ?? name) : "default";
  return [kit.expression`${debugHelpers(kit)}.imported(${name}, ${whole}, ${exported})`];
}
