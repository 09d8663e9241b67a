// Seeded random patterns against RegExp, compiled and not.
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { run } from "../support/run.js";
import { asyncProgram, program } from "../support/same.js";

const SEED = Number(process.env.SEED ?? 12);

/** `source` matches what the pattern does; `partial` also what could be continued to a match. */
const atom = (code, letters) => ({ code, source: `[${letters}]`, partial: `(?:[${letters}]|$)` });
const TESTS = [
  ...[..."abc"].map((letter) => atom(`"${letter}"`, letter)),
  atom('{ 0: "a" }', "a"),
  atom('{ 0: "b", length: 1 }', "b"),
  atom("{ length: 1 }", "abc"),
  atom("isVowel", "a"),
  atom('(x) => x !== "b"', "ac"),
  atom('one("c", "the last")', "c"),
];

const combined = (name, parts, separator, counts = "", suffix = "") => {
  const of = (form) => `(?:${parts.map((part) => part[form]).join(separator)})${suffix}`;
  return { code: `${name}(${parts.map(({ code }) => code).join(", ")}${counts})`, source: of("source"), partial: of("partial") };
};
const COUNTS = [[0, Infinity], [0, Infinity], [1, Infinity], [2, Infinity], [0, 0], [0, 2], [1, 3], [2, 2]];

function arbitraryPattern(depth) {
  const anyTest = fc.constantFrom(...TESTS);
  const part = depth === 0 ? anyTest : fc.oneof(anyTest, arbitraryPattern(depth - 1));
  return fc.oneof(
    { weight: 3, arbitrary: fc.array(part, { maxLength: 4 }).map((parts) => combined("sequence", parts, "")) },
    fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => combined("either", parts, "|")),
    part.map((each) => combined("optional", [each], "", "", "?")),
    fc.tuple(part, fc.constantFrom(...COUNTS)).map(([each, [min, max]]) =>
      combined("many", [each], "", `, ${min}, ${max}`, `{${min},${max === Infinity ? "" : max}}`),
    ),
  );
}

/** An "a" with `count` letters after it: the automaton doubles with each. */
const lateA = (count) =>
  combined("sequence", [combined("many", [TESTS[5]], "", "", "*"), TESTS[6], combined("many", [TESTS[5]], "", `, ${count}, ${count}`, `{${count}}`)], "");

const patterns = [...fc.sample(arbitraryPattern(2), { seed: SEED, numRuns: 40 }), lateA(5), lateA(30)];
const letters = fc.string({ unit: fc.constantFrom(..."aabbc"), maxLength: 7 });
const words = ["", "a".repeat(32), ...fc.sample(letters, { seed: SEED, numRuns: 60 })];

function expected({ source, partial }, word) {
  const [whole, viable] = [source, partial].map((text) => new RegExp(`^${text}$`));
  const longest = (regExp) => [...Array(word.length + 1).keys()].findLast((n) => regExp.test(word.slice(0, n)));
  const length = longest(whole);
  return { isWhole: length === word.length, length, at: length === undefined ? longest(viable) : undefined };
}

// Nested counts make RegExp backtrack for ever on a long word.
const wordsFor = (number) => (number < 40 ? words.filter(({ length }) => length < 8) : words);

const checksOf = ({ code }) => `async (word) => {
  const pattern = ${code};
  let length;
  await streamThread(word, pattern, (prefix) => ((length = prefix.length), true));
  const explained = await explainStreamThread([...word], pattern, repeat);
  const pushed = monitor(pattern, repeat);
  for (const letter of word) await pushed.push(letter);
  const { at } = await explainStreamThread(word, pattern);
  const isWhole = await streamThread([...word], pattern, end);
  return { found: { isWhole, length, at }, explained, monitored: await pushed.end() };
}`;

describe.each([
  ["sync", (text) => program(`export default function () { ${text} }`)],
  ["async", asyncProgram],
])("%s", (_entry, programOf) => {
  const text = programOf(`const isVowel = (x) => x === "a"; require("results").push(${patterns.map(checksOf)});`);
  const [compiled, uncompiled] = [[], []];
  beforeAll(async () => {
    const build = compile(text, { strict: true });
    expect(build.diagnostics).toEqual([]);
    expect(build.code).toMatch(/state === 2[^]*state & 0b[^]*matcher\.next/);
    expect(await run(build.files, { entries: { results: compiled } })).toEqual([]);
    expect(await run(compile(text, { transform: false }).files, { entries: { results: uncompiled } })).toEqual([]);
  }, 60_000);

  test("whole matches, longest prefixes and the place of a mismatch are those of RegExp", async () => {
    for (const [number, pattern] of patterns.entries()) {
      for (const word of wordsFor(number)) {
        const answer = await uncompiled[number](word);
        const context = `${pattern.code} on "${word}"`;
        expect(answer.found, context).toEqual(expected(pattern, word));
        expect(answer.monitored, context).toEqual(answer.explained);
        expect(await compiled[number](word), context).toEqual(answer);
      }
    }
  });
});
