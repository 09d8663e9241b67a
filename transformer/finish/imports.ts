// Adds the imports that generated code needs, and drops those of ours that nothing uses any more.
import type TS from "typescript";
import { commentsIn } from "../code/comments.js";
import type { Kit } from "../code/kit.js";
import type { Variable } from "../code/value.js";
import type { ExpandRequest } from "../contract.js";
import { requiredBy } from "../modules/imports.js";
import { entryOf } from "../modules/meaning.js";
import type { Module } from "../modules/module.js";
import type { Binding } from "../syntax/bindings.js";
import { isComponent } from "../syntax/frameworks.js";
import { forEachNode, isLoad, isNew } from "../syntax/nodes.js";
import { identityOf } from "./naming.js";

export function updateImports(
  kit: Kit,
  module: Module,
  file: TS.SourceFile,
  output: ExpandRequest["output"],
): TS.SourceFile {
  const { ts, factory } = kit;
  const used = new Set<Variable | Binding | undefined>();
  for (const statement of file.statements) {
    if (specifierOf(kit, statement) === undefined)
      forEachNode(ts, statement, (node) => void used.add(identityOf(node, kit, module)));
  }
  const [{ statement: model }] = module.imports.values();
  const wanted = [...kit.imports].filter(([, name]) => used.has(name));
  const isOurs = (specifier: string): boolean => specifier.split("/")[0] === "stream-macros";
  // Ours have no effects, and come first: in a cycle, another module may call this one while it is still loading.
  const helpers = wanted.flatMap(([from, name]) => (isOurs(from) ? importLike(model, from, name, output) : []));
  const others = new Map(wanted.filter(([from]) => !isOurs(from)));
  const first = file.statements.find((each) => isLoad(ts, each) || isNew(ts, each) || requiresModule(kit, each));

  const statements = file.statements.flatMap((statement) => {
    const kept = keptOf(statement, kit, module, used, output).flatMap((each) =>
      withImportsBeside(each, others, output),
    );
    const added = statement === first ? helpers : [];
    // Comments above the import, a licence or a pragma perhaps, stay where they are.
    const isDisplaced =
      kept.length === 0 ||
      (added.length > 0 && statement.pos === 0 && (isLoad(ts, statement) || !isNew(ts, statement)));
    return [...(isDisplaced ? commentsOf(statement, kept[0], kit) : []), ...added, ...kept];
  });
  const left = [...others].flatMap(([from, name]) => importLike(model, from, name, output));
  statements.splice(statements.indexOf(helpers.at(-1) ?? first!) + 1, 0, ...left);
  return factory.updateSourceFile(file, ts.setTextRange(factory.createNodeArray(statements), file.statements));
}

/** A user's module is imported again straight after their own import of it, so that modules load in the same order. */
function withImportsBeside(
  statement: TS.Statement,
  waiting: Map<string, Variable>,
  output: ExpandRequest["output"],
): TS.Statement[] {
  const [any] = waiting.values();
  if (!any) return [statement];
  const { kit } = any;
  const { ts, factory } = kit;
  const take = (specifier: string | undefined): Variable | undefined => {
    const name = waiting.get(specifier!);
    waiting.delete(specifier!);
    return name;
  };
  if (!ts.isVariableStatement(statement)) {
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : statement;
    const specifier = clause && ts.isTypeOnlyImportDeclaration(clause) ? undefined : specifierOf(kit, statement);
    const name = take(specifier);
    return name ? [statement, ...importLike(statement, specifier!, name, output)] : [statement];
  }
  const list = statement.declarationList;
  const declarations = list.declarations.flatMap((declaration) => {
    const specifier = specifierRequiredBy(kit, declaration);
    const name = take(specifier);
    if (!name) return declaration;
    const value = kit.expression`require(${specifier!})`;
    return [declaration, factory.createVariableDeclaration(name.expression(), undefined, undefined, value)];
  });
  if (declarations.length === list.declarations.length) return [statement];
  return [
    factory.updateVariableStatement(
      statement,
      statement.modifiers,
      factory.updateVariableDeclarationList(list, declarations),
    ),
  ];
}

function specifierRequiredBy({ ts }: Kit, { initializer }: TS.VariableDeclaration): string | undefined {
  const required = initializer && requiredBy(ts, initializer);
  return required && ts.isStringLiteralLike(required) ? required.text : undefined;
}

const requiresModule = (kit: Kit, statement: TS.Statement): boolean =>
  kit.ts.isVariableStatement(statement) &&
  statement.declarationList.declarations.some((each) => specifierRequiredBy(kit, each) !== undefined);

/** Takes the comments above `statement` from what it has become, and gives a statement that is nothing but them. */
function commentsOf(statement: TS.Statement, rest: TS.Statement | undefined, kit: Kit): TS.Statement[] {
  const { ts, factory, file } = kit;
  const ranges = statement.pos < 0 ? [] : (ts.getLeadingCommentRanges(file.text, statement.pos) ?? []);
  // The printer writes by itself the first comments of a file, if a blank line follows them.
  const nextStart = (position: number): number =>
    ranges[position + 1]?.pos ?? ts.getOriginalNode(statement).getStart(file);
  const isBeforeBlank = ({ end }: TS.TextRange, position: number): boolean =>
    /\n\s*\n/.test(file.text.slice(end, nextStart(position)));
  const comments = commentsIn(kit, ranges.slice(statement.pos === 0 ? ranges.findIndex(isBeforeBlank) + 1 : 0));
  if (comments.length === 0) return [];
  if (rest) ts.setEmitFlags(rest, ts.EmitFlags.NoLeadingComments);
  return [ts.setSyntheticLeadingComments(factory.createNotEmittedStatement(factory.createEmptyStatement()), comments)];
}

/** A namespace import in the file's own style. In CommonJS it is a bare `require`, which needs no interop helper. */
function importLike(
  model: TS.Statement,
  specifier: string,
  name: Variable,
  output: ExpandRequest["output"],
): TS.Statement[] {
  const { kit } = name;
  const { ts, factory } = kit;
  const from = factory.createStringLiteral(specifier);
  const required = (): TS.Statement[] => kit.statements`const ${name} = require(${specifier});`;
  if (ts.isVariableStatement(model)) return required();
  if (!kit.requires && !ts.isImportEqualsDeclaration(model)) {
    const clause = factory.createImportClause(undefined, undefined, factory.createNamespaceImport(name.expression()));
    return [factory.createImportDeclaration(undefined, clause, from)];
  }
  // JavaScript has no `import =`. The bare import keeps the file a module, and so strict.
  if (output === "source" && /\.[cm]?jsx?$/.test(kit.file.fileName))
    return [factory.createImportDeclaration(undefined, undefined, from), ...required()];
  const reference = factory.createExternalModuleReference(from);
  return [factory.createImportEqualsDeclaration(undefined, false, name.expression(), reference)];
}

function importedNames({ ts }: Kit, statement: TS.Statement): TS.Identifier[] {
  if (ts.isImportEqualsDeclaration(statement)) return [statement.name];
  const { name, namedBindings: named } = (ts.isImportDeclaration(statement) && statement.importClause) || {};
  const others = !named ? [] : ts.isNamespaceImport(named) ? [named.name] : named.elements.map((each) => each.name);
  return name ? [name, ...others] : others;
}

function specifierOf({ ts }: Kit, statement: TS.Statement): string | undefined {
  const reference = ts.isImportEqualsDeclaration(statement) && statement.moduleReference;
  const required = reference && ts.isExternalModuleReference(reference) && reference.expression;
  const specifier = ts.isImportDeclaration(statement) ? statement.moduleSpecifier : required;
  return specifier && ts.isStringLiteralLike(specifier) ? specifier.text : undefined;
}

/** What a statement becomes, if it imports a name whose last use is gone. */
function keptOf(
  statement: TS.Statement,
  kit: Kit,
  module: Module,
  used: ReadonlySet<unknown>,
  output: ExpandRequest["output"],
): TS.Statement[] {
  const { ts, factory } = kit;
  const { bindings } = module;
  const names = importedNames(kit, statement);
  const specifier = specifierOf(kit, statement);
  const isUsed = (name: TS.Identifier): boolean => {
    const binding = bindings.of(name);
    // One of ours that an expander's code names must stay, for those who read this file's macros from its output.
    return !!binding && (used.has(binding) || (module.namesOfCode.has(binding) && !!entryOf(specifier ?? "")));
  };
  const hasLostUse = names.some((name) => !isUsed(name) && bindings.of(name)?.references.length);
  if (specifier === undefined || !hasLostUse || isComponent(kit.file)) return [statement];

  if (!entryOf(specifier)) {
    // The user's module may have effects, and whatever compiles this text will drop an import that looks unused.
    if (output !== "source" || names.some(isUsed)) return [statement];
    const attributes = ts.isImportDeclaration(statement) ? statement.attributes : undefined;
    const from = factory.createStringLiteral(specifier);
    return [statement, factory.createImportDeclaration(undefined, undefined, from, attributes)];
  }
  if (!ts.isImportDeclaration(statement)) return [statement];
  const clause = statement.importClause!;
  const named = clause.namedBindings;

  // TypeScript drops types only from an import that is as it was parsed. So an edited one must be left with none,
  // and one that may hold a type which is exported again, or which decorators record, is not edited.
  const mayNeedTypes =
    names.some((name) => bindings.of(name)?.references.some(({ use }) => use === "export")) ||
    (output !== "source" && names.some((name) => bindings.namesInTypes.has(name.text)) && bindings.hasDecorators);
  if (mayNeedTypes) return [statement];
  const isKept = (name: TS.Identifier): boolean =>
    isUsed(name) || (output === "source" && bindings.namesInTypes.has(name.text));
  if (!names.some(isKept)) return [];
  if (!named || ts.isNamespaceImport(named)) return [statement];
  const elements = factory.updateNamedImports(
    named,
    named.elements.filter(({ name }) => isKept(name)),
  );
  const kept = factory.updateImportClause(clause, clause.phaseModifier, clause.name, elements);
  return [
    factory.updateImportDeclaration(
      statement,
      statement.modifiers,
      kept,
      statement.moduleSpecifier,
      statement.attributes,
    ),
  ];
}
