// Whether a function's body may be moved to where it is called.
//
// A name at the call site that would capture one of its free names is renamed by the last pass.
// This finds the cases in which that cannot be done.
import type TS from "typescript";
import { EXCUSED } from "../../diagnostics/excused.js";
import type { Module } from "../../modules/module.js";
import type { Env } from "../../rewrite/env.js";
import type { Binding, Bindings, Reference } from "../../syntax/bindings.js";
import type { InlinableFunction } from "../../syntax/functions.js";
import { holderOf } from "../../syntax/implied.js";
import { contains, forEachNode, hasModifier, isFunctionLiteral, literalOf, type Compiler } from "../../syntax/nodes.js";
import type { Scope } from "../../syntax/walk.js";

/** `home` is where `definition` stands, and `name` is the use of it that is being expanded. */
export function moveObstacle(
  definition: InlinableFunction,
  home: Module,
  name: TS.Expression,
  env: Env,
): string | undefined {
  const { obstacle, usesContext, free } = home.factsOf(definition);
  if (obstacle) return obstacle;
  if (usesContext) return "it uses the this, arguments or private names of the code around it";

  const isInside = env.module.bindings.ancestor(name, (node) => node === definition) !== undefined;
  if (isInside || env.place.callers.some(({ macro }) => macro === definition)) return "it is recursive";
  return captureObstacle(definition, free, home, name, env);
}

/** The same for any code at all, which has these `free` names. */
export function captureObstacle(
  definition: TS.Node,
  free: readonly Reference[],
  home: Module,
  name: TS.Expression,
  env: Env,
): string | undefined {
  const { ts, implied } = env.kit;
  const sites = [{ name, module: env.module }, ...env.place.callers];
  const unwritten = new Set(free.flatMap(({ binding }) => (binding && holderOf(ts, binding)) ?? []));
  forEachNode(ts, definition, (node) => implied.of(node).forEach((each) => unwritten.add(each)));
  for (const site of sites) {
    const { bindings } = site.module;
    const scope = scopeOf(site.name, site.module);
    for (const { node, binding } of free) {
      // A name of another file is reached through an import, and is not written here.
      if (binding && home !== site.module) continue;
      for (const nearer of bindings.lookUp(node.text, scope)) {
        if (nearer === binding) break;
        if (nearer.isPinned) return `it uses ${node.text}, which means something else here`;
      }
      if (isCapturedOnEmit(node.text, binding, scope, bindings)) return EXCUSED.movedByCompiler;
      if (binding && entersOwnClass(binding, definition, site.name, site.module)) return EXCUSED.classBinding;
    }
    for (const each of unwritten) {
      const isInTheWay = ({ isPinned, kind, scope }: Binding): boolean =>
        isPinned && kind !== "other" && !!scope.parent;
      if ([...bindings.lookUp(each, scope)].some(isInTheWay)) return EXCUSED.impliedName;
    }
  }
  return undefined;
}

function scopeOf(name: TS.Expression, { ts, bindings }: Module): Scope {
  let scope = bindings.top;
  contains(ts, name, (node) => !!(bindings.references.has(node) && (scope = bindings.references.get(node)!.scope)));
  return scope;
}

function isCapturedOnEmit(name: string, binding: Binding | undefined, from: Scope, bindings: Bindings): boolean {
  for (let scope: Scope | undefined = from; scope && scope !== binding?.scope; scope = scope.parent) {
    const namesakes = scope.movesInto.map((target) => bindings.declaredIn(target).get(name));
    if (namesakes.some((namesake) => namesake !== binding && namesake?.isPinned)) return true;
  }
  return false;
}

/** Inside a class its name is another binding, which is set sooner, and which a decorator may not replace. */
function entersOwnClass(binding: Binding, definition: TS.Node, site: TS.Node, { ts, bindings }: Module): boolean {
  const { declaration } = binding;
  const isWithin = (node: TS.Node): boolean => !!bindings.ancestor(node, (around) => around === declaration);
  if (!ts.isClassDeclaration(declaration) || !isWithin(site) || isWithin(definition)) return false;
  return binding.isAssigned || runsCodeWhileDefined(ts, declaration);
}

function runsCodeWhileDefined(ts: Compiler, node: TS.ClassDeclaration): boolean {
  const runs = (member: TS.ClassElement): boolean => {
    if (!ts.isPropertyDeclaration(member) || !member.initializer) return ts.isClassStaticBlockDeclaration(member);
    const isQuiet = isFunctionLiteral(ts, member.initializer) || literalOf(ts, member.initializer);
    return !isQuiet && hasModifier(ts, member, ts.SyntaxKind.StaticKeyword);
  };
  return node.members.some(runs) || contains(ts, node, ts.isDecorator);
}
