import fs from "node:fs";
import { gzipSync } from "node:zlib";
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
      "line 10: t103 needs post, but found commit",
      "line 11: t104 needs begin, but found post",
      "line 19: t106 needs begin, but found post",
      "line 23: t107 needs post or commit, but the log ends",
      "Transactions: 5 whole, 4 faulty",
      "Totals of the whole ones:",
      "  books    EUR    32.00",
      "  music    EUR    10.00",
      "  books    USD    15.00",
      "  games    USD    59.99",
      "",
    ]);
  });

  test("faults every order of events but one", () => {
    const events = ["begin", "post a EUR -0.05", "commit"];
    const longer = (orders) => orders.flatMap((order) => events.map((event) => [...order, event]));
    const orders = [1, 2, 3, 4].flatMap((length) => Array.from({ length }).reduce(longer, [[]]));
    const { stdout } = check(orders.flatMap((order, id) => order.map((event) => `0 t${id} ${event}\n`)).join(""));
    const faulty = new Set(stdout.match(/(?<=^line \d+: t)\d+(?= needs [a-z ]+, but [a-z ]+$)/gm));
    const passed = orders.filter((_order, id) => !faulty.has(`${id}`));
    expect(passed.map((order) => order.map(([letter]) => letter).join(""))).toEqual(["bpc", "bppc"]);
  });

  test("reads UTF-16 either way round, with its mark or without, and Windows-1252", () => {
    const log = "0 t begin\r\n0 t post café EUR 1.00\r\n0 t commit\r\n";
    const wide = [log, `\uFEFF${log}`].map((text) => Buffer.from(text, "utf16le"));
    for (const bytes of [...wide, ...wide.map((each) => Buffer.from(each).swap16()), Buffer.from(log, "latin1")]) {
      expect(check(bytes).stdout).toMatch(/1 whole, 0 faulty[^]*café +EUR +1\.00/);
    }
  });

  test("says why it cannot read a file", () => {
    expect(check(gzipSync("0 t begin"))).toMatchObject({ status: 1, stderr: expect.stringMatching(/compressed\?\n$/) });
    expect(check(Buffer.from("0 t begin", "utf16le").subarray(0, -1)).stderr).toMatch(/utf-16le, and is cut short/);
    expect(example.run("main.js", ["missing.log"]).stderr).toMatch(/^ENOENT.*missing\.log'\n$/);
  });

  test("reads a byte-order mark, CRLF, tabs and colours", () => {
    const log = "\uFEFF# log\r\n0\tt\tbegin\r\n\r\n0 t post a EUR 1.00 \r\n0 t \x1b[32mcommit\x1b[0m";
    expect(check(log).stdout).toMatch(/1 whole, 0 faulty/);
  });

  test("names a line that it cannot read", () => {
    const { status, stderr } = check("0 t begin\n0 t post a EUR 1,00");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^line 2: /)]);
  });

  test.runIf(build === "compiled")("has become loops and classes", () => {
    const code = ["shape.js", "log.js", "main.js"].map(example.code).join("\n");
    expect(code).not.toMatch(/\b(violations|streamPipe|defineStruct)\(/);
  });
});
