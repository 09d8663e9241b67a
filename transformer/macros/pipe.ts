// streamPipe: evaluates its steps, then applies them in turn. Stages only build up a recipe; a collector writes it out.
//
//     streamPipe(xs, filter((x) => x > 0), sum())
//
//     let total = 0;
//     for (let i = 0; i < xs.length; i++) { const x = xs[i]; if (x > 0) total += x; }
import type TS from "typescript";
import { notAStep, uncalledOperator } from "../diagnostics.js";
import { LazyStream } from "../loops/lazy.js";
import { isBuiltin, pathOf } from "../modules/meaning.js";
import { constantOf } from "../rewrite/names.js";
import type { Call, Macro } from "./call.js";
import { generatorForEach, generatorFromMaker, splitByFunction } from "./notes.js";
import { check } from "./operands.js";
import { makesStep } from "./operators.js";
import { StepValue } from "./step.js";

export const streamPipe: Macro = {
  expand(call) {
    const { block, args, want } = call;
    args.slice(1).forEach((node) => checkStep(node, call));
    let value = call.argument(0, "source");
    const steps = args.slice(1).map((_node, position) => call.argument(position + 1, "step"));
    let isCollected = false;
    steps.forEach((step, position) => {
      block.at(args[position + 1]);
      if (step instanceof StepValue) {
        value = step.recipe.apply(value, block, call.marker(position + 1));
        isCollected = step.recipe.kind === "collector";
        return;
      }
      if (step.type !== "function") {
        if (!isCollected) call.leave(whyUnknown(position + 1, call));
        value = value.keepForNow(block);
        check(block, "checkStep", [step]);
      }
      if (value instanceof LazyStream) {
        value.onBuild = step.type === "function" ? () => call.note(splitByFunction(position + 1)) : undefined;
      }
      value = step.call([value], block, position === steps.length - 1 ? want : "value");
    });
    if (value instanceof LazyStream && value.isGenerator) value.onBuild = () => call.note(whyGenerator(call));
    return value;
  },
};

function whyGenerator({ node, env: { module }, kit: { ts } }: Call): string {
  const f = module.bindings.ancestor(node, ts.isFunctionLike);
  const owner = f && !ts.isFunctionDeclaration(f) ? module.bindings.parentOf(f) : f;
  const name = (owner as TS.NamedDeclaration | undefined)?.name;
  return name && ts.isIdentifier(name) && module.namesMaker(name) ? generatorFromMaker(name.text) : generatorForEach();
}

function whyUnknown(position: number, { args, env, kit }: Call): string {
  const name = pathOf(kit.ts, args[position])?.root;
  return name && env.module.bindings.of(name)?.kind === "import"
    ? `step ${position} is imported and is not made with defineMacro, so no loop can run through it`
    : `step ${position} is chosen at run time, so no loop can run through it`;
}

function checkStep(node: TS.Expression, call: Call): void {
  const meaning = call.env.module.meaningOf(node);
  if (meaning?.kind === "builtin" && makesStep(meaning.name)) call.error(node, uncalledOperator(meaning.name));
  else if (isBuiltin(meaning, "end", "more", "repeat") || constantOf(node, call.env)) call.error(node, notAStep());
}
