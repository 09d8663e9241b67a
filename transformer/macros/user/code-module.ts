// An expander's code, analysed as a small file of its own. Its imports stand for the names of the macro's definition.
import type TS from "typescript";
import { STANDARD_GLOBALS } from "../../../runtime/realm/protocol.js";
import type { Kit } from "../../code/kit.js";
import { BadCode, type Composition } from "../../compute/composition.js";
import { privateCopy } from "../../compute/private-copy.js";
import { hasOwnThis, isTiedToFile, PART } from "../../compute/source.js";
import type { Import } from "../../modules/imports.js";
import { Module } from "../../modules/module.js";
import type { Binding, Reference } from "../../syntax/bindings.js";
import { contains, forEachNode, hasModifier, unwrap } from "../../syntax/nodes.js";
import { fillHoles } from "../thread/holes.js";
import type { Home } from "./home.js";

export interface CodeModule {
  readonly module: Module;
  readonly parameters: readonly TS.ParameterDeclaration[];
  readonly body: TS.Expression;
  /** Each import, and the definition's binding that it stands for. */
  readonly names: ReadonlyMap<Binding, Binding>;
  readonly globals: readonly Reference[];
  /** It holds `import()` or `import.meta`. */
  readonly isTied: boolean;
  /** Why a part of an argument cannot stand where it was put. */
  readonly obstacle: string | undefined;
}

export function textOfModule({ names, parameters, body }: Composition): string {
  const heads = [...parameters].sort(([a], [b]) => a - b).map(([, name]) => name);
  const imports = `import { ${[...names.keys()].join(", ")} } from "";`;
  return `${imports}\nexport default async function* (${heads.join(", ")}) { return (${body}\n); }`;
}

export function codeModuleOf(kit: Kit, composition: Composition, home: Home): CodeModule {
  const { ts, context } = kit;
  const file = privateCopy(ts, context, "(an expander's code).ts", textOfModule(composition), false);
  const imports = new Map<string, Import>();
  for (const [alias, name] of composition.names) {
    const meaning = home.module.meaningOf(home.nameOf(home.bindingOf(name)!));
    if (meaning) imports.set(alias, { meaning, statement: file.statements[0] });
  }
  const module = fillHoles(new Module(ts, file, imports), context, (_node, { message }) => {
    throw new BadCode(`wrote a hole that cannot be filled: ${message.replace(/\.$/, "")}`);
  });
  const { bindings } = module;
  const wrapper = module.file.statements[1] as TS.FunctionDeclaration;
  const body = unwrap(ts, (wrapper.body!.statements[0] as TS.ReturnStatement).expression!);
  const names = new Map(
    [...composition.names].map(([alias, name]) => [
      bindings.declaredIn(bindings.top).get(alias)!,
      home.bindingOf(name)!,
    ]),
  );
  const globals = [...bindings.references.values()].filter(
    ({ binding, node }) => !binding && !node.text.startsWith(PART),
  );

  for (const { node } of globals) {
    const binder = composition.binderNamed(node.text);
    if (binder) throw new BadCode(`spliced a use of ${binder} outside the function that declares it`);
    if (node.text === "eval") throw new BadCode("wrote eval, whose names cannot be kept apart from the caller's");
    if (home.expanderNames.has(node.text) && !STANDARD_GLOBALS.includes(node.text))
      throw new BadCode(`wrote its own ${node.text} as a name, though it can only be spliced in, as \${${node.text}}`);
  }
  for (const [{ writes }, { name, isAssigned, kind }] of names) {
    if (writes.length > 0 && !isAssigned && kind !== "let") throw new BadCode(`assigns ${name}, which is a constant`);
  }
  if (contains(ts, body, (node) => ts.isDeleteExpression(node) && ts.isIdentifier(unwrap(ts, node.expression))))
    throw new BadCode("deletes what is not a property");
  const isTied = contains(ts, body, (node) => isTiedToFile(ts, node));
  return {
    module,
    parameters: wrapper.parameters,
    body,
    names,
    globals,
    isTied,
    obstacle: checkContexts(module, wrapper),
  };
}

/** `await`, `yield` and `this` are the caller's in a part of an argument, and elsewhere a function's of the code. */
function checkContexts({ ts, bindings }: Module, wrapper: TS.FunctionDeclaration): string | undefined {
  const isPart = (node: TS.Node): boolean =>
    ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text.startsWith(PART);
  let obstacle: string | undefined;
  forEachNode(ts, wrapper.body!, (node) => {
    const word = wordOf(node);
    if (!word) return;
    const suspends = word === "await" || word === "yield";
    const owner = bindings.ancestor(node, (around) => (suspends ? ts.isFunctionLike(around) : hasOwnThis(ts, around)))!;
    if (isPart(bindings.parentOf(node)!)) {
      if (owner !== wrapper) obstacle ??= `its expander puts an argument's ${word} inside a function`;
      return;
    }
    const isAllowed =
      word === "await"
        ? hasModifier(ts, owner, ts.SyntaxKind.AsyncKeyword)
        : word !== "yield" || !!(owner as TS.FunctionExpression).asteriskToken;
    if (owner === wrapper || !isAllowed)
      throw new BadCode(`wrote ${word} outside any function of its own that may have it`);
  });
  return obstacle;

  function wordOf(node: TS.Node): string | undefined {
    if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) return ts.isAwaitExpression(node) ? "await" : "yield";
    if (node.kind === ts.SyntaxKind.ThisKeyword) return "this";
    if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.NewKeyword) return "new.target";
    return bindings.isGlobal(node) && node.text === "arguments" ? "arguments" : undefined;
  }
}
