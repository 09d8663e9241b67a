import { describe, expect, test } from "vitest";
import { builds, built } from "./example.js";

describe.each(builds)("the macros example, %s", (build) => {
  const example = built("macros", build);

  test("runs", () => {
    expect(example.run("main.js").stdout.split("\n")).toEqual([
      "connected after 3 attempts",
      "200,000 seconds are 55 h 33 min 20 s, or 2 whole days",
      "The even Fibonacci numbers below 1,000 average 159.6",
      "",
    ]);
  });

  describe.runIf(build === "compiled")("leaves no call", () => {
    const functionsOf = (file) => example.code(file).replace(/^.*?export function/s, "");

    test.each([
      ["control.js", /retry|=>/],
      ["values.js", /floorDiv|firstValue|values\(|= \[/],
      ["fusing.js", /fibonacci\(|evens|mean\b|streamPipe|unfold\(|reduce\(|values\(|=>|function\s*\*/],
    ])("in %s", (file, calls) => {
      expect(functionsOf(file)).not.toMatch(calls);
    });

    test("and fuses a source, a stage and a collector into one loop", () => {
      expect(functionsOf("fusing.js").match(/\b(for|while) \(/g)).toHaveLength(1);
    });
  });
});
