// A macro in each place where an expression can stand, beside code whose effects show if it is moved.
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { expand } from "../../transformer/expand.js";
import { compile } from "../support/compile.js";
import { asyncProgram, program, same } from "../support/same.js";

const MACROS = {
  pipeline: 'streamPipe(traced("xs", [1, 2]), map((x) => (state += x)), sum())',
  thread: 'streamThread(traced("xs", [1, 2]), takeWhile((x) => (state += x)), nonEmpty)',
  "user's macro": "bump(log(1))",
};

const PRELUDE = `
  let state = 0;
  const bump = defineMacro((n) => { if (n < 0) return 0; state += n; return log("bumped", state); });
  const box = { get value() { return log("get", state); }, set value(v) { log("set", v); }, method(...args) { return log(this === box, args); } };
  const text = { toString: () => log("toString " + state) };
`;

const EXPRESSIONS = [
  "log(0) ? $ : log(2)",
  "log(1) ? $ : $",
  "$ ? log(1) : log(2)",
  "[log(0) && $, log(1) && $, log(0) || $, log(1) || $, log(null) ?? $, log(0) ?? $]",
  "(log(1), $, log(2))",
  "[null?.[$], box?.[$], null?.method($), box.missing?.($), box?.method($), $?.toString()]",
  "[state, $, state, ...traced('spread', [1]), $, , state]",
  "({ state, a: $, ...box, [log('key')]: $, f: () => 1, b: $ })",
  "({ f: () => 1, c: class {}, b: $ })",
  "`${state} ${text} ${$} ${state}`",
  "String.raw`${state} ${$}`",
  "state + $ * state",
  "[-$, !$, typeof $, void $, (+$) ** 2, $ in box, delete box[$], delete $]",
  "(state += $)",
  "(box.value += $)",
  "(log(box)[log('value')] *= $)",
  "(log(box)[log('value')] = $)",
  "[(box.value ||= $), (box.value &&= $)]",
  "([box.a = $, box.b = $] = [1])",
  "box.method(state, $, state)",
  "log(box).method($)",
  "(box.method as any)($)",
  "log(box.method)?.call(box, $)",
  "Math.max(state, $, state)",
  "new Array(state, $)",
  "((a = $, b = state) => [a, b])()",
  "new (class { a = state; b = $; static c = $; [$] = 1; })()",
  "($ as number)! satisfies unknown",
];

const STATEMENTS = [
  "if (log(0)) $; else log(state);",
  "if (log(1)) if ($) log(1); else log(2);",
  "if (log(0)) log(1); else if ($) log(2);",
  "for (let i = log(0), j = $; i < 2 && $; i++, $) log(i, j);",
  "while (state < 9 && $) log(state);",
  "do $; while (state < 9 && $);",
  "for (const k in { [$]: 1 }) log(k);",
  "outer: for (const v of [$, 2]) for (;;) { log(v, $); continue outer; }",
  "block: { log($); break block; }",
  "switch ($) { case log(0): case $: log($); default: const c = $; log(c); }",
  "const a = state, b = $, c = state, { d = $ } = {}; log(a, b, c, d);",
  "var v = $; let l = $; l++; log(v, l);",
  "try { throw $; } catch (e) { log(e, $); } finally { log($); }",
  "for (let i = 0; i < 2; i++) log(box).method(state, $, ...[state]);",
  "class A { constructor(x) { log(x); } } class B extends A { y = state; constructor(public z) { super($); } } log(new B(1));",
  "class C { static { log($); } get g() { return $; } } log(new C().g);",
  "function* g() { log([yield state, $, yield $]); } log([...g()]);",
  "enum E { A = +$, B = A + 1 } log(E);",
];

describe.each(Object.entries(MACROS))("a %s", (_name, macro) => {
  const filled = (text) => text.replace(/\$(?!\{)/g, () => macro);

  test.each(EXPRESSIONS)("in %s", async (expression) => {
    await same(
      program(
        `${PRELUDE} attempt(() => ${filled(expression)}); attempt(function () { const r = ${filled(expression)}; return [r, state]; });`,
      ),
    );
  });

  test.each(STATEMENTS)("in %s", async (statement) => {
    await same(program(`${PRELUDE} ${filled(statement)} attempt(() => { ${filled(statement)} });`));
  });

  test("in a namespace, and exported", async () => {
    await same({
      "lib.ts": program(
        filled(
          `${PRELUDE} export const a = $, b = state; export default $; export namespace N { export const c = $; export let d = c + $; }`,
        ),
      ),
      "main.ts": 'import * as lib from "./lib.js"; log(lib.a, lib.b, lib.default, lib.N);',
    });
  });
});

describe("await and yield", () => {
  test("stay in their function when they stand in a source or an argument", async () => {
    await same(
      program(`export default async function () {
        const out = [];
        log(streamPipe(await log([1, 2, 3]), take(await log(2)), sum()));
        out.push(log(1) && streamSum(await [4], await 1));
        function* g() { return log(0) ? 0 : streamPipe(yield 1, drop(yield 2), toArray()); }
        const it = g();
        log(out, it.next(), it.next([1, 2, 3]), it.next(1));
      }`),
    );
  });

  test("leave a call where only a function could hold the loop", async () => {
    const source = program(
      "export default async function () { let n = 0; while (streamSum(await [n++]) < 2) log(n); }",
    );
    await same(source, { left: [/await or yield/] });
  });
});

test("a local that nothing else writes is not copied, and a statement needs no function", async () => {
  const { code } = await same(
    program(
      "function f(rows) { let all = 0; for (const row of rows) all += streamSum(row); return all; } log(f([[1], [2, 3]]));",
    ),
  );
  expect(code).toMatch(/all \+= total;/);
  expect(code).not.toMatch(/=>/);
});

test("a comment that moves with an operand does not end a return or a yield", async () => {
  await same(
    program(`const id = defineMacro((x) =>
        // first
        x + 1);
      function f() { return id(1); }
      log(f(), Array.from(streamPipe([1], map((x) =>
        /* second
         */ x * 2)), String));`),
  );
});

test("each comment is kept, and printed once in each form of the loop", () => {
  const { code } = compile(
    program(`export function f(g, n) {
      // above
      g(streamPipe(
        range(0, n),
        // before a step
        filter((x) => x > 1),
        map((x) => {
          // in a callback
          const y = x * 2;
          return y; // after a return
        }), // after a step
        sum()));
      g = null;
    }`),
  );
  expect(code.match(/(?<=\/\/ ).*/g)).toEqual([
    "above",
    "before a step",
    "in a callback",
    "after a step",
    "after a return",
  ]);
});

test("a branch keeps the functions that its lazy or async pipeline needs", async () => {
  const uninlined = "map(function () { return arguments[0]; })";
  await same(
    program(`log([...(log(1) ? streamPipe([1], ${uninlined}) : [])], [...(log(1) && streamPipe([2], ${uninlined}))]);`),
  );
  await same(asyncProgram(`log(await (log(1) ? streamPipe([1], ${uninlined}, sum()) : 0));`));
});

test("a file too deep to analyse is left as it is, and says so", () => {
  const source = program(`export const n = streamSum([1]) + ${"1 + ".repeat(50_000)}1;`);
  const file = ts.createSourceFile("deep.ts", source, ts.ScriptTarget.Latest);
  const request = { ts, file, context: undefined, output: "esm", strict: false };
  expect(expand(request)).toMatchObject({
    diagnostics: [],
    sites: [{ leftBecause: expect.stringMatching(/too deeply/) }],
  });
});
