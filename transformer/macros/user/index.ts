// Users' macros: a name that was given `defineMacro(fn)` stands for `fn` itself, which the inliner does the rest with,
// unless the macro's expander writes other code for a call.
import type TS from "typescript";
import type { Block } from "../../code/block.js";
import { Code, type Value, type Want } from "../../code/value.js";
import type { Computer } from "../../compute/computer.js";
import type { Stepper } from "../../compute/stepper.js";
import type { CallNode } from "../../compute/syntaxes.js";
import { pathOf, type UserMacro } from "../../modules/meaning.js";
import { Closure } from "../../rewrite/closure.js";
import type { Caller, Env, Source } from "../../rewrite/env.js";
import type { Binding } from "../../syntax/bindings.js";
import type { InlinableFunction } from "../../syntax/functions.js";
import { computeAhead } from "../comptime.js";
import { ForeignClosure } from "./call-site.js";
import { Expanders, FAILED } from "./expanders.js";
import { reach, type ForeignFiles } from "./foreign.js";
import { Home } from "./home.js";
import { moveObstacle } from "./hygiene.js";
import { Limits } from "./limits.js";

export { Runaway } from "./limits.js";

export class UserMacros {
  readonly expanders: Expanders;
  readonly #foreign: ForeignFiles;
  readonly #stepper: Stepper | undefined;
  readonly #limits = new Limits();
  readonly #homes = new Map<TS.Node, Home>();

  constructor(foreign: ForeignFiles, computer: Computer, stepper: Stepper | undefined) {
    this.expanders = new Expanders(computer, this.#limits, stepper);
    this.#foreign = foreign;
    this.#stepper = stepper;
  }

  /** What the macro's expander makes of a call; or why it is left; or nothing, for the ordinary expansion. */
  compute(
    macro: UserMacro,
    node: CallNode,
    name: TS.Expression,
    env: Env,
    block: Block,
    want: Want,
  ): Value | string | undefined {
    const verdict = macro.expander && this.expanders.run(this.#homeOf(macro, env), node, name, env);
    // The build has failed, and no code is needed.
    if (verdict === FAILED) return env.kit.literal(undefined);
    if (typeof verdict !== "function") return verdict;
    checkMade(macro, name, env, block);
    return verdict(block, want);
  }

  /** The macro that `name` names, ready to inline; or why it cannot be. `site` is its call, or else the name again. */
  closureOf(macro: UserMacro, name: TS.Expression, site: TS.Node, env: Env, block: Block): Closure | string {
    const { kit, rewriter } = env;
    const home = this.#homeOf(macro, env);
    const { module } = home;
    const node = home.fn;
    if (!node) return "its function is not written in its own file";
    if (site !== name && module.factsOf(node).isAsync) return "it is async";
    const obstacle = moveObstacle(node, module, name, env);
    if (obstacle) return obstacle;

    const given = argumentsOf(site, node, home, env);
    const describe = (): string => macro.name;
    const invocation: Caller = { macro: node, name, module: env.module, site, home: module, given, describe };
    const callers = [...env.place.callers, invocation];
    const isForeign = module.file.fileName !== kit.file.fileName;
    const substitutions = isForeign
      ? reach(kit, { node, module, library: rewriter.library }, computeAhead(node, env.with({ module, callers })))
      : undefined;
    if (typeof substitutions === "string") return substitutions;

    this.#limits.spend(callers, describe, 1);
    checkMade(macro, name, env, block);
    const itself = new Code(kit, () => env.rewrite(name), { lastsForGood: true, type: "function" });
    const inside = env.with({ module, callers }, substitutions);
    this.#stepper?.noteFunction(macro.name, { node: site, env }, name, { node, env: inside });
    return isForeign ? new ForeignClosure(site, node, inside, itself) : new Closure(node, inside, itself);
  }

  #homeOf({ name, call, file }: UserMacro, env: Env): Home {
    const known = this.#homes.get(call);
    if (known) return known;
    // An expander's code knows the macros of that expander's own file.
    const modules = [env.module, ...env.place.callers.map(({ home }) => home)];
    const { node, module } = file
      ? this.#foreign.definitionOf(call, file)
      : { node: call, module: modules.find(({ bindings }) => bindings.parentOf(call))! };
    const home = this.#homes.get(node) ?? new Home(name, module, node);
    this.#homes.set(call, home).set(node, home);
    return home;
  }
}

function argumentsOf(site: TS.Node, fn: InlinableFunction, { module }: Home, env: Env): Map<Binding, Source> {
  const { ts, bindings } = module;
  const given = new Map<Binding, Source>();
  module.factsOf(fn).parameters.forEach(({ name, dotDotDotToken, initializer }, position) => {
    const node = ts.isCallExpression(site) ? site.arguments[position] : undefined;
    // Where there is a default, only the value says whether it is used.
    const isSure = !initializer || (node && (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)));
    if (node && isSure && !dotDotDotToken && ts.isIdentifier(name)) given.set(bindings.of(name)!, { node, env });
  });
  return given;
}

/** A call made too early must still throw. */
function checkMade(macro: UserMacro, name: TS.Expression, env: Env, block: Block): void {
  const isRecursive = env.place.callers.some((caller) => caller.macro === macro.call);
  if (!isRecursive && mayBeTooEarly(name, env)) block.add`${env.rewrite(name)};`;
}

function mayBeTooEarly(name: TS.Expression, env: Env): boolean {
  const { kit, module, rewriter } = env;
  const path = pathOf(kit.ts, name);
  const reference = path && module.bindings.references.get(path.root);
  if (!reference) return true;
  if (module.lifetimes.isInitialised(reference)) return false;
  if (reference.binding?.kind === "import" && path.keys.length === 0 && env.lookUp(reference.binding)?.lastsForGood)
    return false;
  const isHere = module.file.fileName === kit.file.fileName;
  return !isHere || !module.lifetimes.isInitialised(reference, true) || rewriter.library.mayImportBack();
}
