// A macro is known by its binding, and the file's imports and exports survive its expansion.
import ts from "typescript";
import { expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { same } from "../support/same.js";

const commonJs = { builds: [{ esm: false }] };

test.each([
  ['import { streamSum as total } from "stream-macros"; log(total([1, 2]));'],
  [
    'import * as sm from "stream-macros"; log(sm.streamSum([1, 2]), sm["streamSum"]([3]), (sm.streamSum as any)<number>([4]));',
  ],
  ['import sm = require("stream-macros"); log(sm.streamSum([1, 2]));', commonJs],
  ['const { streamSum: total } = require("stream-macros"); log(total([1, 2]));', commonJs],
])("recognises %s", async (source, options) => {
  expect((await same(source, options)).code).not.toMatch(/streamSum\W+\[/);
});

test.each([
  'import { streamSum } from "./stream-macros.js"; streamSum([1]);',
  'import { streamSum } from "stream-macros-extra"; streamSum([1]);',
  'import { equal } from "stream-macros"; const streamSum = (x) => x; export default equal(streamSum([1]), 1);',
  'import type { streamSum } from "stream-macros"; export let f: typeof streamSum;',
])("passes over %s", (source) => {
  expect(compile(source).code).toBe(compile(source, { transform: false }).code);
});

const REEXPORTS = {
  "near.ts":
    'export { streamSum as total } from "stream-macros"; export * as sm from "stream-macros"; export * from "stream-macros"; export const count = () => () => "own";',
  "far.ts": 'import { total } from "./near.js"; export { total as far };',
  "main.ts": `import { total, sm, streamPipe, count } from "./near.js"; import { far } from "./far.js";
    log(total([1]), sm.streamSum([2]), streamPipe([3], sm.sum(), count()), far([4]));`,
};

test("follows re-exports, however far", async () => {
  expect(compile(REEXPORTS).sites).toHaveLength(4);
  await same(REEXPORTS);
});

test("a cycle of re-exports ends", async () => {
  await same({
    "a.ts": 'export * from "./b.js"; export { streamSum } from "stream-macros";',
    "b.ts": 'export * from "./a.js";',
    "main.ts": 'import { streamSum } from "./a.js"; log(streamSum([1]));',
  });
});

test("callbacks use imported and exported names, live", async () => {
  await same({
    "lib.ts":
      "export let step = 1; export function bump() { step++; return this; } export const enum Unit { Dozen = 12 }",
    "user.ts": `import { streamPipe, map, tap, toArray } from "stream-macros"; import { step, bump, Unit } from "./lib.js";
      export let seen = 0; let last = 0; export { last as latest };
      export const xs = [1, 2], result = streamPipe(xs, tap(bump), map((x) => ({ step, seen: seen++, last: (last = x), n: Unit.Dozen })), toArray());
      const x = 5; export { x };`,
    "main.ts": 'import * as user from "./user.js"; log(user.result, user.seen, user.latest, user.x);',
  });
});

test.each([[{}], [{ isolatedModules: true }], [{ verbatimModuleSyntax: true }]])(
  "one import may hold macros, types and values, under %o",
  (compilerOptions) => {
    const type = "verbatimModuleSyntax" in compilerOptions ? "type " : "";
    const source = `import { streamSum, ${type}Stage, equal } from "stream-macros"; export let s: Stage<1, 1>; export const same = equal(streamSum([1]), 1);`;
    expect(compile(source, { esm: true, compilerOptions }).code).toMatch(/^import \{ equal \} from "stream-macros";/m);
  },
);

test("an import that is no longer needed goes, and the comment above it stays", () => {
  const { code } = compile(
    '// Licence\nimport { streamSum } from "stream-macros";\nexport const f = (xs) => streamSum(xs);',
    { esm: true },
  );
  expect(code).toMatch(/^\/\/ Licence\nimport \* as sm from "stream-macros\/compiled\/v1";\nexport/);
});

test("JSX keeps its factory and its tags", async () => {
  const source = `import { streamPipe, map, toArray } from "stream-macros";
    const h = (tag, props, ...children) => [typeof tag === "string" ? tag : tag.name, props, children];
    const Item = () => {};
    log(<ul n={streamPipe([Item], map((h) => h), map((x) => <li x={x} />), map((Row) => <Row.at />), toArray())} />);`;
  await same({ "main.tsx": source }, { compilerOptions: { jsx: ts.JsxEmit.React, jsxFactory: "h" } });
});
