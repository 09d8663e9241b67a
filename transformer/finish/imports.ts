// Adds the imports that generated code needs, and drops those of ours that nothing uses any more.
import type TS from "typescript";
import type { Kit } from "../code/kit.js";
import type { Variable } from "../code/value.js";
import type { ExpandRequest } from "../contract.js";
import { requiredBy } from "../modules/imports.js";
import { entryOf } from "../modules/meaning.js";
import type { Module } from "../modules/module.js";
import type { Binding } from "../syntax/bindings.js";
import { contains, forEachNode } from "../syntax/nodes.js";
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
  const ours = new Set([...module.imports.values()].map(({ statement }) => statement));
  const [first] = ours;
  const additions = new Map<TS.Node, TS.Statement[]>();
  for (const [specifier, name] of kit.imports) {
    if (!used.has(name)) continue;
    // Beside the user's own import of that module, so that modules load in the same order.
    const after = ts.getOriginalNode(module.file.statements.find((each) => loads(kit, each, specifier)) ?? first);
    additions.set(after, [...(additions.get(after) ?? []), importLike(first, specifier, name, output)]);
  }
  const statements = file.statements.flatMap((statement) => {
    const original = ts.getOriginalNode(statement);
    const added = additions.get(original) ?? [];
    additions.delete(original);
    const kept = keptOf(statement, kit, module, used, output);
    // Comments above the import, a licence perhaps, stay even if it goes.
    if (kept.length === 0 && added.length > 0) ts.setCommentRange(added[0], statement);
    return [...kept, ...added];
  });
  return factory.updateSourceFile(file, ts.setTextRange(factory.createNodeArray(statements), file.statements));
}

function loads(kit: Kit, statement: TS.Statement, specifier: string): boolean {
  const { ts } = kit;
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.some(({ initializer }) => {
      const required = initializer && requiredBy(ts, initializer);
      return required && ts.isStringLiteralLike(required) && required.text === specifier;
    });
  }
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : statement;
  return specifierOf(kit, statement) === specifier && !(clause && ts.isTypeOnlyImportDeclaration(clause));
}

/** A namespace import in the file's own style. In CommonJS it is a bare `require`, which needs no interop helper. */
function importLike(
  model: TS.Statement,
  specifier: string,
  name: Variable,
  output: ExpandRequest["output"],
): TS.Statement {
  const { kit } = name;
  const { ts, factory } = kit;
  const from = factory.createStringLiteral(specifier);
  if (ts.isVariableStatement(model)) return kit.statements`const ${name} = require(${specifier});`[0];
  if (output === "commonjs" || ts.isImportEqualsDeclaration(model)) {
    return factory.createImportEqualsDeclaration(
      undefined,
      false,
      name.expression(),
      factory.createExternalModuleReference(from),
    );
  }
  return factory.createImportDeclaration(
    undefined,
    factory.createImportClause(undefined, undefined, factory.createNamespaceImport(name.expression())),
    from,
  );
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
  const isUsed = (name: TS.Identifier): boolean => bindings.of(name) !== undefined && used.has(bindings.of(name));
  const hasLostUse = names.some((name) => !isUsed(name) && bindings.of(name)?.references.length);
  if (specifier === undefined || !hasLostUse) return [statement];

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
    (output !== "source" &&
      names.some((name) => bindings.namesInTypes.has(name.text)) &&
      contains(ts, module.file, ts.isDecorator));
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
