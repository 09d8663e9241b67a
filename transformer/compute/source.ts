// The questions that the macros which compute ask of code.
import type TS from "typescript";
import type { Module } from "../modules/module.js";
import type { Caller, Env, Part, Source } from "../rewrite/env.js";
import type { Binding, Reference } from "../syntax/bindings.js";
import { contains, forEachNode, type Compiler } from "../syntax/nodes.js";

/** Followed by its number, the name of a part's placeholder. */
export const PART = "$$part";

export const callerOf = (env: Env): Caller | undefined => env.place.callers.at(-1);

/** The part for which `node` holds the place, if it does. */
export function partAt(node: TS.Node, env: Env): Part | undefined {
  const parts = callerOf(env)?.parts;
  if (!parts?.length) return undefined;
  const { ts } = env.kit;
  const name = ts.isCallExpression(node) ? node.expression : node;
  return ts.isIdentifier(name) && name.text.startsWith(PART) ? parts[Number(name.text.slice(PART.length))] : undefined;
}

export function givenFor(binding: Binding | undefined, env: Env): Source | undefined {
  return (
    binding &&
    [...env.place.callers]
      .reverse()
      .find(({ given }) => given.has(binding))
      ?.given.get(binding)
  );
}

/** `node` if it is written in the expanded file, and otherwise the nearest call there that led to it. */
export function placeOf(node: TS.Node, env: Env): TS.Node {
  const calls = env.place.callers.map(({ site }) => site);
  return [node, ...calls.reverse()].find((each) => env.rewriter.report.spanOf(each)) ?? node;
}

/** An expander's code has no file of its own, whose build would report what is wrong with it. */
export const placeOfError = (node: TS.Node, env: Env): TS.Node => (callerOf(env)?.parts ? placeOf(node, env) : node);

export function freeReferences(root: TS.Node, { ts, bindings }: Module): Reference[] {
  const declared = new Set<Binding | undefined>();
  const references: Reference[] = [];
  const enums = new Set<TS.Node>();
  forEachNode(ts, root, (node) => {
    if (ts.isEnumDeclaration(node)) enums.add(node);
    if (bindings.declarations.has(node)) declared.add(bindings.declarations.get(node));
    if (bindings.references.has(node)) references.push(bindings.references.get(node)!);
  });
  const isMember = (binding: Binding): boolean => binding.kind === "other" && enums.has(binding.scope.node);
  return references.filter(({ binding }) => !binding || !(declared.has(binding) || isMember(binding)));
}

export const hasOwnThis = (ts: Compiler, node: TS.Node): boolean =>
  ts.isClassLike(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node));

/** Whether it uses the `this`, `super`, `arguments` or `new.target` of the code around it. */
export function usesOuterThis(ts: Compiler, root: TS.Node): boolean {
  const isTied = (node: TS.Node): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword ||
    node.kind === ts.SyntaxKind.SuperKeyword ||
    (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.NewKeyword) ||
    (ts.isIdentifier(node) && node.text === "arguments");
  return contains(ts, root, isTied, (node) => !hasOwnThis(ts, node));
}

/** `import()`, `import.meta`, JSX and decorators are compiled according to the file that they stand in. */
export const isTiedToFile = (ts: Compiler, node: TS.Node): boolean =>
  (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) ||
  node.kind === ts.SyntaxKind.ImportKeyword ||
  ts.isJsxOpeningLikeElement(node) ||
  ts.isJsxFragment(node) ||
  ts.isDecorator(node);

export const isWithin = (node: TS.Node, root: TS.Node, { bindings }: Module): boolean =>
  node === root || bindings.ancestor(node, (around) => around === root) !== undefined;

export function printWithoutComments(ts: Compiler, node: TS.Node, file: TS.SourceFile): string {
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  return printer.printNode(ts.EmitHint.Unspecified, node, file);
}
