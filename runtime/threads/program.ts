// Turns a thread's arguments into the list that the interpreters run.
import { describe } from "../streams/checks.js";
import { asTake, checkTaker, isEmpty, nonEmpty, takerOf, type Keyword, type Taker } from "./clauses.js";
import { HOLE_ADVICE } from "./hole.js";
import { parseTemplate } from "./template.js";

type Step =
  | { readonly kind: "take"; readonly operand: Taker }
  | { readonly kind: "guard"; readonly operand: (prefix: readonly unknown[]) => unknown }
  | { readonly kind: Keyword["keyword"]; readonly operand: undefined };

/** `isRead` marks a take whose prefix reaches a guard that asks more than whether it is empty. */
export type Instruction = Step & { isRead: boolean };

/** The answer of `explainStreamThread`. */
export type Explanation<T> =
  | { readonly ok: true }
  | {
      readonly ok: false;
      /** The kind of clause that failed; `"no-progress"` is a `repeat` whose round consumed nothing. */
      readonly reason: "guard" | "end" | "more" | "no-progress";
      /** The position of that clause, from 0. */
      readonly clause: number;
      /** Where `prefix` starts in the stream. */
      readonly index: number;
      readonly prefix: readonly T[];
    };

export const failure = <T>(kind: Instruction["kind"], clause: number, index: number, prefix: T[]): Explanation<T> => ({
  ok: false,
  reason: kind === "repeat" ? "no-progress" : (kind as "guard"),
  clause,
  index,
  prefix,
});

function misuse(fault: string, mend: string): never {
  throw new TypeError(`${fault} ${mend}`);
}

function instruction(clause: unknown, position: number): Instruction {
  const taker = takerOf(clause);
  if (taker !== undefined) return { kind: "take", operand: taker, isRead: false };
  if (typeof clause === "function") return { kind: "guard", operand: clause as () => unknown, isRead: false };
  const kind = (clause as Keyword | undefined)?.keyword;
  if (kind === "end" || kind === "more" || kind === "repeat") return { kind, operand: undefined, isRead: false };
  const fault = `The clause at position ${position} is ${describe(clause)}, not a take, guard or keyword.`;
  return misuse(fault, HOLE_ADVICE);
}

export function program(clauses: readonly unknown[]): Instruction[] {
  const instructions = clauses.map(instruction);
  const repeatAt = instructions.findIndex(({ kind }) => kind === "repeat");
  if (clauses.length === 0) misuse("A thread needs at least one clause.", "Add one, such as take(1).");
  if (repeatAt >= 0) {
    if (repeatAt < clauses.length - 1) misuse("A clause after repeat can never run.", "Move repeat to the end.");
    if (!instructions.some(({ kind }) => kind === "take")) misuse("repeat has no take before it.", "Add one.");
  }
  let take: Instruction | undefined;
  for (const each of instructions) {
    if (each.kind === "take") take = each;
    else if (take && each.kind === "guard") take.isRead ||= each.operand !== nonEmpty && each.operand !== isEmpty;
  }
  return instructions;
}

const isTemplate = (value: unknown): value is TemplateStringsArray => Array.isArray(value) && "raw" in value;

const templateClauses = (pieces: TemplateStringsArray, values: readonly unknown[], hasSource: boolean): unknown[] =>
  parseTemplate(pieces.raw, hasSource, misuse).map(({ keyword, value }) =>
    keyword === "take" ? asTake(checkTaker(values[value!]), () => {}) : keyword ? { keyword } : values[value!],
  );

/** The arguments of `lambdaStreamThread`, called or used as a tag. */
export const readClauses = (args: readonly unknown[]): Instruction[] =>
  program(isTemplate(args[0]) ? templateClauses(args[0], args.slice(1), false) : args);

/** The arguments of `streamThread`, called or used as a tag. */
export function readThread(head: unknown, args: readonly unknown[]): [source: unknown, program: Instruction[]] {
  // A template's strings may themselves be the stream; then a clause follows them.
  return isTemplate(head) && typeof args[0] !== "function" && !(args[0] as Keyword | undefined)?.keyword
    ? [args[0], program(templateClauses(head, args, true))]
    : [head, program(args)];
}
