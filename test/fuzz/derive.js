// Derives a random tree from the grammar. A tree is `{ kind, isAsync, parts, simplest }`. Parts are text and trees.
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { GRAMMAR } from "./grammar/index.js";
import { Scope } from "./scope.js";
import { factsOf } from "./settings.js";

const MARK = /(<(?:\[[^\]]*\]|[+=~$?,]?[a-z][a-z |-]*\*?|\^?\d|\.)>|@\w+)/;
const PHRASE = /^<,?[a-z]/;
const INDIRECT = ["parameters", "result", "named"];
const TRIVIA = ["\n", "\n\n    ", "/* note */ ", "// note\n", "/** note */\n", "/* two\nlines */ ", "\r\n\t"];

/** Where a comment or a line break may go: after an operator or an opening bracket, or before a closing one. */
const GAP = /(?<=[,;?{] |=> |[^'`]\(| [-+=:] )|(?=[,;)])/;
const AFTER_GAP = /([,;?{>+=:-] |\()$/;
const BEFORE_GAP = /^[,;)]/;

const ANGLES = { "‹": "<", "›": ">" };
const DEBUG_NAMES = new Set(["check", "timeBlock"]);

function parseRule(text) {
  const [, weight = 1, body] = /^(?:([\d.]+)× )?([^]*)$/.exec(text);
  const tokens = body.split(MARK).filter(Boolean);
  const marked = (sign) => tokens.filter((token) => token.startsWith(`<${sign}`)).map((token) => token.slice(2, -1));
  for (const token of tokens.filter((token) => PHRASE.test(token))) {
    const [kind] = /[a-z-]+/.exec(token);
    if (!GRAMMAR[kind] && !INDIRECT.includes(kind)) throw new Error(`No file defines the ${token} of the rule ${text}`);
  }
  return {
    weight: Number(weight),
    tokens: tokens.map((token) =>
      MARK.test(token) ? token : { text: token.replace(/[‹›]/g, (sign) => ANGLES[sign]) },
    ),
    facts: marked("?"),
    needs: marked("$").map((kinds) => kinds.split("|")),
    phrases: tokens.filter((token) => PHRASE.test(token)).length,
  };
}

const RULES = new Map(
  Object.entries(GRAMMAR).map(([kind, { leaves, branches = leaves }]) => {
    const simplest = /[<×‹]/.test(leaves[0]) ? undefined : leaves[0].replaceAll("@", "@sync:");
    return [kind, { simplest, leaves: leaves.map(parseRule), branches: branches.map(parseRule) }];
  }),
);

export class Derivation {
  #random;
  #triviaRate;

  constructor(seed) {
    this.#random = xoroshiro128plus(seed);
    // Neighbouring seeds begin alike.
    this.#random.jump();
    this.#triviaRate = this.pick([0, 0, 0.03, 0.2]);
  }

  pick = (choices) => choices[Math.floor(this.#fraction() * choices.length)];

  #fraction() {
    return (this.#random.next() >>> 8) / 0x1000000;
  }

  /** Three files, of which the first two are often empty. Each sees the exports of the one before it. */
  files(size, settings) {
    const libraries = this.pick([0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2]);
    let imported = [];
    return ["library", "library", "main"].map((kind, position) => {
      if (position < 2 - libraries) return { kind, parts: [] };
      const scope = new Scope(factsOf(settings, kind === "main"));
      for (const [name, meaning = "unused"] of imported) scope.define(name, meaning === "counter" ? "number" : meaning);
      const file = this.#phrase(kind, scope, kind === "main" ? size : size / 2);
      imported = exportsOf(file).map((name) => [name, scope.names.get(name)?.kind]);
      return file;
    });
  }

  #phrase(name, outer, size) {
    const { facts } = outer;
    if (name === "parameters") return this.#phrase(facts.parameters, outer, size / 2);
    if (name === "result") return this.#phrase(facts.result, outer.with({ async: facts.isResultAsync }), size);
    if (name === "named") return { kind: name, parts: [this.#mention([facts.signature], outer)] };

    const [kind, parameters, result] = name.split(" ");
    let scope = facts.async && GRAMMAR[kind].isPlain ? outer.with({ async: false }) : outer;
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
    for (let attempt = 0; attempt < 10_000; attempt++) {
      let left = this.#fraction() * total;
      const rule = rules.find(({ weight }) => (left -= weight) < 0) ?? rules[0];
      const needs = rule.tokens.includes("<named>") ? [[scope.facts.signature]] : rule.needs;
      if (rule.facts.every((fact) => scope.facts[fact]) && needs.every((kinds) => scope.usable(kinds).length > 0))
        return rule;
    }
    throw new Error(`No rule applies here, of those that begin with ${JSON.stringify(rules[0].tokens)}`);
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
      if (token.text) return this.#withTrivia(token.text);
      if (token[0] === "@") return this.#ours(token.slice(1), scope);
      const [sign, rest, whole] = [token[1], token.slice(2, -1), token.slice(1, -1)];
      if (token === "<[/]>") scopes.pop();
      else if (sign === "[") scopes.push(scope.open(rest.slice(0, -1).split(" ")));
      else if (sign === ".") release();
      else if (sign === "^") scope.define(names[rest - 1], "counter");
      else if (/\d/.test(sign)) return scope.mention(names[sign - 1]);
      else if (sign === "$") return names[names.push(this.#mention(rest.split("|"), scope)) - 1];
      else if ("+=~".includes(sign)) {
        const name = scope.reserve(
          this.pick,
          /number|counter/.test(rest) && !/fn/.test(rest) && this.#fraction() < 0.1,
        );
        if (sign === "=") pending.push(() => scope.define(name, rest));
        else scope.define(name, rest);
        names.push(name);
        return sign === "~" ? [] : name;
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
    const trivia = () => ({ kind: "trivia", parts: [this.pick(TRIVIA)], simplest: "" });
    const isHit = (gap, piece) => gap.test(piece) && !piece.includes("`") && this.#fraction() < this.#triviaRate;
    return text
      .split(GAP)
      .flatMap((piece) => [isHit(BEFORE_GAP, piece) && trivia(), piece, isHit(AFTER_GAP, piece) && trivia()])
      .filter(Boolean);
  }
}

export function textOf(tree) {
  if (typeof tree === "string") return tree;
  let text = "";
  for (const part of tree.parts) text += textOf(part);
  return text;
}

/** The names that a file's phrases of the kind `export` begin by declaring. */
export function exportsOf(tree) {
  if (tree.kind !== "export") return tree.parts?.flatMap(exportsOf) ?? [];
  return /^export (?:const enum|const|let|class|function|enum|namespace) (\w+)/.exec(textOf(tree))?.[1] ?? [];
}
