// The language's own iterator helpers as an oracle. The `node` package supplies a Node that has them.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { installNested, packagedNode } from "../../scripts/install-nested.js";

const folder = fileURLToPath(new URL(".", import.meta.url));
let report;

beforeAll(() => {
  installNested(folder);
  report = JSON.parse(execFileSync(packagedNode(folder), ["native.js"], { cwd: folder, encoding: "utf8" }));
});

test("random pipelines give the same values, errors, calls, pulls and closes", () => {
  expect(report.random.disagreement).toBeNull();
  expect(report.random.runs).toBe(20_000);
  expect(report.random.distinctOutcomes).toBeGreaterThan(5_000);
});

test("drop(0) is the same", () => {
  const outcome = "xs.next xs.next xs.next gives [1,2]";
  expect(report.edges["drop(0)"]).toEqual({ native: outcome, ours: outcome });
});

// Each is explained in docs/pipelines.md.
test.each([
  ["take(0)", "xs.return gives []", "gives []"],
  ["a negative count", "xs.return throws RangeError", "throws RangeError"],
  ["a count of NaN", "xs.return throws RangeError", "throws RangeError"],
  ["a callback that is no function", "xs.return throws TypeError", "throws TypeError"],
  ["return before the first pull", "xs.return gives undefined", "gives undefined"],
  ["a count between -1 and 0", "xs.next xs.next xs.next gives [1,2]", "throws RangeError"],
  ["a count that is no number", "xs.next xs.return gives [1]", "throws TypeError"],
  ["flatMap to a string", "xs.next xs.return throws TypeError", 'xs.next xs.next xs.next gives ["1","2"]'],
  ["concat of a source that throws", "xs.next xs.return throws xs is torn", "xs.next throws xs is torn"],
  ["concat of a string", "throws TypeError", 'gives ["a","b"]'],
  ["flatMap to a bare iterator", "xs.next xs.next xs.next gives []", "xs.next xs.return throws TypeError"],
  ["reduce with no initial value", 'gives "1+2"', 'gives "undefined+1+2"'],
  ["a second pass", 'gives [["1","2"],[]]', 'gives [["1","2"],["1","2"]]'],
  ["the value of a dropped element", "value gives undefined", "value value gives undefined"],
])("a deliberate difference: %s", (name, native, ours) => {
  expect(report.edges[name]).toEqual({ native, ours });
});
