// A spread, Array.from, new Set and new Map collect a pipeline with no generator between.
import { expect, test } from "vitest";
import { asyncProgram, BOTH_HOSTS, program, same } from "../support/same.js";

const PIPELINE = "streamPipe(xs, filter((x) => log(x) !== 2), map((x) => 10n / BigInt(x)))";
const SOURCES = '[[1, 2, 5, 1], [], traced("xs", [5, 2]), traced("zero", [1, 0, 5]), null]';
const over = (body) =>
  program(`const o = { m: (...args) => args }; for (const xs of ${SOURCES}) attempt(() => { ${body} });`);

test.each([
  "return [...$];",
  "return [log('before'), ...($ as any), , log('after'), ...$];",
  "return Array.from($);",
  "return new Set<bigint>($);",
  "return o.m(log('before'), ...$, log('after'));",
  "return o?.m([...$]);",
  "for (const turn of [1, 2]) log(o.m(...$, turn));",
  "const out = [0]; out.push(...$); return out;",
  "const f = (all = [...$]) => all; return f() !== f();",
  "const ys = $; log('named'); return [[...ys], new Set(ys), o.m(...ys)];",
  "return [...range(0, 3), ...zip(xs, $)];",
  "return new Map(streamPipe($, map((x, i) => [log(x), log(i)])));",
  "return new Map(zip($, naturals()));",
  "return new Map(streamPipe($, chunk(2)));",
])("fuses %s", async (body) => {
  const { code } = await same(over(body.replaceAll("$", PIPELINE)), { builds: BOTH_HOSTS });
  expect(code).not.toMatch(/Lazy|stream_macros_1\./);
});

test("new Map reads an entry by index, and refuses one that is no object", async () => {
  const { code } = await same(
    program(`const entry = { get 0() { return log("key"); }, get 1() { return log("value"); } };
      for (const bad of [[], "ab", 1, null, undefined])
        attempt(() => new Map(streamPipe(traced("entries", [entry, bad, entry]), tap(() => log("next")))));`),
  );
  expect(code).not.toMatch(/Lazy/);
});

test.each([
  "return Array.from($, (x) => log('mapped', x));",
  "const Array = { from: (ys) => readSome(ys) }; return Array.from($);",
  "class Set { constructor(ys) { this.first = readSome(ys); } } return new Set($);",
])("leaves the stream to other code: %s", async (body) => {
  const readSome = "const readSome = (ys) => { for (const y of ys) return y; };";
  expect((await same(over(readSome + body.replaceAll("$", PIPELINE)))).code).toMatch(/Lazy/);
});

test("what is no stream is read as before", async () => {
  await same(over("return [[...streamPipe(xs, toArray())], new Set(streamPipe(xs, join())), o.m(...streamSum(xs))];"));
  await same(asyncProgram("try { log([...streamPipe([1], map(log))]); } catch (error) { log(error.name); }"));
});

test("a macro's parameter is collected where the macro spreads it", async () => {
  const { code } = await same(
    program(`const sorted = defineMacro((ys) => [...ys].sort());
      log(sorted(streamPipe([3, 1, 2], map(log))), sorted(new Set([2, 1])));`),
  );
  expect(code).not.toMatch(/Lazy/);
});
