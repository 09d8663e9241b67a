// Derives a random tree from the grammar. A tree is `{ kind, isAsync, parts, simplest }`. Parts are text and trees.
import { GRAMMAR } from "./grammar/index.js";
import { Scope } from "./scope.js";

const MARK = /(<(?:\[[^\]]*\]|[+=$?,]?[a-z][a-z |-]*\*?|\d|\.)>|@\w+)/;
const PHRASE = /^<,?[a-z]/;
const TRIVIA = ["\n", "\n\n    ", "/* note */ ", "// note\n", "/** note */\n", "/* two\nlines */ ", "\r\n\t"];

/** Phrases that are plain values, whatever entry the code around them uses. */
const SYNC_KINDS = new Set("number operand test any pair step count statement action body".split(" "));

const DEBUG_NAMES = new Set(["check", "timeBlock"]);

function parseRule(text) {
  const [, weight = 1, body] = /^(?:([\d.]+)× )?([^]*)$/.exec(text);
  const tokens = body.split(MARK).filter(Boolean);
  const marked = (sign) => tokens.filter((token) => token.startsWith(`<${sign}`)).map((token) => token.slice(2, -1));
  return {
    weight: Number(weight),
    tokens,
    facts: marked("?"),
    needs: marked("$").map((kinds) => kinds.split("|")),
    phrases: tokens.filter((token) => PHRASE.test(token)).length,
  };
}

const RULES = new Map(
  Object.entries(GRAMMAR).map(([kind, { leaves, branches = leaves }]) => {
    const simplest = /[<×]/.test(leaves[0]) ? undefined : leaves[0].replaceAll("@", "@sync:");
    return [kind, { simplest, leaves: leaves.map(parseRule), branches: branches.map(parseRule) }];
  }),
);

export class Derivation {
  #random;
  #triviaRate;

  /** `random` is fast-check's. */
  constructor(random) {
    this.#random = random;
    this.#triviaRate = this.pick([0, 0, 0.03, 0.2]);
  }

  pick = (choices) => choices[this.#random.nextInt(0, choices.length - 1)];

  #fraction() {
    return this.#random.nextInt(0, 0xffffff) / 0x1000000;
  }

  /** main.ts, and before it perhaps library.ts, whose exports it sees. */
  files(size) {
    const [inLibrary, inMain] = [new Scope(), new Scope()];
    const hasLibrary = this.#fraction() < 0.15;
    const library = hasLibrary ? this.#phrase("library", inLibrary, size / 2) : { kind: "library", parts: [] };
    for (const name of exportsOf(textOf(library))) {
      const kind = inLibrary.names.get(name)?.kind ?? "unused";
      inMain.define(name, kind === "counter" ? "number" : kind);
    }
    return [library, this.#phrase("main", inMain, size)];
  }

  #phrase(name, outer, size) {
    const { facts } = outer;
    if (name === "parameters") return this.#phrase(facts.parameters, outer, size / 2);
    if (name === "result") return this.#phrase(facts.result, outer.with({ async: facts.isResultAsync }), size);
    if (name === "named") return { kind: name, parts: [this.#mention([facts.signature], outer)] };

    const [kind, parameters, result] = name.split(" ");
    let scope = facts.async && SYNC_KINDS.has(kind) ? outer.with({ async: false }) : outer;
    if (kind === "fn") scope = scope.with({ signature: name, parameters, result, isResultAsync: facts.async });
    const { simplest, leaves, branches } = RULES.get(kind);
    const rule = this.#choose(size >= 1 ? branches : leaves, scope);
    return {
      kind: name,
      isAsync: scope.facts.async,
      parts: this.#apply(rule, scope, size - 1),
      simplest: facts.async ? simplest?.replaceAll("@sync:", "@async:") : simplest,
    };
  }

  #choose(rules, scope) {
    const total = rules.reduce((sum, { weight }) => sum + weight, 0);
    for (;;) {
      let left = this.#fraction() * total;
      const rule = rules.find(({ weight }) => (left -= weight) < 0) ?? rules[0];
      const needs = rule.tokens.includes("<named>") ? [[scope.facts.signature]] : rule.needs;
      if (rule.facts.every((fact) => scope.facts[fact]) && needs.every((kinds) => scope.usable(kinds).length > 0))
        return rule;
    }
  }

  #apply({ tokens, phrases }, outer, size) {
    const scopes = [outer];
    const names = [];
    const pending = [];
    const release = () => pending.splice(0).forEach((define) => define());
    // A rule that only passes on to another costs nothing. Otherwise the shares are uneven, so that some nest deeply.
    const share = () => (tokens.length === 1 ? size + 0.9 : (size * 2.4 * this.#fraction()) / Math.max(phrases, 1.4));

    const parts = tokens.flatMap((token) => {
      const scope = scopes.at(-1);
      if (!MARK.test(token)) return this.#withTrivia(token);
      if (token[0] === "@") return this.#ours(token.slice(1), scope);
      const [sign, rest, whole] = [token[1], token.slice(2, -1), token.slice(1, -1)];
      if (token === "<[/]>") scopes.pop();
      else if (sign === "[") scopes.push(scope.open(rest.slice(0, -1).split(" ")));
      else if (sign === ".") release();
      else if (/\d/.test(sign)) return scope.mention(names[sign - 1]);
      else if (sign === "$") return names[names.push(this.#mention(rest.split("|"), scope)) - 1];
      else if (sign === "+" || sign === "=") {
        const name = scope.reserve(
          this.pick,
          /number|counter/.test(rest) && !/fn/.test(rest) && this.#fraction() < 0.1,
        );
        if (sign === "+") scope.define(name, rest);
        else pending.push(() => scope.define(name, rest));
        return names[names.push(name) - 1];
      } else if (whole.endsWith("*")) return this.#list(whole, scope, share());
      else if (sign !== "?") return this.#phrase(whole, scope, share());
      return [];
    });
    release();
    return parts;
  }

  #list(mark, scope, size) {
    const [, comma, kind] = /^(,?)(.*)\*$/.exec(mark);
    const length = this.pick(size < 0.5 ? [0, 0, 0, 1] : [0, 1, 1, 2, 2, 3]);
    return Array.from({ length }, () => ({
      kind: mark,
      parts: [...(comma ? this.#withTrivia(", ") : []), this.#phrase(kind, scope, size / Math.sqrt(length))],
      simplest: "",
    }));
  }

  /** Prefers the nearest names. A rule's own declarations may have hidden the one that it counted on. */
  #mention(kinds, scope) {
    const names = scope.usable(kinds);
    return scope.mention(names[Math.floor(this.#fraction() ** 2 * names.length)] ?? "missing");
  }

  #ours(name, scope) {
    const entry = DEBUG_NAMES.has(name) ? "debug" : scope.facts.async ? "async" : "sync";
    return `@${entry}:${scope.has(name) ? "!" : ""}${scope.mention(name)}`;
  }

  #withTrivia(text) {
    if (this.#triviaRate === 0) return [text];
    return text.split(/(?<=[,;?{] |=> |[^'`]\(| [-+=:] )/).flatMap((piece) => {
      const mayBreak = /([,;?{>+=:-] |\()$/.test(piece) && !piece.includes("`") && this.#fraction() < this.#triviaRate;
      return mayBreak ? [piece, { kind: "trivia", parts: [this.pick(TRIVIA)], simplest: "" }] : piece;
    });
  }
}

export const textOf = (tree) => (typeof tree === "string" ? tree : tree.parts.map(textOf).join(""));

export const exportsOf = (text) =>
  [...text.matchAll(/export (?:const|let|class|function) (\w+)/g)].map(([, name]) => name);
