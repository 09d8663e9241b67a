// Whether a function's body may be moved to where it is called.
//
// A name at the call site that would capture one of its free names is renamed by the last pass.
// This finds the cases in which that cannot be done.
import type TS from "typescript";
import type { Module } from "../../modules/module.js";
import type { Env } from "../../rewrite/env.js";
import type { InlinableFunction } from "../../syntax/functions.js";
import { contains } from "../../syntax/nodes.js";

/** `home` is where `definition` stands, and `name` is the use of it that is being expanded. */
export function moveObstacle(
  definition: InlinableFunction,
  home: Module,
  name: TS.Expression,
  env: Env,
): string | undefined {
  const { ts } = env.kit;
  const { obstacle, usesContext, free } = home.factsOf(definition);
  if (obstacle) return obstacle;
  if (usesContext) return "it uses the this, arguments or private names of the code around it";

  const sites = [{ name, module: env.module }, ...env.place.callers];
  const isInside = env.module.bindings.ancestor(name, (node) => node === definition) !== undefined;
  if (isInside || env.place.callers.some(({ macro }) => macro === definition)) return "it is recursive";

  for (const site of sites) {
    const { bindings } = site.module;
    let scope = bindings.top;
    contains(
      ts,
      site.name,
      (node) => !!(bindings.references.has(node) && (scope = bindings.references.get(node)!.scope)),
    );
    for (const { node, binding } of free) {
      // A name of another file is reached through an import, and is not written here.
      if (binding && home !== site.module) continue;
      for (const nearer of bindings.lookUp(node.text, scope)) {
        if (nearer === binding) break;
        if (nearer.isPinned) return `it uses ${node.text}, which means something else here`;
      }
    }
  }
  return undefined;
}
