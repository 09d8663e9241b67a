import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { run } from "../support/run.js";
import { builds, built, folderOf } from "./example.js";

describe.each(builds)("the computed example, %s", (build) => {
  const example = built("computed", build);

  test("runs", () => {
    expect(example.run("main.js").stdout.split("\n")).toEqual([
      "bolts         4.50",
      "washers      12.00",
      `SELECT * FROM orders WHERE customer = $1 AND total > $2 ["O'Brien",10]`,
      "CRC-32 of 123456789: cbf43926",
      "",
    ]);
  });

  test.runIf(build === "compiled")("agrees with its plain functions, and leaves no call", () => {
    expect(example.run("agreement.test.js")).toMatchObject({ status: 0, stdout: expect.stringMatching(/pass 3/) });
    expect(example.code("main.js")).not.toMatch(/format\(|sql ?`|\{item/);
    expect(example.code("crc.js")).toContain("new Uint32Array([0, 1996959894, ");
  });
});

const withMain = (call) => ({
  ...Object.fromEntries(
    ["format.ts", "sql.ts"].map((name) => [name, fs.readFileSync(`${folderOf("computed")}/src/${name}`, "utf8")]),
  ),
  "main.ts": `import { format } from "./format"; import { sql } from "./sql"; const id = 1; attempt(() => ${call});`,
});

test("a misspelt field fails the build", () => {
  expect(compile(withMain("format('{di}', { id })")).diagnostics).toMatchObject([
    { text: "'{di}'", message: expect.stringMatching(/^There is no value for \{di\}\. There are: id\./) },
  ]);
});

test.each([
  ["format('{id:=8}', { id })", "'{id:=8}'"],
  ["format('{id', { id })", "'{id'"],
  ["sql`SELECT ${0} WHERE name = '${id}'`", "id"],
  ["sql`SELECT 1 ORDER BY ${id}`", "id"],
  ["sql`SELECT $1`", "`SELECT $1`"],
])("%s fails the build with the message that the function throws", async (call, text) => {
  const [thrown] = await run(compile(withMain(call), { transform: false }).files);
  const message = expect.stringContaining(thrown.replace("threw SyntaxError: ", ""));
  expect(compile(withMain(call)).diagnostics).toMatchObject([{ code: 91306, text, message }]);
});
