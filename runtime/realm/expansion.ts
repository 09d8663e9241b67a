// An expander's tools and arguments. A `Syntax` is a number, about which the transformer answers questions.
import { describe } from "../streams/checks.js";
import { kindOf, read, Writer } from "./data.js";
import type { Data, MatchAnswer, Outcome, Piece, Question } from "./protocol.js";
import { stop } from "./stop.js";

declare const ask: (question: string) => string;

const answerTo = <Answer>(question: Question): Answer => JSON.parse(ask(JSON.stringify(question))) as Answer;

function nonsense(message: string): never {
  stop({ kind: "nonsense", message });
}

class Syntax {
  readonly #id: number;
  #constant: readonly unknown[] | undefined;

  constructor(id: number) {
    this.#id = id;
  }

  static idOf(syntax: Syntax): number {
    return syntax.#id;
  }

  get source(): string {
    return answerTo({ source: this.#id });
  }

  get isConstant(): boolean {
    return this.#known().length > 0;
  }

  get value(): unknown {
    return this.#known()[0];
  }

  match(pattern: unknown): Record<string, Syntax | Syntax[]> | undefined {
    if (typeof pattern !== "string") nonsense(`gave match ${describe(pattern)} for a pattern`);
    const answer = answerTo<MatchAnswer>({ match: this.#id, pattern });
    if (typeof answer === "string") nonsense(`gave match the pattern ${describe(pattern)}, which ${answer}`);
    const taken = (ids: number | readonly number[]): Syntax | Syntax[] =>
      typeof ids === "number" ? new Syntax(ids) : ids.map((id) => new Syntax(id));
    return answer ? Object.fromEntries(Object.entries(answer).map(([name, ids]) => [name, taken(ids)])) : undefined;
  }

  /** The strings of a template come with their raw forms. */
  #known(): readonly unknown[] {
    if (!this.#constant) {
      const known = answerTo<Data[]>({ constant: this.#id }).map(read);
      if (known.length > 1) Object.freeze(Object.defineProperty(known[0], "raw", { value: Object.freeze(known[1]) }));
      this.#constant = known;
    }
    return this.#constant;
  }
}

class Code {
  constructor(
    readonly template: readonly string[],
    readonly splices: readonly unknown[],
  ) {}
}

function code(text: Partial<TemplateStringsArray> | undefined, ...splices: unknown[]): Code {
  if (!Array.isArray(text?.raw)) nonsense("called code as a function, though it is a tag");
  // Escapes are the code's own, but for the two without which it could hold no template.
  const template = text.raw.map((piece: string) => piece.replace(/\\(`|\$(?=\{))|\\[^]/g, (all, sign) => sign ?? all));
  return new Code(
    template,
    splices.map((splice) => (Array.isArray(splice) ? splice.slice() : splice)),
  );
}

function fail(syntax: unknown, message: unknown): never {
  if (!(syntax instanceof Syntax)) nonsense(`gave fail ${describe(syntax)} in place of a Syntax`);
  stop({ kind: "failed", syntax: Syntax.idOf(syntax), message: String(message) });
}

const isWritten = (value: unknown): boolean => value instanceof Syntax || value instanceof Code;

function holdsWritten(value: unknown, seen = new Set<unknown>()): boolean {
  if (typeof value !== "object" || value === null || seen.has(value)) return false;
  seen.add(value);
  const isPlain = kindOf(value) === "Array" || kindOf(value) === "Object";
  return isPlain && Object.values(value).some((part) => isWritten(part) || holdsWritten(part, seen));
}

export function expand(expander: (...args: unknown[]) => unknown, arity: number): Outcome {
  const result = expander({ code, fail }, ...Array.from({ length: arity }, (_, id) => new Syntax(id)));
  if (result === undefined) return { kind: "code", size: 0 };
  if (!isWritten(result)) nonsense(`returned ${describe(result)}, which is neither code nor undefined`);

  const reject = (what: string): never => nonsense(`spliced ${what}, which has no literal`);
  const total = new Writer(reject);
  const pieceOf = (value: unknown, depth: number): Piece => {
    total.spend(1, depth);
    if (value instanceof Syntax) return { syntax: Syntax.idOf(value) };
    const inner = (parts: readonly unknown[]): Piece[] => Array.from(parts, (part) => pieceOf(part, depth + 1));
    if (value instanceof Code) {
      total.spend(value.template.join("").length);
      return { template: value.template, splices: inner(value.splices) };
    }
    if (Array.isArray(value) && (value.length === 0 || holdsWritten(value)))
      return { list: Array.from(value, (part) => asOne(part, depth + 1)) };
    if (holdsWritten(value) && !Array.isArray(value))
      return { entries: Object.entries(value as object).map(([key, part]) => [key, asOne(part, depth + 1)]) };
    // One object may be spliced twice, and is two literals.
    const writer = new Writer(reject);
    const data = writer.write(value);
    total.spend(writer.size);
    return { data };
  };
  /** Within a list or an object, an array is an array. */
  const asOne = (value: unknown, depth: number): Piece => {
    const piece = pieceOf(value, depth);
    return "list" in piece ? { template: ["[", "]"], splices: [piece] } : piece;
  };
  return { kind: "code", piece: pieceOf(result, 0), size: total.size };
}
