import ts from "typescript";
import { expect, test } from "vitest";
import { nodeSandbox as sandbox } from "../../transformer/hosts/node-sandbox.js";
import { projectOf } from "../../transformer/hosts/program/project.js";
import { expandFile } from "../../transformer/hosts/text/expand-file.js";
import { compile, programOf } from "../support/compile.js";
import { BOTH_HOSTS, program, same } from "../support/same.js";

test.each([
  "[1, -0, NaN, -Infinity, 2n ** 70n, -1n, null, undefined, true, 1e21]",
  "['`${x}`', '\\\\\"\\n', '</script>\\u2028', '\\ud800', '$0']",
  "Object.fromEntries([['__proto__', 1], ['a-b', [2]], ['1', {}], ['Map', 3]])",
  "Object.assign(Object.create(null), { a: 1 })",
  "Object.assign([], { 2: 1, length: 5 })",
  "[Uint8Array.of(1, 2), Float64Array.of(0.1, -0), BigInt64Array.of(-1n)]",
  "new Map([[{ a: 1 }, new Set([1, [2]])]])",
  "[new Date(86400000), new Date(NaN), new RegExp('a/\\n', 'gi')]",
  "streamPipe(range(0, 5), map((n) => n * n), toArray())",
  "loop([10, 1], (recur, k, p) => (k ? recur(k - 1, p * k) : p))",
  "[new TextEncoder().encode('a %é€😀\\ud800'), new TextEncoder().encode()]",
  "streamThread([1, 2], take(1), nonEmpty)",
  "{ enum Kind { A, B = 5, C, D = B * 2, E = 'e' } return Kind; }",
  "{ class Box { constructor(readonly n: number) {} } return new Box(2).n; }",
])("comptime(() => %s) is written out", async (result) => {
  const { code } = await same(program(`log(comptime(() => ${result}));`), { builds: BOTH_HOSTS });
  expect(code).not.toMatch(/=>|comptime/);
});

test("each evaluation is fresh, and what was frozen stays so", () =>
  same(
    program(`const make = () => comptime(() => ({ list: [1], fixed: Object.freeze([2]) }));
    make().list.push(2); log(make(), make() === make(), Object.isFrozen(make().fixed));`),
  ));

test("it uses constants, functions, classes and enums, of other files too", async () => {
  const { code } = await same({
    "main.ts": program(`import { scale, Unit } from "./barrel"; import * as maths from "./maths";
      const SIZES = [1, 2]; function twice(n: number): number { return n * 2; }
      class Pair { constructor(public a: number) {} get both() { return [this.a, this.a]; } }
      log(comptime(() => [SIZES.map(twice).map(scale), maths.FACTOR, Unit.Metre, new Pair(1).both]), SIZES.length);`),
    "barrel.ts": `export * from "./maths";`,
    "maths.ts":
      "export const FACTOR = 5 + 5; export const scale = (n: number) => n * FACTOR; export enum Unit { Inch, Metre }",
  });
  expect(code).toContain("[[20, 40], 10, 1, [1, 1]]");
});

test("it uses a macro's parameters that were given constants", async () => {
  const { code } = await same(
    program(`const squares = defineMacro((n, base) => comptime(() => Array.from({ length: n }, (_x, i) => base.of + i * i)));
    const three = defineMacro((base) => squares(3, base));
    log(squares(2, { of: 10 }), three({ of: 1 }));`),
  );
  expect(code).toMatch(/\[10, 11\][^]*\[1, 2, 5\]/);
});

test.each([
  ["", "Date.now() > 0", /clock/],
  ["", "new Date().getTime() > 0", /clock/],
  ["", "Math.random() < 1", /random/],
  ["", "{ try { return Math.random() < 1; } catch { return false; } }", /random/],
  ["", "(1000).toLocaleString()", /locale/],
  ["", "new Date(0).getHours()", /time zone/],
  ["", "typeof process", /process/],
  ["", "typeof globalThis.process", /globalThis/],
  ["", "log(1)", /log/],
  ["let n = 1; n++;", "n", /variable/],
  ["let calls = 0; const count2 = () => ++calls;", "count2()", /assigns calls/],
  ["const list = [1]; list.push(2);", "list.length", /could change/],
  ["const list = [1]; atEnd(() => list);", "list.push(2)", /change/],
  ["const list = [1];", "list", /belongs to a constant/],
  ["const next = (() => { let n = 0; return () => ++n; })(); next();", "next()", /state/],
  ["", "() => 1", /a function/],
  ["", "{ const a = []; return [a, a]; }", /two places/],
  ["", "new (class Point {})()", /instance of a class/],
  [
    "",
    "{ Array.prototype.spoiled = 1; return delete Array.prototype.spoiled && Object.assign(Math, { abs: Math.abs }) && Symbol.iterator; }",
    /symbol/,
  ],
])("%s comptime(() => %s) stays a call", (before, result, reason) =>
  same(program(`${before} log(comptime(() => ${result}));`), { left: [reason] }),
);

test("a change to a built-in reaches neither the compiler nor a later run", () => {
  const { sites, code } = compile(
    program("log(comptime(() => (Array.prototype.spoiled = 1)), comptime(() => typeof [].spoiled));"),
  );
  expect(sites.map(({ leftBecause }) => leftBecause)).toEqual([expect.stringMatching(/changes a built-in/), undefined]);
  expect(code).toContain('"undefined"');
  expect([]).not.toHaveProperty("spoiled");
});

test("a constant that is read too early still throws", () =>
  same(program("const read = () => comptime(() => LATE + 1); attempt(read); const LATE = 1; attempt(read);")));

test.each([
  [91302, "comptime(() => { throw new RangeError('too big'); })", /threw at build time: RangeError: too big/],
  [91302, "comptime(function again() { return again() + 1; })", /call stack/],
  [91304, "comptime(() => new Uint8Array(5_000_000))", /1,000,000/],
  [91304, "comptime(() => 'x'.repeat(2_000_000))", /1,000,000/],
  [91304, "comptime(() => { const all = []; all.length = 1e7; for (;;) all.push(1); })", /1,000,000/],
  [91308, "comptime(1)", /a function/],
])("%i: %s", (code, text, message) => {
  expect(compile(program(`log(${text});`)).diagnostics).toMatchObject([
    { code, message: expect.stringMatching(message) },
  ]);
});

test("each file that a run read is a dependency of the output", () => {
  const files = programOf({
    "main.ts": program('import { f } from "./near"; log(comptime(() => f()));'),
    "near.ts": 'import { N } from "./far"; export const f = () => N;',
    "far.ts": "export const N = 1;",
  });
  const file = ts.createSourceFile("/main.ts", files.getSourceFile("/main.ts").text, ts.ScriptTarget.Latest, true);
  const { dependencies } = expandFile(file, { strict: true, sandbox, project: projectOf(ts, files, "any") });
  expect(dependencies).toEqual(expect.arrayContaining(["/near.ts", "/far.ts"]));
});
