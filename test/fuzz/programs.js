// Programs, as an arbitrary of fast-check's. They shrink as trees: a phrase gives way to the simplest of its kind,
// or to one of its kind from inside it.
import fc from "fast-check";
import { Derivation, textOf } from "./derive.js";

/** The choices for each setting, of which the first is the plainest. */
const SETTINGS = {
  esm: [false, false, true],
  target: ["ES2022", "ES2022", "ES2017"],
  route: ["emit", "emit", "emit", "text"],
  imports: ["named", "named", "named", "renamed", "namespace"],
};
const SIZES = [6, 10, 14, 20, 30, 45];
const LONGEST = 2500;

class Programs extends fc.Arbitrary {
  generate(random) {
    const derivation = new Derivation(random);
    const settings = Object.entries(SETTINGS).map(([key, choices]) => [key, derivation.pick(choices)]);
    for (;;) {
      const tree = { kind: "files", parts: derivation.files(derivation.pick(SIZES)) };
      const text = textOf(tree);
      if (text.length <= LONGEST && /@\w+:!?(stream|lambda|explain|define)/.test(text))
        return new fc.Value({ ...Object.fromEntries(settings), tree }, 0);
    }
  }

  canShrinkWithoutContext() {
    return false;
  }

  /** The context is the phrase at which shrinking last succeeded. Going on from there saves trying the rest again. */
  shrink(program, from) {
    return fc.stream(smallerPrograms(program, from));
  }
}

function* smallerPrograms(program, from) {
  const phrases = [...phrasesIn(program.tree)];
  for (let step = 0; step < phrases.length; step++) {
    const position = (from + step) % phrases.length;
    for (const smaller of smallerPhrases(phrases[position]))
      yield new fc.Value({ ...program, tree: replaced(program.tree, phrases[position], smaller) }, position);
  }
  for (const [key, [plainest]] of Object.entries(SETTINGS))
    if (program[key] !== plainest) yield new fc.Value({ ...program, [key]: plainest }, 0);
}

function* phrasesIn(tree) {
  for (const part of tree.parts) if (typeof part !== "string") yield* [part, ...phrasesIn(part)];
}

const FAMILIES = [
  ["number", "operand", "any", "site", "awaited", "collected", "test", "verdict", "thread", "count", "pair"],
  ["statement", "action", "body", "block", "declaration", "module-statement", "jump"],
];

function* smallerPhrases(phrase) {
  const { kind, simplest } = phrase;
  const { length } = textOf(phrase);
  if (simplest !== undefined && simplest.length < length) yield { kind, parts: [simplest] };
  const family = FAMILIES.find((kinds) => kinds.includes(kind)) ?? [kind];
  const seen = new Set();
  for (const inner of phrasesIn(phrase)) {
    const text = textOf(inner);
    if (!family.includes(inner.kind) || text.length >= length || text.length < 3 || seen.has(text)) continue;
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

export const programs = new Programs();
