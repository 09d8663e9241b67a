// The build-time runs of one file.
import { MOST_NESTING, MOST_SIZE, type Outcome, type Question } from "../../runtime/realm/protocol.js";
import type { Kit } from "../code/kit.js";
import { badExpansion, buildTimeThrow, buildTimeTooLarge, buildTimeTooSlow, type Problem } from "../diagnostics.js";
import { eraseTypes } from "./erase-types.js";
import type { Sandbox } from "./host.js";
import { lower } from "./lowering.js";
import { Patterns } from "./matching.js";
import { MOST_SECONDS, withRunner, type Goal } from "./runner.js";
import { printWithoutComments } from "./source.js";
import { parseTemplate, type Template } from "./template.js";
import type { Units } from "./units.js";

export const NO_SANDBOX = "this host runs no code at build time";

const MOST_KEPT_QUESTIONS = 200;

export type Answerer = (question: Question) => unknown;

/** What a run did next: it asked a question, and went on according to the answer; or it ended. */
interface Course {
  question?: Question;
  readonly after: Map<string, Course>;
  outcome?: Outcome;
}

const childOf = (courses: Map<string, Course>, key: string): Course =>
  courses.get(key) ?? courses.set(key, { after: new Map() }).get(key)!;

export class Computer {
  readonly kit: Kit;
  readonly patterns: Patterns;
  readonly #sandbox: Sandbox | undefined;
  readonly #templates = new Map<string, Template | string>();
  readonly #courses = new Map<string, Course>();
  /** An expander that hangs could hang at each of its calls. */
  readonly #hung = new Set<string>();

  constructor(kit: Kit, sandbox: Sandbox | undefined) {
    this.kit = kit;
    this.patterns = new Patterns(kit.ts);
    this.#sandbox = sandbox;
  }

  /** A run is repeatable, so one that would ask the same and get the same answers as an earlier one is not made. */
  run(units: Units, goal: Goal, answer?: Answerer): Outcome {
    const sandbox = this.#sandbox;
    if (!sandbox) return { kind: "refused", reason: NO_SANDBOX };
    const key = JSON.stringify(goal) + units.key;
    let course = childOf(this.#courses, key);
    const answers: string[] = [];
    while (course.question) {
      answers.push(JSON.stringify(answer!(course.question)));
      course = childOf(course.after, answers.at(-1)!);
    }
    if (course.outcome) return course.outcome;
    if (this.#hung.has(key)) return { kind: "refused", reason: "it gave no result at an earlier call" };

    let asked = answers.length;
    const follow = (question: Question): string => {
      if (answers.length > 0) return answers.shift()!;
      const text = JSON.stringify(answer!(question));
      const isKept = ++asked <= MOST_KEPT_QUESTIONS;
      if (isKept) course.question = question;
      course = isKept ? childOf(course.after, text) : { after: new Map() };
      return text;
    };
    const outcome = withRunner(sandbox, (runner) => runner.run(units, goal, follow));
    if (outcome.kind === "too slow") this.#hung.add(key);
    return (course.outcome = outcome);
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
    const text = printWithoutComments(ts, eraseTypes(ts, context, lower(this.kit, node)), file)
      .replaceAll("import.meta", "meta")
      .replace(/\bdelete (?=\$\$splice)/g, "delete object.")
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
