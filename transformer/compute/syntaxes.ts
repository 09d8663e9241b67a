// The arguments of one call and their parts, which an expander knows by number and asks about.
import type TS from "typescript";
import type { Data, MatchAnswer, Question } from "../../runtime/realm/protocol.js";
import type { Env, Source } from "../rewrite/env.js";
import { constantOf } from "../rewrite/names.js";
import { isBuiltin } from "../modules/meaning.js";
import { contains, isAssignment, isFunctionLiteral, unwrap } from "../syntax/nodes.js";
import type { Computer } from "./computer.js";
import { dataOf } from "./literals.js";
import { bare } from "./matching.js";
import { partAt } from "./source.js";
import { textOf } from "./text.js";
import { isFreeze, Units } from "./units.js";

export type CallNode = TS.CallExpression | TS.TaggedTemplateExpression;

export interface Syntax extends Source<TS.Node> {
  /** The position of the argument that it is, or is a part of. */
  readonly argument: number;
}

export class Syntaxes {
  /** The arguments come first. A tag's first is its template, which stands for the strings. */
  readonly all: Syntax[];
  readonly arity: number;
  /** The numbers of those that were found to be constant. */
  readonly constants = new Set<number>();
  readonly #computer: Computer;
  readonly #strings: TS.TemplateLiteral | undefined;

  constructor(call: CallNode, env: Env, computer: Computer) {
    const { ts } = env.kit;
    this.#strings = ts.isCallExpression(call) ? undefined : call.template;
    const spans = this.#strings && ts.isTemplateExpression(this.#strings) ? this.#strings.templateSpans : [];
    const nodes = ts.isCallExpression(call) ? call.arguments : [call.template, ...spans.map((span) => span.expression)];
    this.all = nodes.map((node, argument) => ({ node, env, argument }));
    this.arity = nodes.length;
    this.#computer = computer;
  }

  isStrings(id: number): boolean {
    return id === 0 && this.#strings !== undefined;
  }

  /** For `a.name` or `{ name: 1 }`, or a private name. */
  keyOf({ node, env }: Source<TS.Node>): string | undefined {
    const { ts, bindings } = env.module;
    return ts.isIdentifier(node) && !bindings.references.has(node) && !bindings.declarations.has(node)
      ? node.text
      : undefined;
  }

  answer(question: Question): unknown {
    if ("source" in question) return textOf(this.all[question.source]);
    if ("match" in question) return this.#match(question.match, question.pattern);
    const known = this.isStrings(question.constant) ? this.#stringsData() : this.#constant(this.all[question.constant]);
    if (known.length > 0) this.constants.add(question.constant);
    return known;
  }

  #match(id: number, pattern: string): MatchAnswer {
    const subject = this.all[id];
    const matched = this.isStrings(id) ? undefined : this.#computer.patterns.match(pattern, subject);
    if (typeof matched !== "object") return matched ?? null;
    const itself = bare(subject).node;
    const idOf = (part: Source<TS.Node>): number =>
      bare(part).node === itself ? id : this.all.push({ ...part, argument: subject.argument }) - 1;
    return Object.fromEntries(
      [...matched].map(([name, part]) => [name, Array.isArray(part) ? part.map(idOf) : idOf(part)]),
    );
  }

  /** The cooked strings, then the raw ones. */
  #stringsData(): Data[] {
    const template = this.#strings!;
    const { ts } = this.all[0].env.kit;
    const parts = ts.isTemplateExpression(template)
      ? [template.head, ...template.templateSpans.map((span) => span.literal)]
      : [template];
    const raw = parts.map(({ rawText, text }) => (rawText ?? text).replace(/\r\n?/g, "\n"));
    const cooked = parts.map(({ text }, i): Data => (hasBadEscape(raw[i]) ? ["undefined"] : text));
    return [
      ["array", cooked],
      ["array", raw],
    ];
  }

  /** Empty, unless it is known. */
  #constant(syntax: Source<TS.Node>): Data[] {
    const key = this.keyOf(syntax);
    if (key !== undefined) return [key];
    const { node, env } = bare(syntax);
    if (!env.kit.ts.isExpression(node) || !mayBeConstant({ node, env })) return [];
    const literal = constantOf(node, env) ?? env.lookUp(env.module.bindings.of(node))?.constant;
    if (literal) return [dataOf(literal.value)];
    const units = new Units({ node, env });
    if (units.obstacle || units.list[0].links.some((link) => "refusal" in link)) return [];
    const outcome = this.#computer.run(units, { goal: "value" });
    return outcome.kind === "data" ? [outcome.data] : [];
  }
}

/** To ask about an argument must be cheap, so no call in it is run unless it was marked for that. */
function mayBeConstant({ node: root, env }: Source): boolean {
  const { ts } = env.kit;
  const { module } = env;
  const isComptime = (node: TS.Node): boolean =>
    ts.isCallExpression(node) && isBuiltin(module.meaningOf(node.expression), "comptime");
  const isUnknown = (node: TS.Node): boolean => {
    const part = partAt(node, env);
    if (part) return part.binders.length > 0 || !mayBeConstant(part);
    if (ts.isCallExpression(node)) return !isComptime(node) && !isFreeze(unwrap(ts, node.expression), module);
    if (ts.isNewExpression(node)) return !module.bindings.isGlobal(node.expression);
    return (
      isFunctionLiteral(ts, node) ||
      ts.isTaggedTemplateExpression(node) ||
      isAssignment(ts, node) ||
      ts.isDeleteExpression(node)
    );
  };
  return !contains(ts, root, isUnknown, (node) => !isComptime(node));
}

/** A tag gets `undefined` for a string with an escape that no other literal may have. */
const hasBadEscape = (raw: string): boolean =>
  /\\/.test(
    raw.replace(/\\(0(?!\d)|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{0*(10|[\da-fA-F])?[\da-fA-F]{1,4}\}|[^\dxu])/g, ""),
  );
