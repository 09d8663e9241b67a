import type { Kit } from "../../code/kit.js";
import { Variable } from "../../code/value.js";
import type { Substitutions } from "../../rewrite/env.js";
import type { Binding } from "../../syntax/bindings.js";

/** For code that is moved or copied: each name that it declares becomes a variable that the last pass will name. */
export function freshVariables(kit: Kit, bindings: Iterable<Binding>): Substitutions {
  const substitutions: Substitutions = new Map();
  for (const binding of bindings) {
    const variable = new Variable(kit, binding.name);
    substitutions.set(
      binding,
      Object.assign(variable, { userName: binding.name, isAssignedByUser: binding.isAssigned }),
    );
  }
  return substitutions;
}
