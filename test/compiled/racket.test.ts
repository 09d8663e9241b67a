import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { program, same } from "../support/same.js";

const CLAUSES = {
  "takeWhile:odd": "takeWhile((x) => x % 2 === 1)",
  "takeWhile:even": "takeWhile((x) => x % 2 === 0)",
  "takeWhile:zero": "takeWhile((x) => x === 0)",
  "takeWhile:small": "takeWhile((x) => x < 3)",
  "takeWhile:big": "takeWhile((x) => x >= 3)",
  "takeWith:throughZero": "take(function* (rest) { for (const x of rest) { yield x; if (x === 0) return; } })",
  "takeWith:doubledPair": "take((rest) => streamPipe(rest, take(2), map((x) => x * 2)))",
  "takeWith:counted": "take((rest) => streamPipe(rest, take(streamPipe(rest, first()) + 1)))",
  "guard:nonEmpty": "nonEmpty",
  "guard:isEmpty": "isEmpty",
  "guard:atMostTwo": "(p) => p.length <= 2",
  "guard:allSmall": "every((x) => x < 3)",
  "guard:someOdd": "some((x) => x % 2 === 1)",
  "guard:sumEven": "(p) => streamSum(p) % 2 === 0",
  "guard:sorted": "(p) => p.every((x, i) => i === 0 || p[i - 1] <= x)",
  repeat: "repeat",
};

const cases = readFileSync(new URL("data/stream-thread-racket.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const clauseOf = (name) => CLAUSES[name] ?? `take(${name.slice("take:".length)})`;
const inTemplate = (name) =>
  name === "repeat" ? "#:repeat" : `${name.startsWith("take") ? "#:take " : ""}\${${clauseOf(name)}}`;
const answers = cases.flatMap(({ runs }) => runs.map(([, answer]) => String(answer === true)));

test("the data is whole", () => expect(answers).toHaveLength(1770));

test.each([
  ["arrays", (clauses) => `(xs) => streamThread(xs, ${clauses.map(clauseOf)})`],
  ["one-shot iterators", (clauses) => `(xs) => streamThread(xs.values(), ${clauses.map(clauseOf)})`],
  [
    "a fused pipeline",
    (clauses) => `(xs) => streamThread(streamPipe(xs, filter((x) => x >= 0)), ${clauses.map(clauseOf)})`,
  ],
  ["a template", (clauses) => `(xs) => streamThread\`\${xs} ${clauses.map(inTemplate).join(" ")}\``],
  ["a lambda", (clauses) => `lambdaStreamThread(${clauses.map(clauseOf)})`],
])("Racket's answers hold over %s, compiled and not", async (_name, thread) => {
  const lines = cases.map(
    ({ clauses, runs }) =>
      `${JSON.stringify(runs.map(([input]) => input))}.map(${thread(clauses)}).forEach((ok) => log(ok));`,
  );
  const { events } = await same(program(lines.join("\n")), { builds: [{ esm: false }] });
  expect(events).toEqual(answers);
});
