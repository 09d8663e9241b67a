// Checks a thread's arguments, and turns them into its automaton.
import { describe } from "../streams/checks.js";
import { asTake, checkTaker, HOLE_ADVICE, takerOf } from "../streams/takes.js";
import { automatonOf, makesPrefix, type Automaton, type Kind } from "./automaton.js";
import { isEmpty, matcherOf, nonEmpty, type Keyword } from "./clauses.js";
import { parseTemplate } from "./template.js";

export interface Instruction {
  readonly kind: Kind;
  /** A count, a function or a pattern's matcher. */
  readonly operand: unknown;
  /** It is a guard that asks more of its prefix than whether it is empty, or it makes the prefix for one. */
  isRead: boolean;
  /** It is the last guard on its prefix. */
  isLast: boolean;
}

export type Program = Automaton<Instruction>;

function misuse(fault: string, mend: string): never {
  throw new TypeError(`${fault} ${mend}`);
}

const instruction = (kind: Kind, operand?: unknown, isRead = false): Instruction => ({
  kind,
  operand,
  isRead,
  isLast: false,
});

function instructionOf(clause: unknown): Instruction | undefined {
  const taker = takerOf(clause);
  if (typeof taker === "object") return instruction("while", taker.test);
  if (taker !== undefined) return instruction(typeof taker === "number" ? "count" : "taker", taker);
  if (typeof clause === "function") return instruction("guard", clause, clause !== nonEmpty && clause !== isEmpty);
  const matcher = matcherOf(clause);
  if (matcher) return instruction("pattern", matcher);
  const kind = (clause as Keyword | undefined)?.keyword;
  return kind === "end" || kind === "more" || kind === "repeat" ? instruction(kind) : undefined;
}

export const checkClause = (clause: unknown, position: number): Instruction =>
  instructionOf(clause) ??
  misuse(
    `The clause at position ${position} is ${describe(clause)}, not a take, guard or keyword.`,
    typeof clause === "object" && clause ? `To match one element, write one(…). ${HOLE_ADVICE}` : HOLE_ADVICE,
  );

export function program(clauses: readonly unknown[]): Program {
  const instructions = clauses.map(checkClause);
  const repeatAt = instructions.findIndex(({ kind }) => kind === "repeat");
  if (clauses.length === 0) misuse("A thread needs at least one clause.", "Add one, such as take(1).");
  if (repeatAt >= 0) {
    if (repeatAt < clauses.length - 1) misuse("A clause after repeat can never run.", "Move repeat to the end.");
    if (!instructions.some(({ kind }) => makesPrefix(kind))) misuse("repeat has no take before it.", "Add one.");
  }
  const automaton = automatonOf(instructions);
  for (const { clause, guards } of automaton.steps) {
    clause.isRead ||= guards.some(({ isRead }) => isRead);
    if (guards.length > 0) guards.at(-1)!.isLast = true;
  }
  return automaton;
}

/** The same, for elements that are pushed. */
export function pushedProgram(clauses: readonly unknown[], who: string): Program {
  const automaton = program(clauses);
  if (automaton.steps.some(({ kind }) => kind === "taker")) {
    misuse(`${who} cannot take by a function, which pulls its elements.`, "Use a pattern, a count or takeWhile.");
  }
  return automaton;
}

const isTemplate = (value: unknown): value is TemplateStringsArray => Array.isArray(value) && "raw" in value;

const templateClauses = (pieces: TemplateStringsArray, values: readonly unknown[], hasSource: boolean): unknown[] =>
  parseTemplate(pieces.raw, hasSource, misuse).map(({ keyword, value }) =>
    keyword === "take" ? asTake(checkTaker(values[value!]), () => {}) : keyword ? { keyword } : values[value!],
  );

/** The arguments of `lambdaStreamThread`, called or used as a tag. */
export const readClauses = (args: readonly unknown[]): Program =>
  program(isTemplate(args[0]) ? templateClauses(args[0], args.slice(1), false) : args);

/** The arguments of `streamThread`, called or used as a tag. */
export function readThread(head: unknown, args: readonly unknown[]): [source: unknown, program: Program] {
  // A template's strings may themselves be the stream; then a clause follows them.
  const isTag = isTemplate(head) && !instructionOf(args[0]);
  return isTag ? [args[0], program(templateClauses(head, args, true))] : [head, program(args)];
}
