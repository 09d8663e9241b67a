// defineMacro, values and firstValue.
import { describe, expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { program, same } from "../support/same.js";

const FLOOR_DIV = "const floorDiv = defineMacro((n, m) => values(Math.floor(n / m), n - m * Math.floor(n / m)));";
const after = (code, marker) => code.slice(code.indexOf(marker));

describe("multiple values", () => {
  test("need no call and no tuple where they are taken apart at once", async () => {
    const { code } = await same(
      program(`${FLOOR_DIV} const order = defineMacro((a, b) => { if (a < b) return values(a, b); return a > b ? [b, a] : values(a, a); });
        function f(n) {
          const [q, r] = floorDiv(log(n), 3), [, high, none] = order(r, q);
          let a = 1, b = 2;
          [a, b] = values(b, a);
          return log(q, r, high, none, a, b, firstValue(floorDiv(n, 2)), firstValue(values(log(1), log(2))));
        }
        f(10), f(5), f(4);`),
    );
    expect(after(code, "function f")).not.toMatch(/\[|floorDiv|order/);
  });

  test("are an ordinary array elsewhere", async () => {
    await same(
      program(
        `${FLOOR_DIV} const t = floorDiv(7, 2), [a = 5, ...rest] = values(undefined, ...t); log(t, a, rest, firstValue(t), values());`,
      ),
    );
  });

  test("do not let a name be seen before its declaration is done", async () => {
    await same(
      program(
        "attempt(() => { const peek = () => a; const [a, b] = values(1, peek()); }); var [v, w] = values(1, v); log(v, w);",
      ),
    );
  });
});

describe("a call", () => {
  test("evaluates each argument once and in order, used or not", async () => {
    await same(
      program(`const m = defineMacro((a, b, { c }, d = log("default"), ...e) => [b, b, a, c, d, e]), none = defineMacro(() => 0);
        let n = 0;
        log(m(n, n++, { get c() { return n++; } }, undefined, log(4), n), m(1, 2, "text"), none(log(5)));`),
    );
  });

  test("inlines arrow arguments, so a control form costs nothing", async () => {
    const { code } = await same(
      program(`const unless = defineMacro((c, body) => { if (!c) body(); });
        const times = defineMacro((n, body) => { for (let i = 0; i < n; i++) body(i); });
        function f(i) { times(2, (j) => times(2, (k) => unless(j === k, () => { if (k) return; log(i, j, k); }))); }
        f(7);`),
    );
    expect(after(code, "function f")).not.toMatch(/=>/);
  });

  test("gives an arrow that escapes one identity, and its own this", async () => {
    await same(
      program(`const both = defineMacro((f) => [f, f, f(1)]), wrap = defineMacro((f) => (x) => f(x));
        const later = defineMacro((f) => [0].map((t) => f(t + 1)));
        const [a, b, c] = both((x) => x + 1);
        log(a === b, c, { n: 5, go() { return wrap((x) => this.n + x); } }.go()(1), later((s) => later((t) => [s, t, s + 1])));`),
    );
  });

  test("means by its value just what the function's result would", async () => {
    await same(
      program(`const o = { f() { return this === o; }, p: 1 };
        const method = defineMacro(() => o.f), chain = defineMacro((v) => v?.p), negative = defineMacro((v) => -v), missing = defineMacro(() => nowhere);
        const product = defineMacro((a, b) => a * b), either = defineMacro((a, b) => a || b), has = defineMacro((k) => k in o), square = defineMacro((v) => v ** 2);
        log(method()(), negative(2) ** 2, square(-3), 0.1 * product(0.2, 0.3), either(0, null) ?? 1, delete chain(o), o.p);
        attempt(() => chain(null).q);
        attempt(() => typeof missing());
        for (let found = has("p"); found; found = false) log(found);`),
    );
  });

  test("throws if it comes before the definition", async () => {
    await same(
      program(
        "attempt(early); const m = defineMacro((x) => x); function early() { return m(log(1)); } attempt(early);",
      ),
    );
  });
});

describe("hygiene", () => {
  test("a free name means what it meant at the definition", async () => {
    await same(
      program(`let scale = 2; const m = defineMacro((x) => { const t = Math.abs(x); return { t, scale: scale++ }; });
        function f(scale, { Math }) { const t = 5; const g = () => scale; return [m(t + scale), { scale, Math }, g.name]; }
        log(f(100, { Math: 1 }), scale);`),
    );
  });

  test("a macro defined in a callback closes over that callback's names", async () => {
    await same(
      program(
        "log(streamPipe([1, 2], map((x) => { const plus = defineMacro((y) => x + y); return [5].map((x) => plus(x)); }), toArray()));",
      ),
    );
  });

  test("a name that cannot be renamed leaves the call", async () => {
    const source = program(
      "const helper = () => 1, m = defineMacro(() => helper()); function f() { function helper() { return 2; } return m() + helper(); } log(f());",
    );
    await same(source, { left: [/helper, which means something else here/] });
  });
});

test("sources, stages and collectors of the user's fuse", async () => {
  const { code } = await same(
    program(`const evens = defineMacro((n) => range(0, n, 2));
      const squares = defineMacro((xs) => streamPipe(xs, map((x) => x * x)));
      const above = defineMacro((least) => filter((x) => x > least));
      const pairwise = defineMacro((f) => (xs) => streamPipe(zip(xs, naturals()), map(([x, i]) => f(x, i))));
      const double = defineMacro((x) => x * 2);
      const average = defineMacro((xs) => { let total = 0, n = 0; for (const x of xs) { total += x; n++; } return total / n; });
      function f(n) { return streamPipe(evens(n), squares, above(3), pairwise((x, i) => x + i), map(double), average); }
      log(f(9));`),
  );
  expect(after(code, "function f")).not.toMatch(/=>|Lazy|stream_macros_1/);
});

test("a stream that a macro uses twice is read twice", async () => {
  await same(
    program(
      'const average = defineMacro((xs) => streamSum(xs) / streamPipe(xs, count())); log(streamPipe(traced("xs", [1, 2]), map(log), average));',
    ),
  );
});

describe("stays a call", () => {
  test.each([
    ["const m = defineMacro((n) => (n ? n * m(n - 1) : 1)); log(m(4));", [/recursive/]],
    [
      "const a = defineMacro((n) => n && b(n - 1)), b = defineMacro((n) => a(n)); log(a(3));",
      [/recursive/, /recursive/],
    ],
    ["const m = defineMacro(async (n) => n); log(m(1));", [/async/]],
    ["const m = defineMacro(function () { return arguments.length; }); log(m(1));", [/arguments/]],
    ["const m = defineMacro((a, b) => a + b); log(m(...[1, 2]));", [/spread/]],
  ])("%s", (text, left) => same(program(text), { left }));

  test("a function that is applied to itself", async () => {
    await same(program("const self = defineMacro((f) => f(f, 3)); log(self((g, n) => (n ? g(g, n - 1) : 'done')));"));
  });
});

test.each([
  ["depth", 120, (previous) => `${previous}(x)`, /100 macros/],
  ["size", 30, (previous) => `${previous}(x) + ${previous}(x)`, /5000 expansions/],
])("runaway %s stops at its limit", (_name, count, body, limit) => {
  const definitions = Array.from(
    { length: count },
    (_unused, i) => `const m${i + 1} = defineMacro((x) => ${body(`m${i}`)});`,
  ).reverse();
  const { diagnostics } = compile(program(`${definitions.join("\n")} const m0 = defineMacro((x) => x);`));
  expect(diagnostics).toMatchObject([{ code: 91301, message: expect.stringMatching(limit), text: `m${count - 1}` }]);
});

describe("from another file", () => {
  const lib = program(`log("loaded");
    const SCALE = 3, secret = [1];
    export let calls = 0;
    export function count2() { calls++; return this; }
    export const scaled = defineMacro((xs) => /* by three */ streamPipe(xs, map((x) => x * SCALE + "\\u00e9".length)));
    export const counted = defineMacro((n) => [count2() === undefined, calls, Math.abs(n), \`t\${n}\`, /a/.test("a")]);
    export const nested = defineMacro((xs) => streamSum(scaled(xs)));
    export const shaped = defineMacro((xs) => explainStreamThread(xs, take(1), end).ok);
    export const peek = defineMacro(() => secret[0]);
    export const bump = defineMacro(() => calls++);
    export default defineMacro((x) => x + 1);`);
  const main = (
    text,
    from = "./lib.js",
  ) => `import { streamPipe, sum } from "stream-macros"; import * as all from "${from}";
    import increment, { scaled, counted, nested, shaped, peek, bump } from "${from}"; ${text}`;

  test("a macro expands, fuses, and keeps the meaning of its names", async () => {
    const text =
      "function f(SCALE, calls, Math) { return [streamPipe([1, 2], scaled, sum()), counted(-1), all.nested([1]), shaped([1]), increment(SCALE)]; } log(f(9, 9, 9));";
    const { code } = await same({ "lib.ts": lib, "main.ts": main(text) });
    expect(code).not.toMatch(/Lazy|(scaled|counted|nested|shaped)\)?\(/);
  });

  test("one that needs what its file keeps to itself stays a call", async () => {
    await same(
      { "lib.ts": lib, "main.ts": main("log(peek(), bump(), bump());") },
      { left: [/secret/, /calls/, /calls/] },
    );
  });

  test("a re-export is followed", async () => {
    const files = { "lib.ts": lib, "index.ts": 'export * from "./lib.js"; export { default } from "./lib.js";' };
    const text = main("log(increment(1), streamPipe([1], scaled, sum()), counted(1));", "./index.js");
    await same({ ...files, "main.ts": text });
  });
});
