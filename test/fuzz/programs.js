// A program is its settings and a tree. It shrinks as a tree: a phrase gives way to the simplest of its kind, or to one
// of its kind from inside it.
import { Derivation, textOf } from "./derive.js";
import { GRAMMAR } from "./grammar/index.js";
import { SETTINGS } from "./settings.js";

const SIZES = [6, 10, 14, 20, 30, 45];
const LONGEST = 2500;
const MOST_ATTEMPTS = 100_000;

/** A program must name one of these, or it might have nothing to rewrite. */
const MACRO = /@\w+:!?(stream|lambda|explain|assert|define|monitor|comptime|loop)/;

/** The first program from `seed` whose text matches `pattern`. */
export function programOf(seed, pattern = "") {
  const derivation = new Derivation(seed);
  const wanted = new RegExp(pattern);
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const settings = Object.fromEntries(Object.entries(SETTINGS).map(([key, list]) => [key, derivation.pick(list)]));
    const tree = { kind: "files", parts: derivation.files(derivation.pick(SIZES), settings) };
    const text = textOf(tree);
    if (text.length <= LONGEST && MACRO.test(text) && wanted.test(text)) return { ...settings, tree };
  }
  throw new Error(`The grammar writes no program that matches ${wanted}.`);
}

/** Each comes with its phrase's position. Going on `from` there, once one has failed, saves trying the rest again. */
export function* smallerPrograms(program, from) {
  const phrases = [...phrasesIn(program.tree)];
  for (let step = 0; step < phrases.length; step++) {
    const position = (from + step) % phrases.length;
    for (const smaller of smallerPhrases(phrases[position]))
      yield [{ ...program, tree: replaced(program.tree, phrases[position], smaller) }, position];
  }
  for (const [key, [plainest]] of Object.entries(SETTINGS))
    if (program[key] !== plainest) yield [{ ...program, [key]: plainest }, 0];
}

function* phrasesIn(tree) {
  for (const part of tree.parts) if (typeof part !== "string") yield* [part, ...phrasesIn(part)];
}

const familyOf = (kind) => GRAMMAR[kind]?.family ?? kind;

function* smallerPhrases(phrase) {
  const { kind, simplest } = phrase;
  const { length } = textOf(phrase);
  if (simplest !== undefined && simplest.length < length) yield { kind, parts: [simplest] };
  const seen = new Set();
  for (const inner of phrasesIn(phrase)) {
    if (familyOf(inner.kind) !== familyOf(kind)) continue;
    const text = textOf(inner);
    if (text.length >= length || text.length < 3 || seen.has(text)) continue;
    // Losing an `await` would leave a race, which the two runs may settle differently.
    if (inner.isAsync && !phrase.isAsync) continue;
    seen.add(text);
    yield { ...phrase, parts: [inner] };
  }
}

function replaced(tree, old, phrase) {
  if (tree === old) return phrase;
  return typeof tree === "string" ? tree : { ...tree, parts: tree.parts.map((part) => replaced(part, old, phrase)) };
}
