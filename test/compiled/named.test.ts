// A stream or a step in a constant fuses as if it were written in place.
import { describe, expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { asyncProgram, BOTH_HOSTS, program, same } from "../support/same.js";

const UNFUSED = /Lazy|checkStep|stream_macros_1\.(?!defineMacro)/;
const inFunction = (body) =>
  program(`function f(xs, k) { ${body} } log(f([1, 2, 3, 4], 1), f(traced("xs", [4, 5]), 2));`);

test.each([
  "const evens = streamPipe(xs, filter((x) => x % 2 === 0)); let t = 0; for (const x of evens) t += x; return t;",
  "const big = streamPipe(xs, filter((x) => log(x) > k)); return streamSum(big) / streamPipe(big, count());",
  `const a = streamPipe(xs, drop(k)), n = log(2), b = streamPipe(a, take(n)), c = b;
    return streamPipe(zip(a, c), map(([x, y]) => x * y), sum());`,
  `const odd = filter((x) => x % 2), total = sum(), rest = drop(k); return [streamPipe(xs, odd, total),
    streamPipe(xs, rest, rest, total)];`,
  `const up = range(0, k), byValue = descending((x) => x); return streamPipe(xs, flatMap(() => up),
    sortBy(byValue), join());`,
  "const seen = distinct((x) => x % 2); return [1, 2].map(() => streamPipe(xs, seen, count()));",
  "let source = xs; const ys = streamPipe(source, map((x) => x + k)); source = [0]; k = 10; return streamSum(ys);",
  `a: b: for (const x of streamPipe(xs, drop(0))) for (const y of [1, 2, 3]) {
    if (y > x) continue a; if (x === 2) continue b; if (x + y > 6) break a; log(x, y); }`,
  "for (const [a, b = log(a) * k] of streamPipe(xs, drop(1), chunk(2))) log(a, b);",
  "const ys = streamPipe(xs, map((x) => x + k)); { const k = 50, xs = 60; return streamSum(ys) + k + xs; }",
])("fuses %s", async (body) => {
  expect((await same(inFunction(body), { builds: BOTH_HOSTS })).code).not.toMatch(UNFUSED);
});

test("arguments are evaluated and checked at the declaration", async () => {
  await same(
    program(`for (const n of [1, -1]) attempt(() => {
      const some = take(log("count", n)), ys = streamPipe(log("source", [1, 2]), map(log));
      log("declared");
      return streamPipe(ys, some, count());
    });`),
  );
});

test("one that also escapes is built once, and keeps its identity", async () => {
  await same(
    inFunction(`const ys = streamPipe(xs, map((x) => x + k)), step = take(1), fold = reduce(([a], x) => [a + x], [0]);
      const kept = [ys, step];
      return [streamPipe(ys, step, sum()), kept[0] === ys, kept[1] === step, [...ys], streamPipe([],
        fold) === streamPipe([], fold)];`),
  );
});

test.each([
  "ys[Symbol.iterator] = () => [7].values(); for (const y of ys) log(y); return [...ys];",
  "const read = () => { for (const y of ys) log(y, [...ys]); }; ys[Symbol.iterator] = () => [7].values(); read();",
  "for (const turn of [1, 2]) { log(new Set(ys)); ys[Symbol.iterator] = () => [turn].values(); }",
])("an iterator that other code has replaced is seen: %s", async (body) => {
  await same(inFunction(`const ys = streamPipe(xs, drop(1)); ${body}`));
});

test("a use that may come too early still throws", async () => {
  await same(
    inFunction(
      "attempt(early); const ys = streamPipe(xs, drop(1)); function early() { return streamSum(ys); } return early();",
    ),
  );
});

test("its callbacks keep their own names and their own this", async () => {
  const source = program(`function scale(x) { return x * 2; }
    class Box { k = 3; run(xs) {
      const ys = streamPipe(xs, map((x) => scale(x) + this.k));
      function hides() { function scale() { return 0; } return streamSum(ys) + scale(); }
      return [streamSum(ys), hides(), { k: 0, inner() { return streamSum(ys); } }.inner()];
    } }
    log(new Box().run([1, 2]));`);
  await same(source);
});

test("a step at the top of a file fuses, and is still exported", async () => {
  const { files } = await same({
    "steps.ts": program(`export const paid = filter((o) => o.paid); const cents = map((o) => o.cents);
      export function revenue(orders) { return streamPipe(orders, paid, cents, sum()); }`),
    "main.ts": `import { paid, revenue } from "./steps"; const orders = [{ paid: true, cents: 5 }, { cents: 7 }];
      log(revenue(orders), [...paid(orders)]);`,
  });
  expect(files.steps).not.toMatch(/checkStep|stream_macros_1\.map/);
});

test("a macro may name a stream, or read its argument twice", async () => {
  const { code } = await same(
    program(`const variance = defineMacro((xs) => {
        const squares = streamPipe(xs, map((x) => x * x));
        return streamSum(squares) / streamPipe(xs, count());
      });
      const evens = defineMacro((xs) => { const kept = streamPipe(xs, filter((x) => x % 2 === 0)); return kept; });
      log("uses", variance(streamPipe(traced("xs", [1, 2, 3]), drop(1))), streamPipe([1, 2, 4], evens, sum()));`),
  );
  expect(code.slice(code.indexOf("return kept"))).not.toMatch(UNFUSED);
});

test("a function of the file that is given as a step joins the loop", async () => {
  const { code } = await same(
    program(`function odds(xs) { return streamPipe(xs, filter((x) => x % 2)); }
      log("uses", streamPipe(traced("xs", [1, 2, 3]), map((x) => x + 2), odds, take(1), sum()));`),
  );
  expect(code.match(/Lazy/g)).toHaveLength(1);
});

test("async streams and steps fuse", async () => {
  const { code } = await same(
    asyncProgram(`const double = map(async (x) => x * 2), ys = streamPipe(tracedAsync("xs", [1, 2]), double);
      for await (const y of ys) log(y);
      log(await streamPipe(ys, double, sum()));`),
  );
  expect(code).not.toMatch(UNFUSED);
});

test("what is noted of a step is said where it is used", () => {
  const { sites } = compile(
    program("const pairs = windows(2); export const f = (xs) => streamPipe(xs, pairs, toArray());"),
  );
  expect(sites.map(({ notes }) => notes)).toEqual([[expect.stringMatching(/each window/)]]);
});

describe("generated code grows linearly with", () => {
  test.each([
    [
      "names that use the one before twice",
      (i) => `const s${i + 1} = streamPipe(s${i}, flatMap((x, i) => streamPipe(s${i}, map((y) => x * y + i))));`,
    ],
    ["macros that use their stream twice", (i) => `const s${i + 1} = twice(twice(s${i}));`],
  ])("%s", (_name, line) => {
    const size = (depth) => {
      const lines = Array.from({ length: depth }, (_line, i) => line(i)).join("\n");
      const source = `const twice = defineMacro((s) => concat(s, s)); export function f(s0) {
        ${lines} return streamSum(s${depth}); }`;
      return compile(program(source)).code.replace(/\s+/g, "").length;
    };
    expect(size(16)).toBeLessThan(size(8) * 2.6);
  });
});
