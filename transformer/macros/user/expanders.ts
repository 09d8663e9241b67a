// Runs a macro's expander for one call, and expands the code that it gives as the body of a function of the arguments.
//
//     power(next(), 2)            code`${x} * ${x}`
//
//     const x = next();
//     x * x
import type TS from "typescript";
import type { Piece } from "../../../runtime/realm/protocol.js";
import type { Block } from "../../code/block.js";
import { Variable, type Value, type Want } from "../../code/value.js";
import { Loan, Virtual } from "../../code/virtual.js";
import { BadCode, Composition } from "../../compute/composition.js";
import { problemOf, type Computer } from "../../compute/computer.js";
import { freeReferences, partAt, placeOf } from "../../compute/source.js";
import type { Stepper } from "../../compute/stepper.js";
import { Syntaxes, type CallNode } from "../../compute/syntaxes.js";
import { Units } from "../../compute/units.js";
import { badExpansion, expanderFailure } from "../../diagnostics.js";
import { pathOf } from "../../modules/meaning.js";
import type { Caller, Env, Part, Source, Substitutions } from "../../rewrite/env.js";
import { bindParameter } from "../../rewrite/patterns.js";
import type { Binding, Reference } from "../../syntax/bindings.js";
import { atCallSite } from "./call-site.js";
import { codeModuleOf, textOfModule, type CodeModule } from "./code-module.js";
import { isReachableGlobal, TIED_TO_FILE } from "./foreign.js";
import { freshVariables } from "./fresh.js";
import type { Home } from "./home.js";
import { captureObstacle } from "./hygiene.js";
import { SIZE_OF_PART, type Limits } from "./limits.js";

/** Writes the expansion of a call. */
export type ExpansionWriter = (block: Block, want: Want) => Value;

/** An error has been reported. */
export const FAILED = Symbol("failed");

/** A string says why the call is left; nothing asks for the ordinary expansion. */
type Verdict = ExpansionWriter | string | typeof FAILED | undefined;

interface Site {
  readonly home: Home;
  readonly node: CallNode;
  readonly name: TS.Expression;
  readonly env: Env;
  readonly syntaxes: Syntaxes;
}

export class Expanders {
  readonly #computer: Computer;
  readonly #limits: Limits;
  readonly #stepper: Stepper | undefined;
  readonly #units = new Map<Home, Units>();
  readonly #modules = new Map<Home, Map<string, CodeModule>>();

  constructor(computer: Computer, limits: Limits, stepper: Stepper | undefined) {
    this.#computer = computer;
    this.#limits = limits;
    this.#stepper = stepper;
  }

  /** Emits nothing. */
  run(home: Home, node: CallNode, name: TS.Expression, env: Env): Verdict {
    const { report } = env.rewriter;
    const units = this.#units.get(home) ?? new Units({ node: home.expander!, env: env.with({ module: home.module }) });
    if (!units.isParticular) this.#units.set(home, units);
    const syntaxes = new Syntaxes(node, env, this.#computer);
    const outcome = this.#computer.run(units, { goal: "expansion", arity: syntaxes.arity }, (each) =>
      syntaxes.answer(each),
    );
    const who = (): string => `The expander of ${home.describe(env)}`;
    if (outcome.kind === "refused") return `its expander cannot run at build time: ${outcome.reason}`;
    if (outcome.kind === "failed") {
      const { node: at, env: its } = syntaxes.all[outcome.syntax];
      report.error(placeOf(at, its), expanderFailure(outcome.message, home.describe(env)));
      return FAILED;
    }
    if (outcome.kind !== "code") return (report.error(placeOf(node, env), problemOf(outcome, who())!), FAILED);
    try {
      return outcome.piece && this.#expansion(outcome.piece, outcome.size, { home, node, name, env, syntaxes });
    } catch (error) {
      if (!(error instanceof BadCode)) throw error;
      report.error(placeOf(node, env), badExpansion(who(), error.message));
      return FAILED;
    }
  }

  /** If `placeholder` holds the place of a part of an argument: that part, ready to be evaluated there. */
  enter(placeholder: TS.Node, env: Env): Source | undefined {
    const part = partAt(placeholder, env);
    if (!part) return undefined;
    const { callers, context } = env.place;
    const invocation = env.place.callers.at(-1)!;
    this.#limits.spend(callers, invocation.describe, 0, SIZE_OF_PART);
    const given = (placeholder as Partial<TS.CallExpression>).arguments;
    const binders = part.binders.map(
      (binding, i) => [binding, env.lookUp(env.module.bindings.of(given![i]))!] as const,
    );
    const place = { context, exit: undefined, jumps: undefined };
    return { node: part.node, env: part.env.with(place, binders.length > 0 ? new Map(binders) : undefined) };
  }

  #expansion(piece: Piece, size: number, site: Site): ExpansionWriter | string {
    const { home, node, name, env, syntaxes } = site;
    const { kit } = env;
    const composition = new Composition(piece, {
      kit,
      env,
      computer: this.#computer,
      syntaxes,
      isDefined: (word) => home.bindingOf(word) !== undefined,
      hintFor: (position) => home.parameterName(position) ?? "value",
    });
    const code = this.#moduleOf(composition, home);
    const names = code.obstacle ?? reachNames(code, site);
    if (typeof names === "string") return names;

    const positions = [...composition.parameters.keys()].sort((a, b) => a - b);
    const given = new Map<Binding, Source>();
    for (const [alias, binding] of code.names)
      given.set(alias, { node: home.nameOf(binding), env: env.with({ module: home.module }) });
    positions.forEach((position, i) => {
      if (!syntaxes.isStrings(position))
        given.set(
          code.module.bindings.of(code.parameters[i].name)!,
          syntaxes.all[position] as Source<TS.Node> as Source,
        );
    });
    const describe = (): string => home.describe(env);
    const parts = [...composition.parts];
    const invocation: Caller = {
      macro: home.call,
      name,
      module: env.module,
      site: node,
      home: home.module,
      given,
      parts,
      describe,
    };
    const callers = [...env.place.callers, invocation];
    this.#limits.spend(callers, describe, 1, size);

    return (block, want) => {
      const own = [...code.module.bindings.declarations.values()].filter(({ kind }) => kind !== "import");
      const substitutions: Substitutions = new Map([...freshVariables(kit, own), ...names]);
      const inside = env.with(
        { module: code.module, callers, context: block.context, exit: undefined, jumps: undefined },
        substitutions,
      );
      this.#stepper?.noteCode(home.name, { node, env }, { node: code.body, env: inside }, code.parameters);
      const values = evaluateArguments(site, composition, block);
      parts.forEach((part, i) => (parts[i] = withNamesFixed(part, block)));
      return atCallSite(node, block, (part) => {
        positions.forEach((position, i) =>
          bindParameter(code.parameters[i].name, values[position]!, inside, part, substitutions),
        );
        return inside.evaluate(code.body, part, want);
      });
    };
  }

  #moduleOf(composition: Composition, home: Home): CodeModule {
    const known = this.#modules.get(home) ?? new Map<string, CodeModule>();
    this.#modules.set(home, known);
    const key = `${[...composition.names.values()]} ${textOfModule(composition)}`;
    if (!known.has(key)) known.set(key, codeModuleOf(this.#computer.kit, composition, home));
    return known.get(key)!;
  }
}

/** What the code's free names become here; or else why they cannot. */
function reachNames(code: CodeModule, { home, name, env }: Site): Substitutions | string {
  const { kit } = env;
  const isForeign = home.module.file.fileName !== kit.file.fileName;
  if (isForeign && code.isTied) return TIED_TO_FILE;
  const stranger = isForeign && code.globals.find(({ node }) => !isReachableGlobal(node.text));
  if (stranger) return `its expander's code uses ${stranger.node.text}, which may mean something else outside its file`;

  const [outermost = { name, module: env.module }] = env.place.callers;
  const place =
    outermost.module === home.module
      ? home.module.bindings.references.get(pathOf(kit.ts, outermost.name)!.root)
      : undefined;
  const substitutions: Substitutions = new Map();
  for (const [alias, binding] of code.names) {
    const value = isForeign && alias.writes.length > 0 ? undefined : home.valueOf(binding, place, env);
    if (!value) return `its expander's code uses ${binding.name}, which this file cannot reach`;
    if (alias.writes.length > 0 && !binding.isAssigned)
      return `its expander's code assigns ${binding.name}, which nothing else does`;
    substitutions.set(alias, value);
  }
  const free = [...[...code.names.values()].map((binding) => home.referenceTo(binding)), ...code.globals];
  return captureObstacle(code.body, free, home.module, name, env) ?? substitutions;
}

/** Each in its turn, as the function would have them, but for those that are taken apart. */
function evaluateArguments(
  { syntaxes, node: call, env }: Site,
  { parameters, takenApart }: Composition,
  block: Block,
): (Value | undefined)[] {
  return syntaxes.all.slice(0, syntaxes.arity).map(({ node }, position) => {
    const name = parameters.get(position);
    if (syntaxes.isStrings(position))
      return name ? stringsOf(call as TS.TaggedTemplateExpression, env).keepForNow(block, name) : undefined;
    if (name) return env.evaluate(node as TS.Expression, block, "value").keepForNow(block, name);
    if (takenApart.has(position)) return undefined;
    // Of a constant, only a name that is read too early could have an effect.
    const mayBeEarly = ({ binding, node: name }: Reference): boolean => !!binding && !env.module.meaningOf(name);
    const effects = syntaxes.constants.has(position) ? freeReferences(node, env.module).filter(mayBeEarly) : [{ node }];
    for (const effect of effects) env.evaluate(effect.node as TS.Expression, block, "value").discard(block);
    return undefined;
  });
}

export function argumentsOfTag(call: TS.TaggedTemplateExpression, env: Env, block: Block): Value[] {
  const spans = env.kit.ts.isTemplateExpression(call.template) ? call.template.templateSpans : [];
  return [
    stringsOf(call, env).keepForNow(block, "strings"),
    ...spans.map(({ expression }) => env.evaluate(expression, block, "value").keepForNow(block)),
  ];
}

/** The very array that the tag would get. */
function stringsOf({ template }: TS.TaggedTemplateExpression, { kit }: Env): Value {
  const { ts, factory } = kit;
  const blank = ts.isTemplateExpression(template)
    ? factory.createTemplateExpression(
        template.head,
        template.templateSpans.map(({ literal }) =>
          factory.createTemplateSpan(factory.createNumericLiteral(0), literal),
        ),
      )
    : template;
  const strings = new Variable(kit, "strings");
  return kit.value(
    factory.createTaggedTemplateExpression(kit.expression`(${strings}) => ${strings}`, undefined, blank),
  );
}

/** A part may come to run later than its call, or twice, which what stands for the names in it must be ready for. */
function withNamesFixed(part: Part, block: Block): Part {
  const { node, env } = part;
  const fixed: Substitutions = new Map();
  for (const { binding } of freeReferences(node, env.module)) {
    const value = env.lookUp(binding);
    if (!value || fixed.has(binding!) || binding!.kind === "import" || (value instanceof Variable && value.userName))
      continue;
    if (value instanceof Loan) fixed.set(binding!, value.aggregate.opaque(block, binding!.name));
    else if (value instanceof Virtual) fixed.set(binding!, value.isSmall ? value : value.opaque(block, binding!.name));
    else if (!value.lastsForGood) fixed.set(binding!, value.keepForGood(block, binding!.name));
  }
  return fixed.size > 0 ? { ...part, env: env.with({}, fixed) } : part;
}
