import { expect, test } from "vitest";
import { loop } from "../../runtime/index.js";
import { compile } from "../support/compile.js";
import { run } from "../support/run.js";
import { BOTH_HOSTS, program, same } from "../support/same.js";

const LOOPS = {
  "a conditional": "log(loop([5, 1], (recur, k, product) => (k === 0 ? product : recur(k - 1, product * k))));",
  "a swap": "log(loop([48, 18], (recur, a, b) => (b === 0 ? a : recur(b, a % b))));",
  "a rotation": "log(loop([1, 2, 3, 4], (recur, a, b, c, n) => (n ? recur(b, c, a, n - 1) : [a, b, c])));",
  "effects in order":
    "loop([log(1), log(2)], (recur, a, b) => (a < 3 ? recur(log(a + 1), log(b + a), log('extra')) : log(a, b)));",
  "statements and an inner loop": `log(loop([0], (recur, i) => {
    for (let k = 0; k < 3; k++) { if (k === i) return recur(i + 1); }
    switch (i) { case 3: return recur(10); default: break; }
    if (i === 10) return "ten";
  }));`,
  "closures that keep their round's state": `const kept = [];
    loop([0, "a"], (recur, i, text) => { kept.push(() => text + i); return i < 2 ? recur(i + 1, text + "b") : undefined; });
    log(kept.map((f) => f()));`,
  "a closure in the next state": "log(loop([3, () => 0], (recur, n, f) => (n ? recur(n - 1, () => f() + n) : f())));",
  "an assigned parameter": `const kept = [];
    log(loop([0], (recur, i) => { kept.push(() => i++); i += 2; return i < 5 ? recur(i) : i; }), kept.map((f) => f() + f()));`,
  "a test at its head": `const f = (n) => { const [count2, seen] = loop([n, []], (recur, k, seen) => { if (k === 0) return values(seen.length, () => seen);
    seen.push(() => k); return k % 2 ? recur(k - 1, seen) : recur(k / 2, seen); }); return [count2, seen().map((g) => g())]; }; log(f(5), f(0));`,
  "a spread": "log(loop([0, 1], (recur, a, b) => (a > 20 ? a : recur(...[b, a + b]))));",
  "a rest":
    "log(loop([0, 1, 2, 3], (recur, total, x, ...rest) => (x === undefined ? total : recur(total + x, ...rest))));",
  "a state that is no literal":
    "const state = [3, []]; log(loop(state, (recur, n, xs) => (n ? recur(n - 1, [...xs, n]) : xs)), state);",
  "patterns and defaults": "log(loop([{ n: 2 }], (recur, { n }, seen = [n]) => (n ? recur({ n: n - 1 }) : seen)));",
  "logical operators":
    "log(loop([0], (recur, i) => i > 3 || recur(i + 1)), loop([0], (recur, i) => [, , 7][i] ?? recur(i + 1)));",
  "an outer recur": `log(loop([0, 0], (outer, i, total) =>
    i === 3 ? total : loop([0, total], (inner, k, t) => (k > i ? outer(i + 1, t) : inner(k + 1, t + k)))));`,
  "try and catch": `log(loop([0], (recur, i) => { try { if (i < 2) throw new Error("x"); return i; } catch { return recur(i + 1); } }));`,
  "a finally that sees its round":
    "log(loop([0], (recur, i) => { try { return i < 2 ? recur(i + 1) : i; } finally { log(i); } }));",
  "a pipeline in the body":
    "log(loop([[1, 2, 3]], (recur, xs) => (xs.length < 2 ? xs : recur(streamPipe(xs, drop(1), map((x) => x * 2), toArray())))));",
  "a loop in a pipeline":
    "log(streamPipe([6, 7], map((n) => loop([n, 0], (recur, k, s) => (k === 1 ? s : recur(k % 2 ? 3 * k + 1 : k / 2, s + 1)))), toArray()));",
  "a condition": "for (let i = 0; loop([i], (recur, k) => (k > 5 ? recur(k - 1) : k < 2)); i++) log(i);",
  "a method's this":
    "log(new (class { step = 2; go() { return loop([0], (recur, i) => (i > 4 ? i : recur(i + this.step))); } })().go());",
  "a state that is no array": "attempt(() => loop(JSON.parse('1'), (recur, x) => x));",
};

test.each(Object.entries(LOOPS))("a loop with %s", async (_name, text) => {
  const { code } = await same(program(text), { builds: BOTH_HOSTS });
  expect(code).not.toMatch(/\bloop\)?\(/);
});

test.each([
  ["const body = (recur, i) => (i < 3 ? recur(i + 1) : i); log(loop([0], body));", /not written in place/],
  [
    "log(loop([0], (recur, i) => { const next = i < 3 ? recur(i + 1) : i; return next; }));",
    /recur is used other than/,
  ],
])("%s stays a call", (text, reason) => same(program(text), { left: [reason] }));

test("it is the loop that a person would write", () => {
  const { code } = compile(
    program("export const gcd = (m, n) => loop([m, n], (recur, a, b) => (b === 0 ? a : recur(b, a % b)));"),
    { esm: true },
  );
  expect(code).toMatch(/while \(b !== 0\)/);
  expect(code).not.toMatch(/\[|break|=> .*=>/);
});

test.each([
  [91307, "loop([3], (recur, n) => (n ? n * recur(n - 1) : 1))", "recur(n - 1)"],
  [91307, "loop([3], (recur, n) => { if (n) recur(n - 1); })", "recur(n - 1)"],
  [91308, "loop(3, (recur, n) => n)", "3"],
])("%i: %s", async (code, misuse, text) => {
  const source = program(`attempt(() => ${misuse});`);
  expect(compile(source).diagnostics).toMatchObject([{ code, text }]);
  expect(await run(compile(source, { transform: false }).files)).toEqual([expect.stringMatching(/^threw TypeError/)]);
});

test("uncompiled, it runs a million rounds in constant stack", () => {
  expect(loop([1_000_000, 0], (recur, n, total) => (n === 0 ? total : recur(n - 1, total + n)))).toBe(500_000_500_000);
});
