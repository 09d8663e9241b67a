import { describe, expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { asyncProgram, program, same } from "../support/same.js";

const INPUTS = "[[], [1], [1, 3, 0, 0, 1, 7], [5, 8], [0, 0, 1], [2, 2, 2]]";

const THREADS = [
  "takeWhile((x, i) => log(i, x % 2)), nonEmpty, takeWhile((x) => x === 0), repeat",
  "takeWhile((x) => x === 1), repeat",
  "take(0), repeat",
  "take(log(2)), (p) => log(p.length) === 2, repeat",
  "take(2), (p) => (kept.push(p), true), (p) => kept.at(-1) === p, repeat",
  "take(1), (p) => p.pop() > 0, isEmpty, more",
  "isEmpty, (p) => log(p, true), end",
  "more, take(1), end",
  "take(Infinity), every((x, i) => log(i, x < 8))",
  "take(1), (p) => p.length",
  "take(1), async (p) => true",
  "take(1), (p) => fail('guard')",
  "takeWhile((x) => x !== 0 || fail('test'))",
  "take((rest) => streamPipe(rest, take(2), map((x) => -x))), (p) => log(p, true), repeat",
  "take(log((rest) => [0, 0, 0])), nonEmpty, repeat",
  "take(2), isShort, isPlain, repeat",
  "takeWhile(log((x) => x % 2)), log((p) => p.length < 2), take(1), repeat",
  "takeWhile((x) => x < 8), (p) => log(p[1], `${p.length}`) > 0, ([, , c]) => log(c) !== 1, take(1), repeat",
  "take(3), ([a, b = 9], ...none) => log(a, b, none.length) < 1, repeat",
  "take(2), ([a, b = 9]) => log(a, b) > 0, more, (p) => log(p.at(-1), p[5], [...p]).length > 0, repeat",
  "takeWhile((x) => x < 6), (p) => log(streamSum(p), p[p.length - 1], p.join()) !== '5', isSorted, repeat",
];

const PRELUDE = `const kept = []; const isShort = (p) => p.length < 3; function isPlain(p) { return log(p, true); }
  function isSorted(p) { for (let i = 1; i < p.length; i++) if (p[i - 1] > p[i]) return false; return true; }`;

describe.each([
  ["an array", "input"],
  ["a typed array", "Int8Array.from(input)"],
  ["an iterator", 'traced("xs", input)'],
  ["an iterator that fails", 'traced("xs", input, 2)'],
  ["a pipeline", 'streamPipe(traced("xs", input), flatMap((x) => [x]), takeWhile((x) => x !== 7))'],
])("over %s", (_name, source) => {
  const loop = (each) => `${PRELUDE} for (const input of ${INPUTS}) { ${THREADS.map(each).join("\n")} } log(kept);`;

  test("a thread does as the interpreter does", async () => {
    await same(program(loop((clauses) => `attempt(() => streamThread(${source}, ${clauses}));`)));
  });

  test("so does an async one", async () => {
    await same(asyncProgram(loop((clauses) => `await attempt(() => streamThread(${source}, ${clauses}));`)));
  });
});

test("a thread that is returned needs no variable for its answer", async () => {
  const { code } = await same(
    program(`const f = (xs) => streamThread(xs, one(1), repeat), g = (xs) => streamThread(xs, take(1), end);
      for (const h of [f, g]) for (const xs of [[], [1], [1, 2]]) attempt(() => h(traced("xs", xs, "close")));`),
  );
  expect(code).not.toMatch(/\bok\b/);
});

test("a lambda evaluates its clauses once, and each call starts afresh", async () => {
  const text = `const check = lambdaStreamThread(take(log(2)), log((p) => p.length === 2), repeat);
    const tagged = lambdaStreamThread\`#:take \${1} \${(p) => p[0] < 2 || tagged([1])} #:end\`;
    for (const input of ${INPUTS}) log(AWAIT check(input), AWAIT tagged(traced("xs", input)));`;
  await same(program(text.replaceAll("AWAIT", "")));
  await same(asyncProgram(text.replaceAll("AWAIT", "await")));
});

test("#:take accepts a take, a count or a function, known or not", async () => {
  await same(
    program(`for (const taker of [2, 1.5, take(1), takeWhile((x) => x < 2), (rest) => [9], -1, "no"]) {
      attempt(() => streamThread\`\${[1, 2, 3]} #:take \${taker} \${(p) => log(p, true)} #:take \${1} #:more #:repeat\`);
    }`),
  );
});

describe("a clause in a variable", () => {
  test("may prove to be a guard, a take, a keyword or nothing of the kind", async () => {
    await same(
      program(`for (const clause of [nonEmpty, (p) => p[0] > 1, take(1), takeWhile(Boolean), repeat, end, more, 7, undefined]) {
        attempt(() => streamThread(traced("xs", [1, 2, 3]), take(1), clause));
        attempt(() => streamThread\`\${[1, 2]} #:take \${1} \${clause} #:end\`);
        attempt(() => lambdaStreamThread(take(1), clause, nonEmpty)([1, 2]));
      }`),
    );
  });

  test("gets the plain loop if it is a named guard, and no array if that reads only the length", async () => {
    const { code } = await same(
      program(`const isPair = (p) => p.length === 2; function isOdd(x) { return x % 2 === 1; }
        const f = (xs) => streamThread(xs, takeWhile(isOdd), isPair, end); log(f([1, 3]), f([1]));`),
    );
    expect(code).not.toMatch(/prefix|stream_macros_1|isGuard/);
  });

  test("fuses if it is a constant", async () => {
    const { code } = await same(
      program(`const head = take(1), again = repeat, odds = takeWhile((x) => x % 2), small = every((x) => x < 5);
        const f = (xs) => streamThread(xs, head, nonEmpty, odds, small, again); log(f([1, 3, 2]), f([2, 7]));`),
    );
    expect(code).not.toMatch(/streamThread|isGuard/);
  });

  test("fails at run time, and not the build, if it is misplaced", () =>
    same(program("const again = repeat; attempt(() => streamThread([1], take(1), again, nonEmpty));")));

  test("may prove to be the only take, or a pattern", () =>
    same(program(`const f = (clause) => streamThread([1, 2], clause, repeat);
      log(f(take(1)), f(one(1)), f(many({})));`)));
});

describe("a prefix that is only read", () => {
  test("makes no array", async () => {
    const { code, sites } = await same(
      program(`const f = (xs) =>
          streamThread(xs, take(2), ([a, b]) => a < b, many(0), (p) => streamSum(p) === 0, repeat);
        log(f([1, 2, 0, 0, 3, 4]), f(new Set([1, 2, 0, 4, 3])));`),
    );
    expect(code).not.toMatch(/slice|between|remainder|push/);
    expect(sites.flatMap(({ notes }) => notes ?? [])).toEqual([]);
  });

  test.each([
    "take(3), (p) => (xs.fill(7), log(p[0], p[2], streamSum(p)) > 99)",
    "take(20), (p) => (xs.length = 1) > 0, (p) => log(p.join()) === ''",
    "take(2), (p) => (xs[0] = 7) < p.length",
    "takeWhile((x, i) => (xs[0] = 7, i < 2)), (p) => log(p[0]) > 99",
    "takeWhile((x, i) => (xs[0] = 7, i < 2)), end",
    "many((x) => x < 3), every((x) => (xs.reverse(), log(x) < 2))",
    "take(function* (rest) { for (const x of rest) { yield -x; xs.pop(); } }), isEmpty",
  ])("is what it was, whatever happens to the source: %s", (clauses) =>
    same(program(`for (const f of [(xs) => streamThread(xs, ${clauses}), (xs) => explainStreamThread(xs, ${clauses})])
      attempt(() => f([1, 2, 3, 4]));`), { builds: [{ esm: false }] }),
  );
});

describe("a take function", () => {
  const FUNCTIONS = `function* frame(rest) {
      let left;
      for (const byte of rest) {
        yield byte;
        left = left === undefined ? byte : left - 1;
        if (left === 0) return log("done");
      }
    }
    function upTo(stop, xs) {
      const taken = [];
      for (const x of xs) { taken.push(x); if (x === stop) break; }
      return taken;
    }
    function* twice(rest, by = log(2)) {
      outer: for (const x of rest) for (const y of rest) { if (y === 0) break outer; yield x * by; }
    }
    const counted = (rest) => { const [n] = rest; return streamPipe(rest, take(n + 1)); };
    const byFrames = take(frame);
    let kept;`;
  const check = (clause) =>
    same(
      program(`${FUNCTIONS} for (const input of ${INPUTS}) for (const xs of [input, traced("xs", input, 4)]) {
        attempt(() => streamThread(xs, ${clause}, (p) => log(p[0], p.length) < 5, repeat));
        attempt(() => explainStreamThread(xs, ${clause}, (p) => log(p, true), end));
      }`),
      { builds: [{ esm: false }] },
    );

  test.each([
    "take(frame)",
    "byFrames",
    "take(twice)",
    "take(counted)",
    "take((rest) => upTo(log(0), rest))",
    "take((rest) => rest)",
    "take(function* (rest) { yield; yield* streamPipe(rest, take(1), map((x) => log(x))); yield* [1]; })",
    "take((rest) => { if (streamMember(rest, 0)) return [0]; return streamPipe(rest, takeWhile((x) => x < 6)); })",
    "take(() => 7)",
    "take((rest) => { const r = []; " +
      "for (const x of rest) { if (r.length > 2) return r; r.push(r.length + x); r.push(log(x)); } return r; })",
    "take((rest) => { const r = []; for (const x of rest) if (r.push(x) > r[0]) break; return r; })",
  ])("is inlined in %s", async (clause) => expect((await check(clause)).code).not.toMatch(/rest\d*\.take\(/));

  test.each([
    ["take((rest) => (attempt(() => kept && [...kept]), (kept = rest), [0]))", /keeps the rest/],
    ["take(function* (rest) { try { yield* rest; yield 1; } finally { log('closed'); } })", /in a try/],
    ["take(function* again(rest) { log(yield 1); })", /statement of its own/],
  ])("is called, with a note, in %s", async (clause, note) =>
    expect((await check(clause)).sites.at(-1).notes.join()).toMatch(note),
  );
});

test.each([
  "async (xs) => { while (explainStreamThread(await xs, take(1)).ok); };",
  "(xs) => explainStreamThread(eval(xs), take(1));",
  "(xs, clauses) => explainStreamThread(xs, ...clauses);",
])("strict lets the explanation in %s stay a call", (text) => {
  expect(compile(program(text), { strict: true })).toMatchObject({ diagnostics: [], sites: [{ isExcused: true }] });
});

describe("the hole", () => {
  const PARTS = `const x = 2, leading = (n, rest) => streamPipe(rest, take(log(n))), shorter = (p, n) => p.length < n;
    const limits = { most: 3, allow(p) { return p.length < this.most; } };`;
  const withArrows = (text) => text.replace(/([\w.]+\([^()]*?)\b_\b([^()]*\))/g, "(hole) => $1hole$2");

  test.each([
    "streamThread([1, 2, 3], take(leading(x, _)), shorter(_, x + 1), limits.allow(_), repeat)",
    "streamThread`${[1, 2, 3]} #:take ${leading(x, _)} ${shorter(_ as any, x)} #:repeat`",
    "lambdaStreamThread(take(2), shorter(_, x))([1, 2])",
    "explainStreamThread([1, 2, 3], take(3), shorter(_, x))",
    "[take(leading(1, _))].map((clause) => streamThread([1], take(1), clause))",
  ])("stands for an arrow in %s", async (text) => {
    await same(program(`${PARTS} log(${text});`), { oracle: program(`${PARTS} log(${withArrows(text)});`) });
  });

  test("is filled even where the call stays", async () => {
    const text = "log(streamThread([1], ...[take(1)], shorter(_, x)));";
    await same(program(PARTS + text), { oracle: program(PARTS + withArrows(text)), left: [/spread/] });
  });
});
