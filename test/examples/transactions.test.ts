import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { builds, built } from "./example.js";

describe.each(builds)("the transactions example, %s", (build) => {
  const example = built("transactions", build);
  function check(log) {
    fs.writeFileSync(example.scratch("given.log"), log);
    return example.run("main.js", ["given.log"]);
  }

  test("reports on its own log", () => {
    expect(example.run("main.js").stdout.split("\n")).toEqual([
      "Transactions: 4 whole, 4 faulty",
      "  line 10: t103 posts nothing",
      "  line 11: t104 has no begin",
      "  line 19: t106 goes on after its commit",
      "  line 23: t107 is never committed",
      "Totals of the whole ones:",
      "  books    EUR    32.00",
      "  music    EUR    10.00",
      "  books    USD    15.00",
      "",
    ]);
  });

  test("accepts one order of events, and can explain every other", () => {
    const events = ["begin", "post a EUR -0.05", "commit"];
    const longer = (orders) => orders.flatMap((order) => events.map((event) => [...order, event]));
    const orders = [1, 2, 3, 4].flatMap((length) => Array.from({ length }).reduce(longer, [[]]));
    const { stdout } = check(orders.flatMap((order, id) => order.map((event) => `0 t${id} ${event}\n`)).join(""));
    expect(stdout).toMatch(/^Transactions: 2 whole, 118 faulty\n( {2}line \d+: t\d+ [a-z ]+\n){118}Totals/);
    expect(stdout).toMatch(/ -0\.15\n$/);
    expect(stdout).not.toContain("undefined");
  });

  test("reads a byte-order mark, CRLF and tabs", () => {
    const log = "\uFEFF# log\r\n0\tt\tbegin\r\n\r\n0 t post a EUR 1.00 \r\n0 t commit";
    expect(check(log).stdout).toMatch(/1 whole, 0 faulty/);
  });

  test("names a line that it cannot read", () => {
    const { status, stderr } = check("0 t begin\n0 t post a EUR 1,00");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^line 2: /)]);
  });

  test.runIf(build === "compiled")("has become loops and classes", () => {
    const code = ["shape.js", "log.js", "main.js"].map(example.code).join("\n");
    expect(code).not.toMatch(/\b(streamThread|streamPipe|streamGroupBy|defineStruct)\(/);
  });
});
