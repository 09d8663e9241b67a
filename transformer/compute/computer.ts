// The build-time runs of one file.
import { MOST_NESTING, MOST_SIZE, type Outcome } from "../../runtime/realm/protocol.js";
import type { Kit } from "../code/kit.js";
import { badExpansion, buildTimeThrow, buildTimeTooLarge, buildTimeTooSlow, type Problem } from "../diagnostics.js";
import { eraseTypes } from "./erase-types.js";
import type { Sandbox } from "./host.js";
import { lower } from "./lowering.js";
import { Patterns } from "./matching.js";
import { MOST_SECONDS, withRunner, type Answerer, type Goal } from "./runner.js";
import { print } from "./source.js";
import { parseTemplate, type Template } from "./template.js";
import type { Units } from "./units.js";

export const NO_SANDBOX = "this host runs no code at build time";

export class Computer {
  readonly kit: Kit;
  readonly patterns: Patterns;
  readonly #sandbox: Sandbox | undefined;
  readonly #templates = new Map<string, Template | string>();
  /** Code may be expanded more than once, and an expander that hangs would hang at each of its calls. */
  readonly #outcomes = new Map<string, Outcome>();

  constructor(kit: Kit, sandbox: Sandbox | undefined) {
    this.kit = kit;
    this.patterns = new Patterns(kit.ts);
    this.#sandbox = sandbox;
  }

  run(units: Units, goal: Goal, answer?: Answerer): Outcome {
    if (!this.#sandbox) return { kind: "refused", reason: NO_SANDBOX };
    const key = JSON.stringify([goal.goal, units.obstacle, units.list.map(({ text, links, constant }) => [text, links, constant])]);
    const known = this.#outcomes.get(key);
    if (known) return answer ? { kind: "refused", reason: "its expander gave no result at an earlier call" } : known;
    const outcome = withRunner(this.#sandbox, (runner) => runner.run(units, goal, answer));
    if (!answer || outcome.kind === "too slow") this.#outcomes.set(key, outcome);
    return outcome;
  }

  /** A string says why it is no expression. */
  templateOf(pieces: readonly string[]): Template | string {
    const key = JSON.stringify(pieces);
    if (!this.#templates.has(key)) {
      const template = parseTemplate(this.kit.ts, pieces);
      this.#templates.set(key, typeof template === "string" ? template : (this.#syntaxErrorIn(template) ?? template));
    }
    return this.#templates.get(key)!;
  }

  /** What the engine has against it. TypeScript's parser lets much pass. */
  #syntaxErrorIn({ node, file }: Template): string | undefined {
    const { ts, context } = this.kit;
    // A script may not have `import.meta`, and the other options decide whether `using` is left for the engine.
    const text = print(ts, eraseTypes(ts, context, lower(this.kit, node)), file)
      .replaceAll("import.meta", "meta")
      .replace(/\b(await )?using (?=[\w$]+ =)/g, "const ");
    const code = withRunner(this.#sandbox!, (runner) => runner.define(`async function* () { (${text}); }`));
    return typeof code === "string" ? code : undefined;
  }
}

/** For the outcomes that fail the build in the same way, whatever was run. */
export function problemOf(outcome: Outcome, who: string): Problem | undefined {
  switch (outcome.kind) {
    case "threw":
      return buildTimeThrow(who, outcome.message);
    case "nonsense":
      return badExpansion(who, outcome.message);
    case "too slow":
      return buildTimeTooSlow(who, MOST_SECONDS);
    case "too large":
      return buildTimeTooLarge(who, `${MOST_SIZE.toLocaleString("en")} values and characters, ${MOST_NESTING} deep`);
    default:
      return undefined;
  }
}
