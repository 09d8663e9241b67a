// A thread's clauses as they are written, in either form, and the misuses that show in that alone.
import type TS from "typescript";
import { parseTemplate, type TemplateClause } from "../../../runtime/threads/template.js";
import type { Span } from "../../contract.js";
import {
  badTemplate,
  clauseAfterRepeat,
  noClauses,
  notAClause,
  repeatWithoutTake,
  type Problem,
} from "../../diagnostics.js";
import { builtinName, isBuiltin } from "../../modules/meaning.js";
import { constantOf, functionNamed } from "../../rewrite/names.js";
import { isFunctionLiteral, unwrap } from "../../syntax/nodes.js";
import type { Call } from "../call.js";
import { makesStep } from "../operators.js";
import { calleeOf, declaredValueOf, PATTERN_MAKERS } from "./held.js";

export interface WrittenClause {
  /** `taker` is what follows `#:take`, which may also be a bare count or function. */
  readonly form: "take" | "taker" | "pattern" | "guard" | (typeof NAMED)[number] | "unknown" | "wrong";
  /** Which of the call's arguments it is, if any. */
  readonly argument?: number;
  readonly at: TS.Node | Span | undefined;
}

export const NAMED = ["nonEmpty", "isEmpty", "end", "more", "repeat"] as const;
const BOOLEAN_COLLECTORS = ["every", "some", "includes"];

class TemplateFault extends Error {}

/** Nothing, after reporting a misuse. */
export function outline(call: Call, hasSource: boolean): WrittenClause[] | undefined {
  const { ts } = call.kit;
  const { node, args } = call;
  const fail = (at: WrittenClause["at"], problem: Problem): undefined =>
    void call.env.rewriter.report.error(at ?? node, problem);
  const interpolated = (argument: number): WrittenClause => ({
    form: formOf(args[argument], call),
    argument,
    at: args[argument],
  });
  const clauses = ts.isCallExpression(node)
    ? args
        .map((_arg, position) => position)
        .slice(hasSource ? 1 : 0)
        .map(interpolated)
    : readTemplate(node.template, call, hasSource, fail)?.map(({ keyword, value, at }): WrittenClause => {
        if (keyword === "take") return { form: "taker", argument: value, at };
        return keyword ? { form: keyword, at } : interpolated(value!);
      });
  if (!clauses) return undefined;
  if (!misuseIn(clauses)) return clauses;

  // A misuse that shows only through constants is left for the runtime to report.
  const isHeld = ({ argument, form }: WrittenClause): boolean =>
    form !== "taker" && argument !== undefined && !!declaredValueOf(args[argument], call.env);
  const asWritten = clauses.map((clause) =>
    isHeld(clause) ? { ...clause, form: formAsWritten(args[clause.argument!], call) } : clause,
  );
  const misuse = misuseIn(asWritten);
  return misuse ? fail(...misuse) : asWritten;
}

function misuseIn(clauses: readonly WrittenClause[]): [at: WrittenClause["at"], problem: Problem] | undefined {
  const wrong = clauses.find(({ form }) => form === "wrong");
  const repeatAt = clauses.findIndex(({ form }) => form === "repeat");
  if (clauses.length === 0) return [undefined, noClauses()];
  if (wrong) return [wrong.at, notAClause()];
  if (repeatAt >= 0 && repeatAt < clauses.length - 1) return [clauses[repeatAt + 1].at, clauseAfterRepeat()];
  const mayTake = clauses.some(({ form }) => ["take", "taker", "pattern", "unknown"].includes(form));
  return repeatAt >= 0 && !mayTake ? [clauses[repeatAt].at, repeatWithoutTake()] : undefined;
}

export function formOf(expression: TS.Expression, call: Call): WrittenClause["form"] {
  const definition = declaredValueOf(expression, call.env);
  const form = formAsWritten(definition ?? expression, call);
  // What is not written on the spot may be on a path that is never taken.
  return definition && form === "wrong" ? "unknown" : form;
}

function formAsWritten(expression: TS.Expression, { kit: { ts }, env }: Call): WrittenClause["form"] {
  const node = unwrap(ts, expression);
  const meaning = env.module.meaningOf(node);
  if (isBuiltin(meaning, ...NAMED)) return builtinName(meaning) as WrittenClause["form"];
  if (constantOf(node, env) || (meaning?.kind === "builtin" && makesStep(meaning.name))) return "wrong";
  if (isFunctionLiteral(ts, node) || functionNamed(node, env) || meaning?.kind === "macro") return "guard";
  const callee = calleeOf(node, env);
  if (isBuiltin(callee, ...PATTERN_MAKERS)) return "pattern";
  if (isBuiltin(callee, "take", "takeWhile")) return "take";
  return isBuiltin(callee, ...BOOLEAN_COLLECTORS) ? "guard" : "unknown";
}

function readTemplate(
  template: TS.TemplateLiteral,
  call: Call,
  hasSource: boolean,
  fail: (at: WrittenClause["at"], problem: Problem) => void,
): (TemplateClause & Pick<WrittenClause, "at">)[] | undefined {
  const { ts, file } = call.kit;
  const pieces = ts.isTemplateExpression(template)
    ? [template.head, ...template.templateSpans.map(({ literal }) => literal)]
    : [template];
  const spans = pieces.map((piece) => call.env.rewriter.report.spanOf(piece));
  // The source's own text, so that offsets hold whatever its line endings.
  const texts = pieces.map((piece, i) => {
    const span = spans[i];
    return span
      ? file.text.slice(span.start + 1, span.start + span.length - (i < pieces.length - 1 ? 2 : 1))
      : (piece.rawText ?? piece.text);
  });
  const place = (piece: number, offset: number, length: number): Span | undefined =>
    spans[piece] && { start: spans[piece].start + 1 + offset, length };
  try {
    const clauses = parseTemplate(texts, hasSource, (fault, mend, piece, offset, length) => {
      fail(place(piece, offset, length), badTemplate(fault, mend));
      throw new TemplateFault();
    });
    return clauses.map((clause) => ({
      ...clause,
      at: place(clause.piece, clause.offset, `#:${clause.keyword}`.length),
    }));
  } catch (error) {
    if (error instanceof TemplateFault) return undefined;
    throw error;
  }
}
