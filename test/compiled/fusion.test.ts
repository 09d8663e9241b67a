// What the generated code does without: arrays, iterators, closures and tuples.
import { describe, expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { asyncProgram, program, same } from "../support/same.js";

const over = (expression) =>
  program(
    `function f(xs, ys, n) { return ${expression}; } log(f([1, 2, 3], [4, 5, 6], 2), f(new Set([1, 2]), [3], 1));`,
  );
const bodyOf = (code) => code.slice(code.indexOf("{", code.indexOf("function f(")), code.lastIndexOf("log(f("));
/** Any function, array literal, array pattern, `new`, or call of the public runtime. */
const ALLOCATION = /=>|function|[=(,] ?\[|const \[|new (?!sm\.(Peeker|Pairs))|stream_macros_1/;

test.each([
  "streamPipe(xs, filter((x) => x % 2), map((x) => x * x), sum())",
  "streamPipe(xs, flatMap((x) => streamPipe(ys, map((y) => x * y))), take(n), sum())",
  "streamPipe(xs, flatMap((x) => [x, -x]), flatMap((x) => (x > 1 ? [x] : [])), count())",
  "streamPipe(zip(xs, ys), map(([x, y]) => x * y), sum())",
  "streamPipe(zip(streamPipe(xs, filter((x) => x > 1)), streamPipe(ys, flatMap((y) => range(0, y)))), some(([x, y]) => x === y))",
  "firstValue(streamPipe(xs, reduce(([a, b], x) => (x > 1 ? [b, a + x] : [a, b]), [0, 1])))",
  "streamPipe(unfold((k) => (k > 0 ? [k, k - 1] : undefined), n), max())",
  "streamPipe(unfold(([a, b]) => [a, [b, a + b]], [0, n]), take(9), sum())",
  "streamSum(unfold(([a, b]) => (a < 50 ? values(a, a % 2 ? [b, a + b] : [b, a + 1]) : undefined), values(0, n)))",
  "streamSum(streamMap((x, y) => x * y, xs, ys))",
  "streamMember(concat(xs, ys), 3)",
  "streamThread(xs, takeWhile((x) => x < 3), nonEmpty, take(1), (p) => p.length === 1, repeat)",
  "streamThread(streamPipe(xs, map((x) => x + 1)), take(2), nonEmpty, end)",
])("allocates nothing for %s", async (expression) => {
  const { code } = await same(over(expression));
  expect(bodyOf(code)).not.toMatch(ALLOCATION);
});

test("reads arrays by index, and a range as a counter", async () => {
  expect((await same(over("streamSum(xs)"))).code).toMatch(/for \(let i = 0; i < xs\.length; i\+\+\)/);
  expect((await same(over("streamSum(range(1, n))"))).code).toMatch(/for \(let n2 = 1; n2 < n; n2\+\+\)/);
});

test("makes room ahead when the length is known", async () => {
  expect((await same(over("streamPipe(xs, map((x) => x), take(n), toArray())"))).code).toMatch(/new Array\(sm\.room\(/);
  expect((await same(over("streamPipe(range(0, n), toBytes())"))).code).toMatch(/new Uint8Array\(sm\.room\(n\)\)/);
});

test("a pipeline with no collector is one generator, re-iterable if its source is", async () => {
  const { code } = await same(
    program(
      `const ys = streamPipe(traced("xs", [1, 2, 3]), map((x, i) => x + i), drop(1), chunk(1));
      log("made");
      log([ys, ys].map((each) => [...each]));`,
    ),
  );
  expect(code.match(/function\*/g)).toHaveLength(1);
});

test("an unknown step splits the loop there and no more", async () => {
  const source = program(`const twice = log(function* (xs) { for (const x of xs) yield* [x, x]; });
    log(streamPipe(traced("xs", [1, 2, 3]), filter((x) => x > 1), map((x) => x * 2), twice, map((x) => x + 1), take(3), sum(), log(String)));`);
  const { code } = await same(source, { left: [/step 3 is chosen at run time/] });
  expect(code.match(/new sm\.Lazy/g)).toHaveLength(1);
  expect(code).not.toMatch(/stream_macros_1/);
});

test("spread steps and clauses stay calls, with the macros inside them expanded", async () => {
  const source = program(
    "log(streamPipe([1], ...[map((x) => streamSum([x, x])), sum()]), streamThread([1], ...[take(1)]));",
  );
  expect((await same(source, { left: [/spread/, /spread/] })).sites).toHaveLength(3);
});

test("bad arguments throw as they do uncompiled, before the source is opened", async () => {
  const steps = [
    "take(bad)",
    "drop(bad)",
    "chunk(bad)",
    "windows(bad)",
    "map(bad)",
    "distinct(bad)",
    "sum(bad)",
    "join(bad)",
    "toTypedArray(bad)",
  ];
  const sources = [
    "range(bad, 2)",
    "range(0, bad)",
    "range(0, 2, bad)",
    "naturals(bad)",
    "iterate(bad, 1)",
    "bad",
    "zip(bad)",
    "concat(bad)",
  ];
  const cases = [
    ...steps.map((step) => `streamPipe(traced("xs", [1, 2]), ${step}, log((v) => typeof v))`),
    ...sources.map((source) => `streamPipe(${source}, take(2), toArray())`),
  ];
  const source = program(
    `for (const bad of [-1, 0, 1.5, NaN, -0, "2", undefined, null, 1n, () => 1]) { ${cases.map((text) => `attempt(() => ${text});`).join("\n")} }`,
  );
  await same(source, { left: Array(6).fill(/chosen at run time/) });
});

describe("for…of", () => {
  test("fuses with its pipeline, and keeps its jumps", async () => {
    const { code } = await same(
      program(`function f() {
        const fs = [];
        outer: for (const round of [0, 1]) {
          for (let [x, i] of zip(streamPipe(traced("xs", [1, 2, 3, 4, 5]), map((x) => x + round)), naturals())) {
            switch (x) { case 1: continue; case 2: break; case 4: if (round === 0) continue outer; }
            for (;;) break;
            if (x === 5) break;
            fs.push(() => [x, i]);
            i++;
          }
        }
        for (const x of streamPipe(traced("ys", [1, 2]), filter(Boolean))) return fs.map((g) => g());
      }
      log(f());`),
    );
    expect(code).not.toMatch(/Lazy/);
  });

  test("does not fuse under a label, or around a var", async () => {
    await same(
      program(
        "a: for (const x of streamPipe([1, 2], drop(1))) { log(x); continue a; } for (const x of streamPipe([1], drop(0))) { var v = x; } log(v);",
      ),
    );
  });
});

describe("async", () => {
  test("lowers to for await, with async callbacks inlined", async () => {
    const { code } = await same(
      asyncProgram(`log(await streamPipe(tracedAsync("xs", [1, 2, 3]), map(async (x) => (await log(x)) * 2), filter((x) => Promise.resolve(x > 2)),
        flatMap(async (x) => [Promise.resolve(x), await streamSum([x, x])]), take(3), toArray()));`),
    );
    expect(code).toMatch(/for await/);
    expect(code).not.toMatch(/=>/);
  });

  test("checks its arguments at once, and runs no callback until the caller has gone on", async () => {
    await same(
      asyncProgram(`for (const xs of [0, 1]) {
        const p = streamPipe([1], tap(log), count()), q = streamPipe(range(0, 1), map((x) => x), count());
        log("first");
        await p, await q;
        const r = streamPipe(range(0, 1), tap(log), count());
        log("second");
        log(await r);
      }
      const bad = log(-1);
      try { streamPipe([], take(bad), count()); } catch (error) { log(error.name); }`),
    );
  });

  test("closes a sync source whose element rejects", async () => {
    await same(
      asyncProgram(
        'await attempt(() => streamPipe(traced("xs", [1, { then: (_ok, no) => no(new Error("no")) }, 3]), map((x) => x), toArray()));',
      ),
    );
  });

  test("takes a sync pipeline as a source, and for await takes an async one", async () => {
    await same(`import * as sync from "stream-macros"; import { streamPipe, map, sum } from "stream-macros/async";
      export default async function () {
        log(await streamPipe(sync.range(0, 3), sync.map((x) => Promise.resolve(x)), map(async (x) => x + 1), sum()));
        for await (const x of streamPipe(tracedAsync("xs", [1, 2, 3]), map(async (x) => x + 1))) if (log(x) === 3) break;
        attempt(() => streamPipe([1], map((x) => x), sync.toArray()));
      }`);
  });
});

describe("generated code grows linearly with", () => {
  const nest = (wrap, start) => (depth) => Array.from({ length: depth }).reduce(wrap, start);
  test.each([
    ["nested flatMaps", nest((inner) => `streamPipe(xs, flatMap((x) => ${inner}))`, "xs")],
    ["nested flatMaps that are pulled", nest((inner) => `streamPipe(xs, flatMap((x) => ${inner}), chunk(2))`, "xs")],
    ["nested zips", nest((inner) => `zip(streamPipe(xs, filter((x) => x)), ${inner})`, "xs")],
    ["nested concats", nest((inner) => `concat(${inner}, streamPipe(xs, map((x) => x)))`, "xs")],
    ["loops in callbacks", nest((inner) => `streamPipe(xs, map((x) => ${inner}), toArray())`, "xs")],
    ["threads in clauses", nest((inner) => `[streamThread(xs, takeWhile((x) => ${inner}), unknown, repeat)]`, "xs")],
    ["a macro that uses its argument twice", nest((inner) => `twice(() => ${inner})`, "xs")],
  ])("%s", (_name, expressionOf) => {
    const size = (depth) => {
      const source = program(
        `const twice = defineMacro((f) => [f(), f()]); export const f = (xs, unknown) => streamPipe(${expressionOf(depth)}, count());`,
      );
      const { code, diagnostics } = compile(source);
      expect(diagnostics).toEqual([]);
      return code.replace(/\s+/g, "").length;
    };
    expect(size(24)).toBeLessThan(size(12) * 2.6);
  });
});
