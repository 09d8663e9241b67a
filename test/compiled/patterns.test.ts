import ts from "typescript";
import { describe, expect, test } from "vitest";
import { expand } from "../../transformer/expand.js";
import { compile } from "../support/compile.js";
import { asyncProgram, BOTH_HOSTS, program, same } from "../support/same.js";

const ONE_BUILD = [{ esm: false }];

const PRELUDE = `const isA = (x) => log("a?", x, x === "a"), anything = () => true;
  const round = sequence("a", many("b"), either("c", "d")), kept = [];`;

const THREADS = [
  "round, repeat",
  "round, (p) => log(p.length) < 4, repeat",
  "round, (p) => (kept.push(p), p.pop() === 'c'), end",
  "sequence(isA, many((x) => log(x) === 'b')), repeat",
  "either(sequence(isA, 'b', 'c'), isA), optional('b'), nonEmpty, repeat",
  "many(round), take(1), takeWhile(isA), more",
  "sequence(many(anything), isA, many(anything, 6, 6)), (p) => log(p, true)",
  "one((x) => x !== 'd' || fail('test'), log('label')), repeat",
  "log(round), log(optional('a')), repeat",
];
const INPUTS = '["", "ac", "abbcad", "abbbdab", "aabc", "abaabbcdab", "d"].map((word) => [...word])';

describe.each([
  ["sync", program, ""],
  ["async", asyncProgram, "await"],
])("%s", (_entry, programOf, wait) => {
  const each = (write, options) =>
    same(programOf(`${PRELUDE} for (const input of ${INPUTS}) { ${THREADS.map(write).join("\n")} } log(kept);`), {
      builds: ONE_BUILD,
      ...options,
    });

  describe.each(["streamThread", "explainStreamThread", "assertStreamThread"])("%s", (form) => {
    test.each(["input", 'traced("xs", input, 5)', 'streamPipe(traced("xs", input), flatMap((x) => [x]))'])(
      "does as the interpreter does over %s",
      (source) => each((clauses) => `${wait} attempt(() => ${form}(${source}, ${clauses}));`),
    );
  });

  test("so does a monitor", () =>
    each(
      (clauses) => `{ const m = monitor(${clauses});
        for (const x of input) ${wait} attempt(() => m.push(x)); ${wait} attempt(m.end); }`,
    ));

  test.each([
    "{}",
    "{ by: (x, i) => log(x, i) % 2 }",
    "{ by: (x, i) => [i % 2], within: 2, time: (x, i) => log(i) }",
    "log({ within: 1, time: (x, i) => new Date(i) })",
  ])("so does violations(%s)", (options) =>
    each(
      (clauses) => `${wait} attempt(() => streamPipe(input.length % 4 ? input : traced("xs", input),
        violations(${options}, ${clauses}), map((v, i) => log(i, v)), take(3), toArray()));`,
    ),
  );
});

describe("a pattern that is known at build time", () => {
  const isMachine = (code) => expect(code).not.toMatch(/matcherOf|streamThread\)\(/);

  test("is built from constants of the file, exported or not", async () => {
    const { code } = await same(
      program(`const BEGIN = { type: "begin" }, MOST = 2; const write = one({ type: "write", id: 1 }, "a write");
        export const whole = sequence(BEGIN, many(write, 0, MOST), { type: "commit" });
        export const check = (types) =>
          explainStreamThread(types.map((type) => type && { type, id: 1 }), whole, repeat);
        log(check(["begin", "write", "commit"]), check(["begin", null]));
        log(check(["begin", "write", "write", "write"]));`),
      { builds: BOTH_HOSTS },
    );
    isMachine(code);
  });

  test("may hold values that are not, which are read once", async () => {
    const { code } = await same(
      program(`let id = [1]; const f = (xs) => explainStreamThread(xs, many({ id }, 1), () => (id = 2, true), repeat);
        log(f([{ id: [1] }, { id: 2 }]), f([{ id: 2 }]));`),
    );
    isMachine(code);
  });

  test("does not see a later change to an object, or to a variable", () =>
    same(
      program(`const shape = { type: "a" }; let letter = "a"; const first = one(shape), second = one({ type: letter });
        shape.type = letter = "b";
        log(streamThread([{ type: "a" }], first), streamThread([{ type: "a" }], second));
        log(streamThread([shape], one(shape)));`),
    ));

  test("is not there before its declaration", () =>
    same(program(`const f = () => streamThread("a", late); attempt(f); const late = one("a"); attempt(f);`)));

  test("keeps its text as text", () =>
    same(program('log(explainStreamThread([1], either("*/`${", { "a-b": "\\n\\"" }, one(2, "</script>"))));'), {
      builds: BOTH_HOSTS,
    }));

  test("prints code of a bounded size, however many states it has", () => {
    const sizeOf = (count) =>
      compile(
        program(
          `export const f = (xs) =>
            streamThread(xs, sequence(many(either(1, 2)), 1, many(either(1, 2), ${count}, ${count})));`,
        ),
      ).code.length;
    expect(Math.max(...[2, 3, 4, 8, 12, 20, 2000].map(sizeOf))).toBeLessThan(25_000);
  });
});

describe("a pattern from another file", () => {
  const rules = program(`const MOST = 2, BEGIN = { type: "begin" }; let calls = 0;
    export const isEnd = (e) => e.type === "end";
    const isCounted = (e) => log(++calls, e.type === "write");
    const write = one(isCounted, "a write");
    export const whole = sequence(BEGIN, many(either(write, isCounted, (e) => e.type === "read"), 0, MOST), isEnd);
    export const shape = { type: "begin" }, changed = one(shape); shape.type = "end";
    export let swapped = one(1); export const swap = () => (swapped = whole);`);
  const check = (clauses) =>
    same(
      {
        "rules.ts": rules,
        "main.ts": `import { whole, isEnd, changed, swapped, swap } from "./rules"; import * as all from "./rules";
          ${program(`swap(); const twice = many(whole, 2, 2);
            for (const log1 of ["begin write end end", "begin read write write", "begin end begin", "end"])
              log(explainStreamThread(log1.split(" ").map((type) => ({ type })), ${clauses}));`)}`,
      },
      { builds: BOTH_HOSTS, strict: true },
    );

  test.each([
    "whole, repeat",
    "all.whole, end",
    "twice",
    'either(sequence(whole, isEnd), one(isEnd, "the end")), repeat',
  ])("becomes a state machine in %s", async (clauses) =>
    expect((await check(clauses)).code).toMatch(/^(?![^]*matcherOf)[^]*=== "read"/),
  );

  test.each(["changed, repeat", "swapped"])("is read at run time in %s", async (clauses) =>
    expect((await check(clauses)).code).toMatch(/matcherOf/),
  );
});

test("a tool can draw each thread and pattern", () => {
  const text = program(
    'const p = sequence("a", many(either("b", "c")), "d"); streamThread(xs, p, isGood, optional("e"), repeat);',
  );
  let diagrams;
  ts.transform(ts.createSourceFile("main.ts", text, ts.ScriptTarget.Latest, true), [
    (context) => (file) =>
      ({ diagrams } = expand({ ts, context, file, output: "source", strict: false, isDryRun: true, draws: true })).file,
  ]);
  const drawn = (start) => {
    const { states, edges } = diagrams.find((diagram) => diagram.start === text.indexOf(start));
    return [
      states.map(({ accepts }) => +accepts).join(""),
      ...edges.map(({ from, label, to }) => `${from} ${label} ${to}`),
    ];
  };
  const pattern = ['0 "a" 1', '1 "b" or "c" 1', '1 "d" 2'];
  expect(drawn("sequence(")).toEqual(["001", ...pattern]);
  expect(drawn("streamThread(")).toEqual(["10000", ...pattern, "2 isGood 3", '3 "e" 4', "3 otherwise 4", "4 repeat 0"]);
});

test("a pattern made at run time is a clause of a compiled loop", async () => {
  const { code, sites } = await same(
    program(`const check = (xs, words) => streamThread(xs, sequence(...words), (p) => p.length < 3, repeat);
      log(check("abab", ["a", "b"]), check("aba", ["a", "b"]), check("abc", ["a", "b", "c"]));`),
  );
  expect(code).toMatch(/matcher\.next/);
  expect(sites[0].notes).toEqual([expect.stringMatching(/only at run time/)]);
});
