import fs from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { installNested } from "../../scripts/install-nested.js";
import { builds, built, folderOf } from "./example.js";

beforeAll(() => installNested(folderOf("sqlite-export")));

describe.each(builds)("the SQLite example, %s", (build) => {
  const example = built("sqlite-export", build);
  const output = () => fs.readFileSync(example.scratch("out.tsv"), "utf8");
  const query = (sql, to = "out.tsv") => example.run("main.js", ["empty.db", sql, to]);
  beforeAll(() => fs.writeFileSync(example.scratch("empty.db"), ""));

  test("exports a million rows through a heap too small to hold them", () => {
    example.run("sample.js", ["orders.db"]);
    const args = ["orders.db", "SELECT * FROM orders", "out.tsv"];
    const { stdout } = example.run("main.js", args, ["--max-old-space-size=16"]);
    expect(stdout).toBe("Wrote 1000000 rows to out.tsv\n");
    expect(fs.statSync(example.scratch("out.tsv")).size).toBeGreaterThan(32e6);
    const lines = output().split("\n");
    expect([lines.length, ...lines.slice(0, 7), ...lines.slice(-2)]).toEqual([
      1_000_002,
      "id\tcustomer\tamount\tnote",
      "1\tcustomer 1\t-24.75\t\\N",
      "2\tcustomer 2\t-24.5\tleft\\tright",
      "3\tcustomer 3\t-24.25\tone\\r\\ntwo",
      "4\tcustomer 4\t-24\t'=SUM(A1:A9)",
      "5\tcustomer 5\t-23.75\tC:\\\\Notes\\\\café",
      "6\tcustomer 6\t-23.5\t",
      "1000000\tcustomer 529\t-25\t'=SUM(A1:A9)",
      "",
    ]);
  });

  test("writes awkward values safely, in the header too", () => {
    const cases = [
      ["'\\N'", "\\\\N"],
      ["9223372036854775807", "9223372036854775807"],
      ["-1", "-1"],
      ["'-1'", "'-1"],
      ["'+1'", "'+1"],
      ["' @x'", "' @x"],
      ["char(9) || '=1'", "'\\t=1"],
      [`'"=1"'`, `'"=1"`],
      ["'''a'", "''a"],
      ["'a=1'", "a=1"],
      ["x'00ff'", "\\\\x00ff"],
    ];
    query(cases.map(([sql]) => `SELECT ${sql} AS "=a"`).join(" UNION ALL "));
    expect(output().split("\n")).toEqual(["'=a", ...cases.map(([, text]) => text), ""]);
  });

  test("a query that fails half way leaves the earlier file alone", () => {
    query("SELECT 1 AS a");
    const outcome = query("SELECT json(column1) FROM (VALUES ('1'), ('{'))");
    expect(outcome).toMatchObject({ status: 1, stderr: "malformed JSON\n" });
    expect(output()).toBe("a\n1\n");
    expect(fs.readdirSync(example.scratch()).filter((file) => file.endsWith(".partial"))).toEqual([]);
  });

  test("will not write over the database", () => {
    expect(query("SELECT 1", "./empty.db")).toMatchObject({ status: 1, stderr: "The output is the database.\n" });
  });

  test.runIf(build === "compiled")("has become loops", () => {
    expect(example.code("export.js")).not.toMatch(/\bstreamPipe\(/);
  });
});
