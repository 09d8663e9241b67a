// Each expander here agrees with its function. Where it must be shown that the expander's code ran, the function is
// the one that stays in the output, and the code is looked for beside it.
import { expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { run } from "../support/run.js";
import { BOTH_HOSTS, program, same } from "../support/same.js";

/** In these programs ‹…› is code`…`, and «…» is a splice. */
const quoted = (text) => text.replaceAll("‹", "code`").replaceAll("›", "`").replaceAll("«", "${").replaceAll("»", "}");
const source = (text) => program(quoted(text));
const agrees = (text, options) => same(source(text), { builds: BOTH_HOSTS, ...options });

/** What a program logs once compiled, for expanders that show what they saw. */
async function logged(text) {
  const { files, diagnostics, sites } = compile(source(text));
  expect([...diagnostics, ...sites.filter(({ leftBecause }) => leftBecause)]).toEqual([]);
  return run(files);
}

const POWER = `const power = defineMacro((x: number, n: number) => x ** n,
  ({ code, fail }, x, n) => n.value === 0 ? fail(n, "This is always 1.") : n.value === 1 ? x : n.value > 1 ? ‹«x» * power(«x», «n.value - 1»)› : undefined);`;

test("an argument spliced whole is evaluated once, and macros in the code are expanded", async () => {
  const { code } = await agrees(`${POWER} const THREE = 1 + 2; log(power(log(2) + 1, THREE), power(log(3), log(2)));`);
  expect(code).toMatch(/(x\d?) \* \(\1 \* \1\)/);
  expect(code).not.toMatch(/power\([^$]/);
});

test.each(
  Object.entries({
    "out of order, twice or not at all": `const m = defineMacro((a, b, c) => c - a - a, ({ code }, a, b, c) => ‹«c» - «a» - «a»›);
    let n = 1; log(m(n, log(n++), log(n)), m(log(1), "unused", 2));`,
    "in a branch or a closure": `const m = defineMacro((a, b) => () => a && b, ({ code }, a, b) => ‹() => «a» && «b»›);
    let n = 1; const f = m(log(0), log(n)), g = m(n, n); n = 0; log(f(), g());`,
    "with precedence": `const m = defineMacro((a, b) => -(a + b) * -2, ({ code }, a, b) => ‹-«‹«a» + «b»›» * «-2»›); log(m(1, (log(5), 2)));`,
    "as a list": `const m = defineMacro((...xs) => [0, ...xs, Math.max(...xs)], ({ code }, ...xs) => ‹[0, «xs», Math.max(«xs»)]›);
    log(m(), m(log(1)), m(log(1), log(3), 2));`,
    "in an object": `const m = defineMacro((a, b) => ({ a, "b-c": [b, 1] }), ({ code }, a, b) => ‹«{ a, "b-c": [b, 1] }»›); log(m(log(1), 2));`,
    "as a callee, with no this": `const m = defineMacro((f) => f(), ({ code }, f) => ‹«f»()›); const o = { f() { return this === o; } }; log(m(o.f));`,
    "with await": `const m = defineMacro((a) => a + a, ({ code }, a) => ‹«a» + «a»›); export default async () => log(m(await log(1)));`,
    "where nothing can be hoisted": `${POWER} let i = 0; while (power(log(i), 2) < 5) i++; class A { x = power(log(2), 3); } log(new A().x);`,
    "too early": `const early = () => power(2, 2); attempt(early); ${POWER} attempt(early);`,
  }),
)("arguments %s", (_name, text) => agrees(text));

test.each(
  Object.entries({
    "declared names are fresh": `const m = defineMacro((a) => [1].map((x) => x + a)[0], ({ code }, a) => ‹[1].map((x) => x + «a»)[0]›);
    const x = 10; log(m(x)); { let x = 5; x++; log(m(x * 2)); }`,
    "declared names do not capture a part": `const m = defineMacro((sum2) => sum2, ({ code }, e) => { const { a, b } = e.match("$a + $b");
      return ‹(() => { var x = «a»; function y() { return x; } class z {} return y() + «b»; })()›; });
    var x = 1; function y() { return 2; } class z { static n = 3; } log(m(x + (y() * x + z.n)));`,
    "free names are the definition's": `const base = 100; const helper = (n) => n + base;
    const m = defineMacro((a) => helper(a) + base + Math.abs(-1), ({ code }, a) => ‹helper(«a») + base + Math.abs(-1)›);
    { const base = 1, helper = () => 0, Math = { abs: () => 9 }; log(m(base), helper(), Math.abs()); }`,
    "an exported name": `export const base = [100]; export function helper(n) { return n; }
    const m = defineMacro((a) => 100 + a, ({ code }, a) => ‹helper(base[0]) + «a»›); ((base) => log(m(base)))(1);`,
    "a variable": `let calls = 0; const m = defineMacro((a) => a + ++calls, ({ code }, a) => ‹«a» + ++calls›);
    { let calls = 50; log(m(calls), m(calls)); } log(calls);`,
    "inner code sees what outer code declares": `const m = defineMacro((keys) => (row) => keys.map((key) => row[key]),
      ({ code }, keys) => ‹(row) => [«keys.value.map((key) => ‹row.«key»›)»]›); log(m(["a", "b c"])({ a: 1, "b c": 2 }));`,
    "unless the definition has that name": `const x = 100; const m = defineMacro(() => [1, { x }], ({ code }) => ‹((x) => [x, «‹{ x }›»])(1)›); log(m());`,
    "a literal's class": `const Map = 1; const m = defineMacro(() => [new Set([1]), 2], ({ code }) => ‹((Set) => [«new Set([1])», Set])(2)›); log(m(), Map);`,
    "a step that is declared later": `const m = defineMacro(() => [2], ({ code }) => ‹streamPipe([1], step, toArray())›);
    function early() { return m(); } const step = map((x) => x * 2); log([...streamPipe([5], toArray(), step)], early());`,
    "a macro defined in a callback": `log(streamPipe([1, 2], map((k) => { const m = defineMacro((a) => a * k, ({ code }, a) => ‹«a» * k›);
    { const k = 7; return m(k); } }), toArray()));`,
  }),
)("hygiene: %s", (_name, text) => agrees(text));

test("a name that cannot be renamed at the call leaves it", () =>
  agrees(
    `const helper = () => 1; const m = defineMacro(() => helper(), ({ code }) => ‹helper()›);
    (() => { function helper() { return 2; } log(m(), helper()); })();`,
    { left: [/helper, which means something else/] },
  ));

test("an import that only the code uses is kept", () =>
  same(
    {
      "main.ts": quoted(`import { defineMacro, streamSum } from "stream-macros"; import { twice } from "./other";
      const m = defineMacro((a) => a * 2, ({ code }, a) => ‹twice(streamSum([«a»]))›); log(m(4));`),
      "other.ts": "export const twice = (n) => n * 2;",
    },
    { builds: BOTH_HOSTS },
  ));

test.each([
  "`${log('run')}`",
  '"; log("run"); "',
  "\\",
  "*/ \n \u2028 $$part0() $0",
  "\ud800",
  "__proto__",
  "use strict",
])("the text %j stays text", (text) =>
  agrees(`const m = defineMacro((s) => [s, { [s]: 1 }, \`<\${s}>\`, {}[s] === undefined],
    ({ code }, { value }) => ‹[«value», { «value»: 1 }, \\\`<\\\${«value»}>\\\`, {}.«value» === undefined]›); log(m(${JSON.stringify(text)}));`),
);

test("an arrow that is called at once is inlined", async () => {
  const { code } = await agrees(`const m = defineMacro((ok, n) => { if (!ok) throw new Error("n > 1"); return n; },
      ({ code }, ok, n) => ‹((k) => { if (!«ok») throw new Error(«ok.source»); return k; })(«n»)›);
    export function f(n) { return m(n > 1, log(n)); } attempt(() => f(2)); attempt(() => f(0));`);
  expect(/function f[^]*?\n}/.exec(code)[0]).not.toContain("=>");
});

test("the function and the expander may be named", async () => {
  const { code } =
    await agrees(`function add(a, b) { return a + b; } const expander = ({ code }, a, b) => (b.value === 0 ? a : undefined);
    const m = defineMacro(add, expander); log(m(log(1), 0), m(log(1), 2));`);
  expect(code).not.toMatch(/\bm\(/);
});

test("its pipelines fuse with those around it", async () => {
  const { code } = await agrees(`
    const scaled = defineMacro((xs, ...ks) => streamPipe(xs, map((x) => ks.reduce((a, k) => a * k, x))),
      ({ code }, xs, ...ks) => ‹streamPipe(«xs», «ks.map((k) => ‹map((x) => x * «k»)›)»)›);
    const over = defineMacro((n) => filter((x) => x > n), ({ code }, n) => ‹filter((x) => x > «n»)›);
    export const f = () => streamPipe(scaled(range(0, 5), 2, log(3)), over(6), sum()); log(f());`);
  const compiled = code.slice(code.indexOf("const f ="));
  expect(compiled.match(/\b(for|while) \(/g)).toHaveLength(1);
  expect(compiled).not.toMatch(/function\*|scaled|over/);
});

test("loop, comptime, holes and ordinary macros expand in code", async () => {
  const { code } = await agrees(
    `const twice = defineMacro((x) => x * 2); const has = (n, xs) => xs.includes(n);
    const m = defineMacro((n, k) => [n * 2, k + 1, 0, true, typeof comptime, typeof loop, typeof streamThread, typeof take].slice(0, 4),
      ({ code }, n, k) => ‹[twice(«n»), comptime(() => «k» + 1), loop([«n»], (recur, i) => (i ? recur(i - 1) : i)), streamThread([1], take(1), has(1, _))]›);
    const FIVE = 5; export const f = (n) => m(n, FIVE); log(f(2));`.replace("const twice", "/* _ */ const twice"),
  );
  expect(code.slice(code.indexOf("const f ="))).not.toMatch(/twice|comptime|loop\)|streamThread/);
});

test.each([
  ["$a + $b", "(x) + y.z * 2", { a: "x", b: "y.z * 2" }],
  ["$a + $b", "1 + 2 + 3", { a: "1 + 2", b: "3" }],
  ["$a + $b", "(1 /* one */ + 2) as number", { a: "1", b: "2" }],
  ["$a + $b", "1 - 2", undefined],
  ["$a * $a", "f( x ) * (f(x))", { a: "f( x )" }],
  ["$a * $a", "f(x) * f(y)", undefined],
  ["$a === 'a' && 16", 'x === "a" && 0x10', { a: "x" }],
  ["$a === '1'", "x === 1", undefined],
  ["$f($first, ...$rest)", "g<number>(1, 2, ...z)", { f: "g", first: "1", rest: ["2", "...z"] }],
  ["[...$most, $last]", "[1]", { most: [], last: "1" }],
  ["[$a, ...$rest]", "[]", undefined],
  ["$object.$key", "a.b.c", { object: "a.b", key: "c" }],
  ["$object.length", "a?.length", undefined],
  ["[...$all]", "[1, , 2]", undefined],
  ["(...$all) => $body", "({ a }) => a", undefined],
  ["-$a", "+x", undefined],
  ["($x) => $body", "(n: number): number => n + 1", { x: "n", body: "n + 1" }],
  ["($x) => $body", "n => n", { x: "n", body: "n" }],
  ["($x) => $body", "async (n) => n", undefined],
  ["{ a: $a, ...$rest }", "{ a, b: 2 }", { a: "a", rest: ["b: 2"] }],
])("%s against %s", async (pattern, argument, expected) => {
  const events =
    await logged(`const m = defineMacro(() => 0, ({ code }, e) => ‹«JSON.stringify(e.match("($p) => $e") && e.match("(_p) => $e").e.match(${JSON.stringify(pattern)}),
    (key, value) => value?.source ?? value)»›); log(m((_p) => (${argument})));`);
  expect(events).toEqual([String(JSON.stringify(expected))]);
});

test("what is constant", async () => {
  const events =
    await logged(`const m = defineMacro(() => 0, ({ code }, ...all) => ‹«all.map((each) => (each.isConstant ? each.value : "no"))»›);
    const N = 2, TABLE = Object.freeze({ n: N }), f = () => 1, open = [1]; let v = 1; v++; open.push(2); enum E { A = 4 }
    log(...m(1, -N * 2, \`a\${N}\`, [N, { a: null }], undefined, TABLE.n, E.A, comptime(f), f(), v, open, f, Math.random(), Math.PI > 3));`);
  expect(events).toEqual(["1 -4 a2 [ 2, { a: null } ] undefined 2 4 1 no no no no no true"]);
});

const SWAP = `const m = defineMacro((sum2) => sum2, ({ code }, e) => { const p = e.match("$a + $b"); return p && ‹«p.a» + «p.b»›; });`;
const CALL = `const m = defineMacro((result) => result, ({ code }, e) => { const p = e.match("$f(...$args)"); return ‹«p.f»(«p.args»)›; });`;
const APPLY = `const m = defineMacro((f, v) => f(v), ({ code }, f, v) => { const p = f.match("($x) => $body"); return ‹((«p.x») => «p.body»)(«v»)›; });`;

test.each(
  Object.entries({
    "run once, where they are put": `${SWAP} log(m(log(1) + log(2)), m(log(1) * 2));`,
    "hold macros": `${SWAP} log(m(log(1) + streamSum(traced("s", [1, 2]))), m(m(1 + log(2)) + 3));`,
    "hold await, yield and this": `${SWAP} function* g() { return m((yield 1) + 2); } log([...g()]);
    class A { #n = 1; async f() { return m(this.#n + (await log(2))); } } export default async () => log(await new A().f());`,
    "keep a method's this": `${CALL} const o = { n: 1, f(...xs) { return [this.n, xs]; } }; log(m(o.f(log(1), ...[2, 3])), m(log(o)["f"]()));`,
    "are assigned": `const m = defineMacro((v) => v, ({ code }, e) => { const p = e.match("$a += $b"); return ‹«p.a» += «p.b»›; });
    let n = 1; const o = { n: 1 }; log(m(n += 2), m(log(o).n += streamSum([1, 2])), n, o);`,
    "declare the caller's names again": `${APPLY} const n = 10; log(m((n) => n * n, n + 1), m((k) => () => k++ + n, 1)());`,
    "are taken apart by another expansion": `const m = defineMacro((total) => total, ({ code }, e) => { const p = e.match("$a + $b");
    return p ? ‹m(«p.a») + «p.b»› : e; }); log(m(log(1) + log(2) + log(3) + 4));`,
    "keep a callback's element when they run later": `const m = defineMacro((v) => () => v, ({ code }, e) => { const p = e.match("$a + $b"); return ‹() => «p.a» + «p.b»›; });
    log(streamPipe(range(0, 3), map((x, i) => m(x + i)), toArray()).map((f) => f()));
    log(streamPipe([1, 2, 3, 4], chunk(2), map((w, i) => m(w[i] + w.length)), toArray()).map((f) => f()));`,
    "stay references": `const m = defineMacro((v) => v, ({ code }, e) => e.match("typeof $a") ? ‹typeof «e.match("typeof $a").a»› : ‹delete «e.match("delete $a").a»›);
    const o = { x: 1 }; log(m(typeof undeclared), m(delete o.x), o);`,
    "are properties": `const m = defineMacro((o) => ({ id: 0, ...o }), ({ code }, o) => ‹{ id: 0, «o.match("{ ...$all }").all» }›);
    const a = 1; log(m({ a, "b c": log(2), [log("k")]: 3, ...{ d: 4 } }));`,
  }),
)("parts %s", (_name, text) => agrees(text));

test("a part with await is not put in a function", () =>
  agrees(
    `const m = defineMacro((v) => v, ({ code }, e) => ‹[0].map(() => «e.match("$a + 1").a» + 1)[0]›);
    export default async () => log(m((await 1) + 1));`,
    { left: [/await inside a function/] },
  ));

test("a tag's expander gets its strings, cooked and raw", () =>
  agrees(`const tag = defineMacro((strings, ...xs) => [[...strings], strings.raw.join("|"), xs],
      ({ code }, strings, ...xs) => ‹[«[...strings.value]», «strings.value.raw.join("|")», [«xs»]]›);
    const itself = defineMacro((strings, x) => strings, (tools, strings, x) => (x.isConstant ? strings : undefined));
    const f = () => itself\`a\${1}\`, g = () => itself\`a\${log(1)}\`;
    log(tag\`a\\n\${log(1)}\\unicode\${2}\`, tag\`\`, f() === f(), g() === g(), f().raw, g());`));

test("an expander that reads the clock leaves the call", () =>
  agrees("const m = defineMacro(() => true, ({ code }) => ‹«Date.now() > 0»›); log(m());", { left: [/clock/] }));

test("an expander keeps nothing from one call to the next", () =>
  agrees("const seen = []; const m = defineMacro(() => 1, ({ code }) => ‹«seen.push(0)»›); log(m(), m());", {
    left: [/changes seen/, /changes seen/],
  }));

test("fail is an error at that argument, also through another macro", () => {
  const { diagnostics } = compile(
    source(`${POWER}\nconst via = defineMacro((n) => 1, ({ code }, n) => ‹power(2, «n»)›); power(2, 1 - 1); via(0);`),
  );
  expect(diagnostics).toMatchObject([
    { code: 91306, text: "1 - 1", message: "This is always 1. (From power (main.ts:2).)" },
    { code: 91306, text: "via(0)" },
  ]);
});

test.each([
  [91302, "{ throw new Error('no'); }", /threw at build time: Error: no/],
  [91302, "{ throw Object.create(null); }", /threw/],
  [91305, "'x * x'", /neither code nor undefined/],
  [91305, "null", /neither code nor undefined/],
  [91305, "code('x')", /it is a tag/],
  [91305, "‹1 +›", /not a valid expression/],
  [91305, "‹›", /not a valid expression/],
  [91305, "‹1); (2›", /not a valid expression/],
  [91305, "‹const a = 1›", /not a valid expression/],
  [91305, "‹1 = 2›", /not a valid expression/],
  [91305, "‹(a, a) => 1›", /not a valid expression/],
  [91305, "‹/(/›", /not a valid expression/],
  [91305, '‹"a «x» b"›', /inside a string/],
  [91305, "‹1 /* «x» */›", /inside a string/],
  [91305, "‹await «x»›", /wrote await/],
  [91305, "‹this.a›", /wrote this/],
  [91305, "‹x * x›", /can only be spliced in/],
  [91305, "‹«() => 1»›", /a function, which has no literal/],
  [91305, "‹1 + «[x, x]»›", /a list where one expression/],
  [91305, "‹«1» = 2›", /cannot be assigned/],
  [91305, "x.match('1 +')", /not an expression/],
  [91305, "x.match('($a) => $b').b", /outside the function that declares it/],
  [91304, "‹«'x'.repeat(2e6)»›", /limit of 1,000,000/],
  [91304, "{ let c = ‹1›; for (let i = 0; i < 60; i++) c = ‹«c» + «c»›; return c; }", /limit/],
  [91301, "‹m(«x»)›", /100 macros inside one another/],
  [91301, "‹m(«x») + m(«x»)›", /100 macros inside one another/],
  [91301, "{ const n = x.value ?? 40; return n ? ‹m(«n - 1») + m(«n - 1»)› : x; }", /5000 expansions/],
])("%i: an expander that gives %s", (code, result, fault) => {
  const { diagnostics } = compile(
    source(`const m = defineMacro((x) => x, ({ code }, x) => ${result});\nlog(m((n) => n + 1));`),
  );
  expect(diagnostics).toMatchObject([
    { code, text: expect.stringMatching(/^m\b/), message: expect.stringMatching(fault) },
  ]);
  expect(diagnostics[0].message).toContain("m (main.ts:2)");
});

test("an expander that never ends gives one error", () => {
  const { diagnostics } = compile(
    source("const m = defineMacro((x) => x, (tools, x) => { for (;;) x.source; }); m(1); m(2);"),
  );
  expect(diagnostics).toMatchObject([{ code: 91303, text: "m(1)", message: expect.stringContaining("m (main.ts:2)") }]);
});

test("a misuse in an expander's code is an error at the call", () => {
  const text = "const m = defineMacro((xs) => xs, ({ code }, xs) => ‹streamPipe(«xs», take(-1))›); m([1]);";
  expect(compile(source(text)).diagnostics).toMatchObject([{ code: 91201, text: "m([1])" }]);
});
