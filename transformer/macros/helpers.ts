// A short function of this file, given by name as a step or a callback, called with a chunk, or called as a maker.
// It is inlined where a call would break the loop, or would need an array to be made.
//
//     const slope = (w) => w[1] - w[0];
//     streamPipe(xs, windows(2), map(slope), max())
import type TS from "typescript";
import type { Block } from "../code/block.js";
import { Code, type Value, type Want } from "../code/value.js";
import { Aggregate, Virtual } from "../code/virtual.js";
import { Closure } from "../rewrite/closure.js";
import { wantsValues, type Caller, type Env } from "../rewrite/env.js";
import { functionNamed, nameValue } from "../rewrite/names.js";
import { lentTo } from "../rewrite/reads.js";
import { isLight, weightOf } from "../rewrite/weight.js";
import type { InlinableFunction } from "../syntax/functions.js";
import { isPlainList } from "../syntax/nodes.js";
import { moveObstacle } from "./user/hygiene.js";

/** Bounds the code that helpers which use other helpers come to. */
const MOST_CALLERS = 3;

class Helper extends Code {
  constructor(
    readonly itself: Value,
    readonly definition: InlinableFunction,
    readonly name: TS.Identifier,
    readonly env: Env,
  ) {
    super(env.kit, () => itself.expression(), itself);
  }

  override keepForGood(block: Block, hint?: string): Value {
    return this.lastsForGood
      ? this
      : new Helper(this.itself.keepForGood(block, hint), this.definition, this.name, this.env);
  }

  override call(args: readonly Value[], block: Block, want: Want): Value {
    const { definition, name, env } = this;
    const { module, place } = env;
    const isSpared = (arg: Value, position: number): boolean =>
      Aggregate.unbuilt(arg) ? position < this.arity && env.escapes.onlyReads(definition, position) : false;
    const joinsLoop = wantsValues(want) || args.some((arg) => arg instanceof Virtual && arg.isRecipe);
    const gains = args.some(isSpared) || (joinsLoop && module.hasMention(definition));
    const isAffordable = (): boolean => place.callers.length < MOST_CALLERS && isLight(weightOf(definition, env));
    if (!gains || !isAffordable() || moveObstacle(definition, module, name, env)) return super.call(args, block, want);
    const describe = (): string => name.text;
    const caller: Caller = { macro: definition, name, module, site: name, home: module, given: new Map(), describe };
    const callers = [...place.callers, caller];
    return new Closure(definition, env.with({ callers }), this.itself).call(args, block, want);
  }
}

export function helperNamed(name: TS.Identifier, env: Env): Value | undefined {
  const definition = env.module.file.fileName === env.kit.file.fileName ? functionNamed(name, env) : undefined;
  const itself = definition && nameValue(name, env);
  return itself instanceof Code && itself.type === "function" ? new Helper(itself, definition!, name, env) : undefined;
}

/** The helper that `call` calls, if it is given an array that does not exist, or is a maker whose result may fuse. */
export function helperCalled(call: TS.Node, env: Env, mayFuse: boolean): Value | undefined {
  const { ts } = env.kit;
  if (!ts.isCallExpression(call) || ts.isOptionalChain(call) || !ts.isIdentifier(call.expression)) return undefined;
  const gains =
    (mayFuse && env.module.namesMaker(call.expression)) || call.arguments.some((argument) => lentTo(argument, env));
  return gains && isPlainList(ts, call.arguments) ? helperNamed(call.expression, env) : undefined;
}
