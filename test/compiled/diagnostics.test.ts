import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { run } from "../support/run.js";
import { asyncProgram, program, same } from "../support/same.js";

const MISUSES = [
  [91101, "streamThread(xs)", "streamThread(xs)"],
  [91101, "lambdaStreamThread``", "lambdaStreamThread``"],
  [91102, "streamThread(xs, take(1), repeat, nonEmpty)", "nonEmpty"],
  [91102, "streamThread`${xs} #:take ${1} #:repeat\r\n #:end`", "#:end"],
  [91102, "explainStreamThread(xs, take(1), repeat, end)", "end"],
  [91103, "streamThread(xs, nonEmpty, repeat)", "repeat"],
  [91104, "streamThread`${xs} #:tak ${1}`", "#:tak"],
  [91104, "streamThread`${xs} #:take`", "#:take"],
  [91104, "streamThread`#:end ${xs}`", "#:end "],
  [91105, "streamThread(xs, 3)", "3"],
  [91105, "streamThread(xs, takeWhile)", "takeWhile"],
  [91106, "streamThread(xs, _)", "_"],
  [91106, "streamThread(xs, takeWhile(f(_, 1)))", "_"],
  [91106, "streamThread(f(_), take(1))", "_"],
  [91106, "f(_)", "_"],
  [91107, "streamThread(xs, take(1), f(_, _))", "_"],
  [91109, "many(1, 3, 1)", "many(1, 3, 1)"],
  [91109, "streamThread(xs, either())", "either()"],
  [91109, "many(many(1, 0, 200), 200)", "many(many(1, 0, 200), 200)"],
  [91109, "sequence(1, take(1))", "take(1)"],
  [91109, "one(many(1))", "many(1)"],
  [91109, "one(1, 2)", "2"],
  [91110, "monitor(take((rest) => rest))", "take((rest) => rest)"],
  [91110, "violations({}, take(f), repeat)", "take(f)"],
  [91111, "violations(one(1), repeat)", "one(1)"],
  [91111, "violations({ within: 5 }, one(1))", "5"],
  [91111, "violations({ within: -1, time: f }, one(1))", "-1"],
  [91201, "streamPipe(xs, take(-1))", "-1"],
  [91201, "streamPipe(xs, chunk(NaN))", "NaN"],
  [91201, "streamPipe(xs, map())", "map()"],
  [91201, "streamSum(range(0, 9, 0))", "range(0, 9, 0)"],
  [91201, "streamPipe(xs, take((rest) => rest))", "(rest) => rest"],
  [91201, "streamThread`${xs} #:take ${-1}`", "-1"],
  [91202, "streamPipe(xs, sum)", "sum"],
  [91203, "streamPipe(xs, repeat)", "repeat"],
];

test.each(MISUSES)("%i: %s", async (code, misuse, text) => {
  const source = program(`const xs = [1], f = (p) => p.length > 0; attempt(() => ${misuse});`);
  expect(compile(source).diagnostics).toMatchObject([{ code, text }]);
  expect(await run(compile(source, { transform: false }).files)).toEqual([
    expect.stringMatching(/^threw (Type|Range)Error/),
  ]);
});

test("a hole cannot stand beside await", () => {
  const { diagnostics } = compile(program("async () => streamThread([], f(_, await 1));"));
  expect(diagnostics).toMatchObject([{ code: 91108, text: "_" }]);
});

test("a bad value that reaches an operator through a macro may be on a path that is never taken", () => {
  const source = program(
    "const some2 = defineMacro((xs, n) => (n < 0 ? [] : streamPipe(xs, take(n), toArray()))); some2([1], -1);",
  );
  expect(compile(source).diagnostics).toEqual([]);
});

test("strict reports each site that is left, once, with the reason", () => {
  const source = program(
    "export const f = (xs, steps) => streamPipe(xs, map((x) => streamPipe(x, ...steps)), toArray());",
  );
  expect(compile(source).diagnostics).toEqual([]);
  expect(compile(source, { strict: true }).diagnostics).toMatchObject([
    {
      code: 91003,
      text: "streamPipe(x, ...steps)",
      message: expect.stringMatching(/^streamPipe stays a run-time call: .*spread/),
    },
  ]);
});

test("every code is documented", () => {
  const codesIn = (path) =>
    [...new Set(readFileSync(new URL(path, import.meta.url), "utf8").match(/\b91\d{3}\b/g))].sort();
  const catalogue = "../../transformer/diagnostics/";
  const areas = readdirSync(new URL(catalogue, import.meta.url));
  expect(codesIn("../../docs/diagnostics.md")).toEqual(areas.flatMap((area) => codesIn(catalogue + area)).sort());
});

test.each(["toArray", "toSet", "toBytes", "count", "first", "last", "compact", "flat", "reverse"])(
  "%s without its parentheses throws, where the build cannot see that",
  async (name) => {
    const body = `try { log(streamPipe([1], (xs) => xs, log(${name}))); } catch (error) { log(error.message); }
      try { log(streamPipe([1], ${name}([1]))); } catch (error) { log(error.message); }`;
    for (const source of [program(body), asyncProgram(body)]) {
      const { events } = await same(source, { left: [/chosen at run time/, /chosen at run time/] });
      expect(events.filter((event) => event.includes(`Call it: ${name}().`))).toHaveLength(2);
    }
  },
);
