// Hygiene. Until now variables were told apart by identity; this gives each a name that nothing captures.
import type TS from "typescript";
import type { Kit } from "../code/kit.js";
import { visitChildren } from "../code/names.js";
import { Variable } from "../code/value.js";
import type { Module } from "../modules/module.js";
import { keyOf, type Binding } from "../syntax/bindings.js";
import { holderOf } from "../syntax/implied.js";
import { isAnonymousDefinition, isAssignment, isNew, unwrap } from "../syntax/nodes.js";
import { homeOf, walkScopes, type Scope } from "../syntax/walk.js";

/** A string is a name that we know nothing else of, such as a global. */
type Identity = Variable | Binding | string;

interface Uses {
  readonly isLabel: boolean;
  /** Code that is doubled declares one variable in two scopes. */
  readonly homes: Set<Scope>;
  /** The scopes in which it is used though declared further out, and so must not be shadowed. */
  readonly crossed: Set<Scope>;
}

export function identityOf(node: TS.Node, kit: Kit, module: Module): Variable | Binding | undefined {
  const variable = kit.variables.get(node);
  return variable?.adoptedBy
    ? identityOf(variable.adoptedBy, kit, module)
    : (variable ?? module.bindings.of(kit.copies.get(node) ?? node));
}

export function assignNames(kit: Kit, module: Module, file: TS.SourceFile): TS.SourceFile {
  const names = chooseNames(usesIn(kit, module, file), module);
  const { ts, factory } = kit;
  const renamesUsers = [...names].some(
    ([identity, name]) => !(identity instanceof Variable) && name !== nameOf(identity),
  );
  const finalName = (node: TS.Node): string | undefined => names.get(identityOf(node, kit, module)!);

  /** A function keeps the name that it took from a variable, whatever that is now called. */
  const keepName = (target: TS.Node, value: TS.Expression): TS.Expression => {
    const identity = identityOf(target, kit, module);
    const wanted = identity instanceof Variable ? identity.userName : identity?.name;
    return wanted && wanted !== (finalName(target) ?? wanted) && isAnonymousDefinition(ts, value)
      ? kit.named(value, wanted)
      : value;
  };
  const visit = (node: TS.Node): TS.Node => {
    if (!renamesUsers && !isNew(ts, node)) return node;
    if (ts.isIdentifier(node)) {
      const name = finalName(node) ?? node.text;
      return name === node.text ? node : ts.setTextRange(factory.createIdentifier(name), node);
    }
    const [target, value] = isAssignment(ts, node)
      ? [namingTarget(node.left, kit), node.right]
      : initialised(node, kit);
    return visitChildren(kit, node, (child) =>
      child === value ? keepName(target!, visit(child) as TS.Expression) : visit(child),
    );
  };
  return visit(file) as TS.SourceFile;
}

/** `(f) = () => {}` names no function, but `(f as T) = () => {}` loses its parentheses with its type. */
function namingTarget(target: TS.Expression, { ts }: Kit): TS.Node {
  return ts.isParenthesizedExpression(target) && ts.isIdentifier(target.expression) ? target : unwrap(ts, target);
}

function initialised(node: TS.Node, { ts }: Kit): [target?: TS.Node, value?: TS.Node] {
  if (ts.isShorthandPropertyAssignment(node)) return [node.name, node.objectAssignmentInitializer];
  return ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node)
    ? [node.name, node.initializer]
    : [];
}

const nameOf = (identity: Identity): string =>
  typeof identity === "string" ? identity : identity instanceof Variable ? identity.hint : identity.name;

function usesIn(kit: Kit, module: Module, file: TS.SourceFile): Map<Identity, Uses> {
  const all = new Map<Identity, Uses>();
  const references: [Uses, Scope][] = [];
  const labels = new Map<Scope, Uses>();
  const usesOf = (identity: Identity, isLabel: boolean): Uses => {
    const uses = all.get(identity) ?? { isLabel, homes: new Set(), crossed: new Set() };
    all.set(identity, uses);
    return uses;
  };
  /** It is declared at the top of the file or not at all, so only inner names must keep out of its way. */
  const imply = (name: string, from: Scope): void => {
    const { crossed } = usesOf(name, false);
    for (let scope = from; scope.parent; scope = scope.parent)
      for (const each of [scope, ...scope.movesInto]) crossed.add(each);
  };
  walkScopes(kit.ts, file, {
    declare(name, scope, kind) {
      const uses = usesOf(identityOf(name, kit, module) ?? name.text, kind === "label");
      const home = homeOf(scope, kind);
      uses.homes.add(home);
      // Ours also keep off the names that the head only reads, in a default value.
      if (home.sharesNames) (kit.variables.has(name) ? uses.homes : uses.crossed).add(home.parent!);
      references.push([uses, scope]);
      if (kind !== "label") return;
      // A label may not stand inside another of its name, used there or not.
      labels.set(scope, uses);
      for (let around = scope.parent; around && around.kind !== "function"; around = around.parent)
        labels.get(around)?.crossed.add(scope);
    },
    refer(name, scope, use) {
      references.push([usesOf(identityOf(name, kit, module) ?? name.text, use === "label"), scope]);
      const binding = module.bindings.of(kit.copies.get(name) ?? name);
      const holder = binding && holderOf(kit.ts, binding);
      if (holder) imply(holder, scope);
    },
    enter: (node, scope) => kit.implied.of(node).forEach((name) => imply(name, scope)),
  });
  for (const [{ homes, crossed }, from] of references) {
    for (let scope: Scope | undefined = from; scope && !homes.has(scope); scope = scope.parent) {
      crossed.add(scope);
      for (const target of scope.movesInto) if (!homes.has(target)) crossed.add(target);
    }
  }
  return all;
}

function chooseNames(all: ReadonlyMap<Identity, Uses>, module: Module): Map<Identity, string> {
  const tables = new Map<Scope, { declared: Set<string>; passing: Set<string>; suffixes: Map<string, number> }>();
  const table = (scope: Scope): NonNullable<ReturnType<typeof tables.get>> => {
    if (!tables.has(scope)) {
      const declared = new Set(module.bindings.membersOf(scope.node));
      tables.set(scope, { declared, passing: new Set(), suffixes: new Map() });
    }
    return tables.get(scope)!;
  };
  const reserved = reservedNames(module);
  const depthOf = (scope: Scope | undefined): number => (scope ? 1 + depthOf(scope.parent) : 0);
  const isFixed = (identity: Identity, { homes }: Uses): boolean =>
    typeof identity === "string" || (!(identity instanceof Variable) && (identity.isPinned || homes.size === 0));

  // Names that cannot change are chosen first, then the user's own, then ours; outer ones before inner ones.
  const ranked = [...all].map(([identity, uses]) => {
    const rank = isFixed(identity, uses) ? 0 : identity instanceof Variable ? 2 : 1;
    return { identity, uses, rank, depth: depthOf([...uses.homes][0]) };
  });
  const names = new Map<Identity, string>();
  for (const { identity, uses, rank } of ranked.sort((a, b) => a.rank - b.rank || a.depth - b.depth)) {
    const [homes, crossed] = [[...uses.homes], [...uses.crossed]];
    // Compilers' helpers are named with two underscores.
    const base = rank === 2 ? nameOf(identity).replace(/^__+/, "_") : nameOf(identity);
    if (rank > 0 && homes.length === 0) throw new Error(`the generated name ${base} is not declared`);
    const isFree = (name: string): boolean => {
      const key = keyOf(name, uses.isLabel);
      const isReserved =
        (rank === 2 || name !== base) &&
        (reserved.has(key) || (!homes[0].parent && module.bindings.namesInTypes.has(key)));
      return (
        !isReserved &&
        !homes.some((scope) => table(scope).declared.has(key) || table(scope).passing.has(key)) &&
        !crossed.some((scope) => table(scope).declared.has(key))
      );
    };
    let name = base;
    while (rank > 0 && !isFree(name)) {
      const { suffixes } = table(homes[0]);
      suffixes.set(base, (suffixes.get(base) ?? 1) + 1);
      name = `${base}${suffixes.get(base)}`;
    }
    names.set(identity, name);
    for (const scope of homes) table(scope).declared.add(keyOf(name, uses.isLabel));
    for (const scope of crossed) table(scope).passing.add(keyOf(name, uses.isLabel));
  }
  return names;
}

/** Names that TypeScript's own transforms write, or look for, with no regard to scope. */
function reservedNames({ bindings }: Module): Set<string> {
  const reserved = new Set([
    "exports",
    "require",
    "module",
    "globalThis",
    ..."Array Error Math Object Promise Reflect SuppressedError Symbol TypeError WeakMap WeakSet undefined".split(" "),
    ...[..."abcdefghijklmnopqrstuvwxyz"].map((letter) => `_${letter}`),
  ]);
  for (const { name, kind, isListedAsExport, scope } of bindings.declarations.values()) {
    if (kind === "other" || isListedAsExport || (bindings.jsx.size > 0 && scope === bindings.top)) reserved.add(name);
  }
  // Decorators may record types, as values.
  if (bindings.hasDecorators) for (const name of bindings.namesInTypes) reserved.add(name);
  return reserved;
}
