// Joins the rewriter's parts, and hands each macro's calls to its expander.
import type TS from "typescript";
import type { Block } from "./code/block.js";
import type { Kit } from "./code/kit.js";
import type { Value, Want } from "./code/value.js";
import { Virtual } from "./code/virtual.js";
import { Computer, NO_SANDBOX } from "./compute/computer.js";
import type { Facilities } from "./compute/host.js";
import { callerOf, placeOfError } from "./compute/source.js";
import { Stepper } from "./compute/stepper.js";
import type { CallNode } from "./compute/syntaxes.js";
import { Call } from "./macros/call.js";
import { helperCalled, helperNamed } from "./macros/helpers.js";
import { macroOf } from "./macros/index.js";
import { declareNamed, Named } from "./macros/named.js";
import { kindOfStep } from "./macros/operators.js";
import { argumentsOfTag } from "./macros/user/expanders.js";
import { ForeignFiles } from "./macros/user/foreign.js";
import { UserMacros } from "./macros/user/index.js";
import type { Library } from "./modules/library.js";
import type { Builtin, Meaning, UserMacro } from "./modules/meaning.js";
import type { Module } from "./modules/module.js";
import type { Report } from "./report.js";
import { Closure } from "./rewrite/closure.js";
import { wantsValues, type Env, type Rewriter } from "./rewrite/env.js";
import { Escapes } from "./rewrite/escapes.js";
import { evaluate } from "./rewrite/expressions.js";
import { rewrite } from "./rewrite/in-place.js";
import { placed } from "./rewrite/names.js";
import { execute } from "./rewrite/statements.js";
import { weightOf } from "./rewrite/weight.js";
import { isPlainList, unwrap } from "./syntax/nodes.js";

const SPREAD = "some of its arguments are spread";

export class Expander implements Rewriter {
  readonly evaluate = evaluate;
  readonly execute = execute;
  readonly declare = declareNamed;
  readonly foreign: ForeignFiles;
  readonly computer: Computer;
  readonly stepper: Stepper | undefined;
  readonly #users: UserMacros;
  readonly #isMinimalAt: (node: TS.Node, env: Env) => boolean;
  readonly #escapes = new Map<Module, Escapes>();

  constructor(
    readonly kit: Kit,
    readonly report: Report,
    readonly library: Library,
    isMinimalAt: (node: TS.Node, env: Env) => boolean,
    { sandbox, onStep }: Facilities,
  ) {
    this.computer = new Computer(kit, sandbox);
    this.stepper = onStep && new Stepper(kit);
    this.foreign = new ForeignFiles(kit, library);
    this.#users = new UserMacros(this.foreign, this.computer, this.stepper);
    this.#isMinimalAt = isMinimalAt;
  }

  escapesIn(module: Module): Escapes {
    if (!this.#escapes.has(module)) this.#escapes.set(module, new Escapes(module, kindOfStep));
    return this.#escapes.get(module)!;
  }

  rewrite(node: TS.Node, env: Env): TS.Node {
    const part = this.#users.expanders.enter(node, env);
    return part ? placed(this.kit.value(part.env.rewrite(part.node)), node, env) : rewrite(node, env);
  }

  readonly bring: Rewriter["bring"] = (definition) => this.foreign.bring(definition);

  isExpandable(node: TS.Node, env: Env): boolean {
    const target = this.#targetOf(node, env);
    return target instanceof Virtual || (target?.kind === "builtin" ? !macroOf(target)!.isOperator : !!target);
  }

  reportedName(node: TS.Node, env: Env): string | undefined {
    const target = this.#targetOf(node, env);
    if (target instanceof Virtual) return undefined;
    const macro = target?.kind === "builtin" ? macroOf(target) : undefined;
    return macro?.isOperator || macro?.isUnreported ? undefined : target?.name;
  }

  expand(node: TS.Expression, env: Env, block: Block, want: Want): Value | undefined {
    const part = this.#users.expanders.enter(node, env);
    if (part) return part.env.evaluate(part.node, block, want);
    const target = this.#targetOf(node, env);
    if (target instanceof Virtual) return this.#call(target, node as TS.CallExpression, env, block, want);
    if (target?.kind === "builtin") return this.#expandBuiltin(target, node as CallNode, env, block, want);
    if (target) return this.#expandUserCall(target, node as CallNode, env, block, want);

    const helper = helperCalled(node, env, wantsValues(want) && !this.#isMinimalAt(node, env));
    if (helper) return this.#call(helper.keepForGood(block), node as TS.CallExpression, env, block, want);
    if (!wantsValues(want)) return undefined;
    const meaning = this.#meaningOf(node, env);
    if (meaning?.kind === "macro") return this.#closureOf(meaning, node, node, env, block);
    if (!this.kit.ts.isIdentifier(node) || this.#isMinimalAt(node, env)) return undefined;
    const value = env.standIn(node);
    return value instanceof Named ? value.at(node, env) : env.lookUp(node) ? undefined : helperNamed(node, env);
  }

  /** A minimal expansion sees only the macros that cannot run without it. */
  #meaningOf(node: TS.Expression, env: Env): Meaning | undefined {
    const meaning = env.module.meaningOf(node);
    const isNeeded = meaning?.kind === "builtin" && meaning.entry === "debug";
    return meaning && (isNeeded || !this.#isMinimalAt(node, env)) ? meaning : undefined;
  }

  /** What a call calls, if that is a macro or a value that is known at build time. */
  #targetOf(node: TS.Node, env: Env): Builtin | UserMacro | Virtual | undefined {
    const { ts } = this.kit;
    const isTag = ts.isTaggedTemplateExpression(node);
    if (!isTag && (!ts.isCallExpression(node) || ts.isOptionalChain(node))) return undefined;
    const callee = unwrap(ts, isTag ? node.tag : node.expression);
    const meaning = this.#meaningOf(callee, env);
    if (meaning?.kind === "builtin")
      return macroOf(meaning) && (!isTag || macroOf(meaning)!.isTag) ? meaning : undefined;
    if (meaning?.kind === "macro") return !isTag || meaning.expander ? meaning : undefined;
    if (isTag) return undefined;
    // A function that is called at once is how an expander writes statements.
    if (callerOf(env)?.parts && ts.isArrowFunction(callee) && isPlainList(ts, node.arguments))
      return new Closure(callee, env);
    const value = env.lookUp(env.module.bindings.of(callee));
    return value instanceof Virtual && value.type === "function" && isPlainList(ts, node.arguments) ? value : undefined;
  }

  #expandBuiltin(builtin: Builtin, node: CallNode, env: Env, block: Block, want: Want): Value | undefined {
    const macro = macroOf(builtin)!;
    if (macro.isOperator && !wantsValues(want)) return undefined;
    const isSite = !macro.isOperator && !macro.isUnreported;
    const write = (part: Block): Value | undefined => {
      const call = new Call(node, builtin.name, builtin.entry === "async", env, part, want);
      const value = macro.takesSpread || isPlainList(this.kit.ts, call.args) ? macro.expand(call) : call.leave(SPREAD);
      if (isSite && (value || call.leftBecause))
        this.#reportSite(node, env, builtin.name, call.leftBecause, call.isExcused || builtin.isExcused);
      return value;
    };
    return isSite && this.stepper ? this.stepper.noteBuiltin(builtin.name, { node, env }, block, write) : write(block);
  }

  #expandUserCall(macro: UserMacro, node: CallNode, env: Env, block: Block, want: Want): Value | undefined {
    const { ts } = this.kit;
    const isTag = ts.isTaggedTemplateExpression(node);
    const name = isTag ? node.tag : node.expression;
    const isPlain = isTag || isPlainList(ts, node.arguments);
    const computed = isPlain ? this.#users.compute(macro, node, name, env, block.at(node), want) : SPREAD;
    if (computed) {
      const reason = typeof computed === "string" ? computed : undefined;
      this.#reportSite(node, env, macro.name, reason, macro.isExcused || reason?.endsWith(NO_SANDBOX));
      return typeof computed === "string" ? undefined : computed;
    }
    const closure = this.#closureOf(macro, name, node, env, block);
    return isTag
      ? closure?.call(argumentsOfTag(node, env, block), block, want)
      : closure && this.#call(closure, node, env, block, want);
  }

  #closureOf(macro: UserMacro, name: TS.Expression, site: TS.Node, env: Env, block: Block): Closure | undefined {
    const closure = this.#users.closureOf(macro, name, site, env, block.at(site));
    this.#reportSite(site, env, macro.name, typeof closure === "string" ? closure : undefined, macro.isExcused);
    return typeof closure === "string" ? undefined : closure;
  }

  /** A site in an expander's code has no place of its own, so the call that led to it tells of it. */
  #reportSite(node: TS.Node, env: Env, macro: string, leftBecause: string | undefined, isExcused?: boolean): void {
    this.report.site(node, macro, leftBecause, isExcused);
    const place = leftBecause ? placeOfError(node, env) : node;
    if (place !== node) this.report.note(place, `in its expansion, ${macro} stays a call: ${leftBecause}`);
  }

  #call(callee: Value, node: TS.CallExpression, env: Env, block: Block, want: Want): Value {
    const { ts } = this.kit;
    const parameters = callee instanceof Closure ? callee.facts.parameters : [];
    const args = node.arguments.map((argument, position) => {
      const name = parameters[position]?.name;
      const value = env.evaluate(argument, block, name && ts.isArrayBindingPattern(name) ? "tuple" : "value");
      if (value instanceof Virtual && value.isRecipe) value.weight ??= weightOf(argument, env);
      return node.arguments.length === 1
        ? value
        : value.keepForNow(block, name && ts.isIdentifier(name) ? name.text : undefined);
    });
    return callee.call(args, block.at(node), want);
  }
}
