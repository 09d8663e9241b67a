// Seeded random patterns against RegExp, compiled and not.
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { run } from "../support/run.js";
import { asyncProgram, program } from "../support/same.js";

const SEED = Number(process.env.SEED ?? 12);
const COUNT = 30;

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
  return {
    code: `${name}(${parts.map(({ code }) => code).join(", ")}${counts})`,
    source: of("source"),
    partial: of("partial"),
  };
};
const COUNTS = [
  [0, Infinity],
  [0, Infinity],
  [1, Infinity],
  [2, Infinity],
  [0, 0],
  [0, 2],
  [1, 3],
  [2, 2],
];

function arbitraryPattern(depth) {
  const anyTest = fc.constantFrom(...TESTS);
  const part = depth === 0 ? anyTest : fc.oneof(anyTest, arbitraryPattern(depth - 1));
  return fc.oneof(
    { weight: 3, arbitrary: fc.array(part, { maxLength: 4 }).map((parts) => combined("sequence", parts, "")) },
    fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => combined("either", parts, "|")),
    part.map((each) => combined("optional", [each], "", "", "?")),
    fc
      .tuple(part, fc.constantFrom(...COUNTS))
      .map(([each, [min, max]]) =>
        combined("many", [each], "", `, ${min}, ${max}`, `{${min},${max === Infinity ? "" : max}}`),
      ),
  );
}

/** An "a" with `count` letters after it: the automaton doubles with each. */
const lateA = (count) =>
  combined(
    "sequence",
    [
      combined("many", [TESTS[5]], "", "", "*"),
      TESTS[6],
      combined("many", [TESTS[5]], "", `, ${count}, ${count}`, `{${count}}`),
    ],
    "",
  );

const patterns = [...fc.sample(arbitraryPattern(2), { seed: SEED, numRuns: COUNT }), lateA(5), lateA(30)];
const letters = fc.string({ unit: fc.constantFrom(..."aabbc"), maxLength: 7 });
const words = ["", "a".repeat(32), ...fc.sample(letters, { seed: SEED, numRuns: 60 })];

function expected({ source, partial }, word) {
  const [whole, viable] = [source, partial].map((text) => new RegExp(`^${text}$`));
  const longest = (regExp) => [...Array(word.length + 1).keys()].findLast((n) => regExp.test(word.slice(0, n)));
  const length = longest(whole);
  return { isWhole: length === word.length, length, at: length === undefined ? longest(viable) : undefined };
}

/** What the second of two keys that take turns first reports, given what its elements explain to alone. */
function asReport(explained, { length }) {
  const place = (position) => Math.min(2 * position + 1, 2 * length);
  const { ok, index, at } = explained;
  return ok ? undefined : { ...explained, key: 1, index: place(index), at: at === undefined ? at : place(at) };
}

// Nested counts make RegExp backtrack for ever on a long word.
const wordsFor = (number) => (number < COUNT ? words.filter(({ length }) => length < 8) : words);

const checksOf = ({ code }) => `async (word) => {
  const pattern = ${code};
  let length;
  await streamThread(word, pattern, (prefix) => ((length = prefix.length), true));
  const explained = await explainStreamThread([...word], pattern, repeat);
  const pushed = monitor(pattern, repeat);
  for (const letter of word) await pushed.push(letter);
  const { at } = await explainStreamThread(word, pattern);
  const isWhole = await streamThread([...word], pattern, end);
  // Two keys take turns, and each spells the word.
  const doubled = [...word].flatMap((letter) => [letter, letter]).values();
  const reports = await streamPipe(doubled, violations({ by: (_x, i) => i % 2 }, pattern, repeat), toArray());
  return { found: { isWhole, length, at }, explained, monitored: await pushed.end(), reports };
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

  test("matches are those of RegExp, and a monitor and violations say what an explanation does", async () => {
    for (const [number, pattern] of patterns.entries()) {
      for (const word of wordsFor(number)) {
        const answer = await uncompiled[number](word);
        const context = `${pattern.code} on "${word}"`;
        expect(answer.found, context).toEqual(expected(pattern, word));
        expect(answer.monitored, context).toEqual(answer.explained);
        expect(
          answer.reports.find(({ key }) => key === 1),
          context,
        ).toEqual(asReport(answer.explained, word));
        expect(await compiled[number](word), context).toEqual(answer);
      }
    }
  });
});

test("timeouts are those of a search of all open rounds, in whatever order times come", async () => {
  const text = program(`require("results").push((events) => streamPipe(
    events,
    violations({ by: (e) => e.key, within: 300, time: (e) => e.time }, sequence({}, {}), repeat),
    map(({ reason, index, at }) => [reason, index, at]),
    toArray(),
  ));`);
  const checks = [];
  for (const transform of [true, false])
    await run(compile(text, { transform }).files, { entries: { results: checks } });
  const steps = fc.array(fc.tuple(fc.nat(99), fc.constantFrom(0, 0, 0, 0, -5, -200, 40)), {
    minLength: 2000,
    maxLength: 2000,
  });
  for (const sample of fc.sample(steps, { seed: SEED, numRuns: 3 })) {
    const events = sample.map(([key, skew], position) => ({ key, time: position + skew }));
    const open = new Map();
    const reports = [];
    events.forEach(({ key, time }, at) => {
      for (const [each, index] of open) {
        if (time - events[index].time > 300 && open.delete(each)) reports.push(["timeout", index, at]);
      }
      if (!open.delete(key)) open.set(key, at);
    });
    for (const index of open.values()) reports.push(["pattern", index, events.length]);
    expect(reports.length).toBeGreaterThan(100);
    expect(checks.map((check) => check(events))).toEqual([reports, reports]);
  }
});
