// What the editor finds after a run of edits must be what it would find in the last text alone.
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { Survey } from "../../transformer/hosts/editor/survey.js";
import { nodeSandbox } from "../../transformer/hosts/node-sandbox.js";

const IMPORT = `import { _, comptime, defineMacro, defineStruct, map, nonEmpty, repeat, streamPipe, streamThread, sum, take,
  toArray } from "stream-macros";`;
const PADDING = `/* ${"-".repeat(1000)} */`;

/** Each line of the program, in the forms that it can take. Most of them bear on another line. */
const LINES = [
  [
    IMPORT,
    IMPORT.replace("sum,", "count as sum,"),
    IMPORT.replace("sum,", "type sum,"),
    ...["take,", "_,", "defineMacro,", "streamPipe,"].map((name) => IMPORT.replace(name, "")),
    IMPORT.replace("stream-macros", "stream-macros/async"),
  ],
  ["const n = 2;", "const n = -1;", "let n = 2;", ""],
  ["const size = n;", "const size = 3;"],
  [
    "let step = map((x) => x);",
    "const step = map((x) => x);",
    "const step = 1;",
    "const step = defineMacro(() => sum());",
  ],
  ['const FIELDS = ["a", "b"];', 'const FIELDS = ["a", "a"];'],
  ["const table = [1, 2];"],
  ["function guard(p) { return p.length > size; }", "function guard(p) { return eval('p'); }", "const guard = repeat;"],
  [
    "const first = defineMacro((xs, k) => streamPipe(xs, take(k), toArray()));",
    "const first = defineMacro((xs, k) => streamPipe(xs, k, toArray()));",
    "const first = defineMacro((xs, k) => first(xs, k));",
    "const first = (xs, k) => xs.slice(k);",
  ],
  ["const outer = defineMacro((xs, k) => first(xs, k));", "const outer = defineMacro(async (xs) => xs);"],
  ['class P extends defineStruct("P", FIELDS) {}', 'class P extends defineStruct("P", ["c"]) {}'],
  ['class Q extends defineStruct("Q", ["c"], { parent: P }) {}', ""],
  [
    "export const a = (xs) => outer(xs, 1);",
    "export const a = (xs) => outer(xs, -1);",
    "export const a = outer([], sum());",
  ],
  ["export const b = (xs) => streamPipe(xs, step, take(size), sum());", "export const b = streamPipe([], sum);"],
  [
    "function upTo(k) { return take(k); }",
    "function upTo(k) { return k; }",
    "function upTo(k) { return streamPipe(k, step); }",
  ],
  ["export const d = (xs) => streamPipe(xs, upTo(2), sum());", "export const d = [...upTo([])];", "upTo = null;"],
  ["export const c = comptime(() => table[0] + size);", ""],
  ["", "n = 5;", "guard = null;", "table[0] = 5;", "FIELDS.push('c');", "console.log(table[0]);"],
  [`export function large(xs) { ${PADDING}`, `export function large(xs, size) { ${PADDING}`],
  [
    "const doubled = streamPipe(xs, map((x) => x * 2));",
    "const doubled = [];",
    "const doubled = streamPipe(xs, ...xs);",
  ],
  ["for (const x of doubled) console.log(x);", "console.log(doubled, doubled);", ""],
  ["const ok = streamThread(xs, take(1), guard, nonEmpty);", "const ok = streamThread(xs, take(1), guard(_, _));", ""],
  [`return streamPipe(xs, map((x) => { ${PADDING}`],
  ["return streamPipe(x, take(n), sum());", "return first(x, 2);", "return arguments;", "return streamPipe(x,"],
  ["}), sum()); }", "}), sum); }"],
];

const settings = { strict: false, sandbox: nodeSandbox, project: { resolve: () => undefined } };
const parse = (text) => ts.createSourceFile("main.ts", text, ts.ScriptTarget.Latest, true);
const edit = fc.nat(LINES.length - 1).chain((line) => fc.tuple(fc.constant(line), fc.constantFrom(...LINES[line])));

test("the findings after any edits are those of a fresh start", () => {
  const codes = new Set();
  const holds = (edits, strict) => {
    const lines = LINES.map(([form]) => form);
    const survey = new Survey();
    for (const [line, form] of [[0, IMPORT], ...edits]) {
      lines[line] = form;
      const file = parse(lines.join("\n"));
      const found = survey.update(file, { ...settings, strict });
      if (file.parseDiagnostics.length > 0) continue;
      expect(found).toEqual(new Survey().update(file, { ...settings, strict }));
      for (const { code } of found.diagnostics) codes.add(code);
    }
  };
  const numRuns = Number(process.env.RUNS ?? 25);
  fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 12 }), fc.boolean(), holds), { seed: 1, numRuns });
  expect(codes.size).toBeGreaterThan(3);
});

test("a part that an edit cannot affect is not expanded again", () => {
  const textOf = (n) => `${IMPORT}\nconst a = streamPipe([], sum);\nconst b = streamPipe([${n}], sum);`;
  const survey = new Survey();
  const [before, after] = [1, 2].map((n) => survey.update(parse(textOf(n)), settings).diagnostics);
  expect(after[0]).toBe(before[0]);
  expect(after[1]).not.toBe(before[1]);
  expect(after).toEqual(before);
});

test("nor is one that uses none of the names that an import has gained", () => {
  const survey = new Survey();
  const [before, after] = ["take", "count, take"].map((names) => {
    const text = `const a = streamPipe([], sum);\nconst b = streamPipe([], count);\n${IMPORT.replace("take", names)}`;
    return survey.update(parse(text), settings).diagnostics;
  });
  expect(after).toHaveLength(2);
  expect(after[0]).toBe(before[0]);
});
