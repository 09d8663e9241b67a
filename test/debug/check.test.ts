import ts from "typescript";
import { describe, expect, test } from "vitest";
import { check, CheckError } from "../../runtime/debug/index.js";
import { compile } from "../support/compile.js";
import { run } from "../support/run.js";
import { debugProgram, same } from "../support/same.js";

const SETUP = `
  const o = { n: 1, none: null as any, m(x?: any) { return log("m", this === o, x); }, get g() { return log("get", 2); } };
  const xs = [1, 2];
  let k = 0;`;

/** What the failure of `check(condition)` gives for `part` of its error. */
async function failure(condition, part, before = "") {
  const body = `try { check(${condition}); } catch (error) { log(${part}); }`;
  const compiled = compile(debugProgram(`${SETUP} ${before}\nexport default async function () { ${body} }`));
  expect([compiled.diagnostics, compiled.sites.filter(({ leftBecause }) => leftBecause)]).toEqual([[], []]);
  return (await run(compiled.files)).at(-1);
}

describe("a condition runs as it would uncompiled", () => {
  test.each([
    "log(1) < log(2) && log(0) && log(3)",
    "log(0) || (o.none ?? log(0))",
    "log(1) ? log(0) : log(2)",
    "o.m(o.g) === (o.m)(1)",
    "o[log('m')](0) || (0, o.m)(0) || o.m!(0) || (o.m as any)(0)",
    "o.m`a${log(1)}` && !o.m``",
    "o.none?.a.b(log(1)).c",
    "o.none?.a!.b?.[log(1)]",
    "o?.m?.(0) || (o?.m)(0) || o.absent?.(log(1))",
    "(o.none?.a).b",
    "typeof missing === 'number'",
    "missing",
    "delete o.n && delete o?.none?.a && log(o.n)",
    "k++ + ++k + (k += log(2)) + (o.n *= 3) + o.n++ === log(k, o.n)",
    "([k, o.n = log(5)] = [7]) && ({ n: k } = o) && !log(k)",
    "(o.f = () => 1) && (k = function () {}) && !log([o.f.name, k.name])",
    "!log({ k, [log('a')]: () => 1, ...o, b: class {}, m() {}, __proto__: xs }, [...xs, , k])",
    "new (log(Map))([[1, 2]]).size === new Set(xs).size",
    "`${o.g}${k}` in o",
    "(await log(1)) === (await o.m(2))",
    "streamPipe(traced('a', xs), map((x) => log(x)), sum()) === streamSum(traced('b', [k]))",
    "streamThread(xs, take(log(1)), isEmpty)",
    "twice(log(1), () => log(2)) === firstValue(values(log(3), k))",
    "Colour.Red === Space.Shade.Dark",
    "new Child().run()",
    "/a/.test('a'), log('message')",
    "log(1), log('unused message')",
  ])("%s", (condition) =>
    same(
      debugProgram(`${SETUP}
        const twice = defineMacro((x: number, f: () => number) => x + x + f());
        const enum Colour { Red }
        namespace Space { export const enum Shade { Dark = 1 } }
        class Parent { p() { return log("parent", this instanceof Child); } }
        class Child extends Parent { #own = 1; run() { check(super.p() && #own in this && this.#own && arguments.length); } }
        export default async function () {
          try { check(${condition}); log("passed"); } catch (error) { log(error.name); }
        }`),
    ),
  );

  test("in a callback, a default, a loop's test and a generator", () =>
    same(
      debugProgram(`
        const name = (f: () => unknown) => { try { return f(); } catch (error) { return error.name; } };
        log(name(() => streamPipe([1, 2, 3], tap((steps) => check(log(steps) < 2)), count())));
        log(name(((x = check(log(0))) => x)));
        log(name(() => { for (let i = 0; check(log(i) < 2), true; i++); }));
        const asking = (function* () { check((yield 1) === (yield 2)); })();
        log(asking.next(), asking.next(1), name(() => asking.next(2)));`),
    ));
});

describe("the steps are the parts that ran", () => {
  const STEPS = "error.steps.map(({ source, value }) => `${source} = ${JSON.stringify(value)}`).join('; ')";
  test.each([
    ["false", "false = false"],
    ["k > 0 && xs.length", "k = 0; k > 0 = false; k > 0 && xs.length = false"],
    ["(xs[k] as number) === -1", "xs = [1,2]; k = 0; xs[k] = 1; (xs[k] as number) === -1 = false"],
    ["Math.max(k, 0)", "k = 0; Math.max(k, 0) = 0"],
    ["xs?.[5]?.a", "xs = [1,2]; xs?.[5] = undefined; xs?.[5]?.a = undefined"],
    ["xs.some((x) => x > 5)", "xs = [1,2]; xs.some((x) => x > 5) = false"],
    ["await k", "k = 0; await k = 0"],
    ["streamPipe(xs, drop(2), count())", "xs = [1,2]; streamPipe(xs, drop(2), count()) = 0"],
    ["streamThread(xs, take(1), equal(_, k))", "xs = [1,2]; streamThread(xs, take(1), equal(_, k)) = false"],
    ["isOdd(k + 2)", "k = 0; k + 2 = 2; isOdd(k + 2) = false"],
    ["k === '*/\"\\n${k}`'", "k = 0; k === '*/\"\\n${k}`' = false"],
  ])("%s", async (condition, steps) => {
    expect(await failure(condition, STEPS, "const isOdd = defineMacro((n: number) => n % 2 === 1);")).toBe(steps);
  });

  test("each run has its own", async () => {
    const before = "async function slow(n: number) { check((await n) < 0); }";
    const part = "await Promise.all([1, 2].map((n) => slow(n).catch(({ steps }) => steps.map((step) => step.value))))";
    expect(await failure("0", part, before)).toBe("[ [ 1, 1, false ], [ 2, 2, false ] ]");
  });

  test("in another file's macro, they have that file's text", async () => {
    const { files, code } = compile({
      "library.ts": debugProgram("export const positive = defineMacro((n: number) => { check(n  >  0); });"),
      "main.ts": `import { positive } from "./library.js";
        try { positive(-1); } catch ({ steps }) { log(steps); }`,
    });
    expect(code).toContain("Steps()");
    expect(await run(files)).toEqual(["[ { source: 'n', value: -1 }, { source: 'n  >  0', value: false } ]"]);
  });

  test("a JSX element is one part", () => {
    const source = { "main.tsx": debugProgram("check(<a b={c}>{d}</a>);") };
    const { code } = compile(source, { compilerOptions: { jsx: ts.JsxEmit.Preserve } });
    expect(code.match(/\.note\(/g)).toHaveLength(1);
  });
});

describe("the message", () => {
  test("has the condition, and a line for each part", async () => {
    expect(await failure("xs.length > k &&\r\n  xs.join() === 'é' + k, 'Bad list.'", "error.message")).toBe(
      [
        "Bad list.",
        "",
        "  xs.length > k && xs.join() === 'é' + k",
        "    xs                     →  [ 1, 2 ]",
        "    xs.length              →  2",
        "    k                      →  0",
        "    xs.length > k          →  true",
        "    xs.join()              →  '1,2'",
        "    'é' + k                →  'é0'",
        "    xs.join() === 'é' + k  →  false",
        "",
      ].join("\n"),
    );
  });

  test.each([
    "Array(1e6).fill('x'.repeat(1e4))",
    "Object.fromEntries(Array.from({ length: 1e4 }, (_x, i) => [i, i]))",
    "((ring: any) => (ring.next = ring))({})",
    "new Error('one\\ntwo')",
    "{ [Symbol.for('nodejs.util.inspect.custom')]() { throw 1; } }",
    "{ get a() { throw 1; } }",
  ])("is brief for %s", async (value) => {
    const message = await failure("!v", "error.message", `const v = ${value};`);
    expect(message).toMatch(/^Check failed\.\n\n {2}!v\n {4}v {2}→ {2}.{1,120}\n$/);
  });
});

test("uncompiled, it throws with no steps, from the caller's line", () => {
  expect(check(1)).toBeUndefined();
  expect(() => check(0)).toThrow(CheckError);
  expect(() => check("", "Empty.")).toThrow(
    expect.objectContaining({
      name: "CheckError",
      message: "Empty.",
      steps: [],
      stack: expect.stringMatching(/^CheckError: Empty\.\n +at .*check\.test\.ts/),
    }),
  );
});
