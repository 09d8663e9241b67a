// Users' macros: a name that was given `defineMacro(fn)` stands for `fn` itself, which the inliner does the rest with.
import type TS from "typescript";
import type { Block } from "../../code/block.js";
import { Code } from "../../code/value.js";
import { expansionLimit, type Problem } from "../../diagnostics.js";
import { pathOf, type UserMacro } from "../../modules/meaning.js";
import { Closure } from "../../rewrite/closure.js";
import type { Env, Substitutions } from "../../rewrite/env.js";
import { isFunctionLiteral } from "../../syntax/nodes.js";
import { reach, type ForeignFiles } from "./foreign.js";
import { moveObstacle } from "./hygiene.js";

const MOST_DEPTH = 100;
const MOST_EXPANSIONS = 5000;

/** Ends the expansion of the whole file. */
export class Runaway extends Error {
  constructor(
    readonly at: TS.Node,
    readonly problem: Problem,
  ) {
    super(problem.message);
  }
}

export class UserMacros {
  readonly #foreign: ForeignFiles;
  /** For each outermost use of a macro, how many others it has led to. */
  readonly #expansions = new Map<object, number>();

  constructor(foreign: ForeignFiles) {
    this.#foreign = foreign;
  }

  /** The macro that `name` names, ready to inline; or why it cannot be. `isCalled` rules out an async one. */
  closureOf(macro: UserMacro, name: TS.Expression, env: Env, block: Block, isCalled: boolean): Closure | string {
    const { kit } = env;
    if (!macro.node || !isFunctionLiteral(kit.ts, macro.node)) return "its function is not written in place";
    const definition = macro.file
      ? this.#foreign.definitionOf(macro.node, macro.file)
      : { node: macro.node, module: env.module, library: env.rewriter.library };
    const { node, module } = definition;
    if (isCalled && module.factsOf(node).isAsync) return "it is async";
    const obstacle = moveObstacle(node, module, name, env);
    if (obstacle) return obstacle;

    const isForeign = module.file.fileName !== kit.file.fileName;
    const substitutions: Substitutions | string | undefined = isForeign ? reach(kit, definition) : undefined;
    if (typeof substitutions === "string") return substitutions;

    const callers = [...env.place.callers, { macro: node, name, module: env.module }];
    this.#count(callers[0], callers.length, macro.name);
    // A call made too early must still throw.
    if (mayBeTooEarly(name, env)) block.add`${env.rewrite(name)};`;
    const itself = new Code(kit, () => env.rewrite(name), { isStable: true, type: "function" });
    return new Closure(node, env.with({ module, callers }, substitutions), itself);
  }

  #count(outermost: { readonly name: TS.Node }, depth: number, name: string): void {
    const count = (this.#expansions.get(outermost) ?? 0) + 1;
    this.#expansions.set(outermost, count);
    if (depth > MOST_DEPTH)
      throw new Runaway(outermost.name, expansionLimit(name, `${MOST_DEPTH} macros inside one another`));
    if (count > MOST_EXPANSIONS)
      throw new Runaway(outermost.name, expansionLimit(name, `${MOST_EXPANSIONS} expansions for one call`));
  }
}

function mayBeTooEarly(name: TS.Expression, { kit, module, rewriter }: Env): boolean {
  const path = pathOf(kit.ts, name);
  const reference = path && module.bindings.references.get(path.root);
  if (!reference) return true;
  if (module.lifetimes.isInitialised(reference)) return false;
  const isHere = module.file.fileName === kit.file.fileName;
  return !isHere || !module.lifetimes.isInitialised(reference, true) || rewriter.library.mayImportBack();
}
