// One call of a macro, as its expander sees it.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import { commentsAround } from "../code/comments.js";
import type { Kit } from "../code/kit.js";
import type { Value, Want } from "../code/value.js";
import { placeOfError } from "../compute/source.js";
import type { Problem } from "../diagnostics.js";
import { isBuiltin } from "../modules/meaning.js";
import type { Env } from "../rewrite/env.js";
import { withGuess } from "./guesses.js";

export interface Macro {
  /** An operator is expanded only where its result is fused. Elsewhere it is an ordinary call, and is not reported. */
  readonly isOperator?: boolean;
  /** Its calls are not sites: it is always left to the runtime, and that is no fault. */
  readonly isUnreported?: boolean;
  readonly isTag?: boolean;
  /** Whether it copes with `...arguments` itself. Otherwise they leave it a call. */
  readonly takesSpread?: boolean;
  /** Gives nothing, having emitted nothing, to leave the call as it is. */
  expand(call: Call): Value | undefined;
}

export class Call {
  readonly kit: Kit;
  readonly callee: TS.Expression;
  /** For a tag, its interpolations. */
  readonly args: readonly TS.Expression[];
  leftBecause: string | undefined;
  /** See `Site.isExcused`. */
  isExcused = false;

  constructor(
    readonly node: TS.CallExpression | TS.TaggedTemplateExpression,
    readonly name: string,
    readonly isAsync: boolean,
    readonly env: Env,
    readonly block: Block,
    readonly want: Want,
  ) {
    const { ts } = (this.kit = env.kit);
    this.callee = ts.isCallExpression(node) ? node.expression : node.tag;
    if (ts.isCallExpression(node)) this.args = node.arguments;
    else
      this.args = ts.isTemplateExpression(node.template)
        ? node.template.templateSpans.map((span) => span.expression)
        : [];
  }

  /** Records why some or all of the work is left to the runtime. */
  leave(reason: string): undefined {
    this.leftBecause ??= reason;
    return undefined;
  }

  /** Says what still costs time here, and what to change. */
  note(text: string): void {
    const { module, isInlined, rewriter } = this.env;
    const isDefinition = (node: TS.Node): boolean =>
      this.kit.ts.isCallExpression(node) && isBuiltin(module.meaningOf(node.expression), "defineMacro");
    // A macro's own function runs only where the macro is not expanded.
    if (isInlined || !module.bindings.ancestor(this.node, isDefinition)) rewriter.report.note(this.node, text);
  }

  error(at: TS.Node | undefined, problem: Problem): undefined {
    this.env.rewriter.report.error(placeOfError(at ?? this.node, this.env), problem);
    return undefined;
  }

  /** Evaluates an argument to a value that lasts for good. Arguments must be taken in order. */
  argument(position: number, hint?: string, want: Want = "value"): Value {
    const node = this.args[position];
    if (!node) return this.kit.literal(undefined);
    const value = this.env.evaluate(node, this.block.at(node), want);
    return withGuess(value.keepForGood(this.block, value.hint ?? hint), node, this.env);
  }

  /** Marks code as coming from one argument, and gives it that argument's comments. */
  marker(position: number): (block: Block) => void {
    const node = this.args[position] ?? this.node;
    const comments = this.args[position] ? commentsAround(this.kit, node) : [];
    return (block) => block.at(node).comment(comments);
  }

  /** The ordinary call, with these values for its arguments. */
  rebuild(values: readonly (Value | TS.Expression)[]): TS.Expression {
    const { kit, node } = this;
    const { ts, factory } = kit;
    const args = values.map((value) => ("kind" in value ? value : value.expression()));
    const callee = this.env.rewrite(this.callee);
    if (ts.isCallExpression(node)) return factory.createCallExpression(callee, node.typeArguments, args);
    const { template } = node;
    const filled = ts.isTemplateExpression(template)
      ? factory.createTemplateExpression(
          template.head,
          template.templateSpans.map((span, i) => factory.createTemplateSpan(args[i], span.literal)),
        )
      : template;
    return factory.createTaggedTemplateExpression(callee, node.typeArguments, filled);
  }
}
