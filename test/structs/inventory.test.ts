import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { builds, built } from "../examples/example.js";

describe.each(builds)("the inventory example, %s", (build) => {
  const example = built("inventory", build);
  const run = (line) => example.run("main.js", line.split(" "));
  const read = (file) => fs.readFileSync(example.scratch(file), "utf8");

  test("finds its composite keys again after each save and reload", () => {
    run("stock.json add 10 bolts north");
    run("stock.json add 5 bolts north");
    run("stock.json add 7 nuts north");
    run("stock.json move 4 bolts north south");
    run("stock.json move 7 nuts north south");
    expect(run("stock.json list").stdout).toBe("11 bolts at north\n4 bolts at south\n7 nuts at south\n");
    expect(read("stock.json")).toContain(
      '[{"$struct":"Slot","site":"north","item":"bolts"},{"$struct":"Level","count":11,',
    );
  });

  test("a refused move leaves the file alone", () => {
    run("short.json add 1 bolts north");
    const before = read("short.json");
    expect(run("short.json move 2 bolts north south")).toMatchObject({ status: 1, stderr: "a level cannot be -1\n" });
    expect(read("short.json")).toBe(before);
  });

  test("names the place in a file that was edited badly", () => {
    run("edited.json add 1 bolts north");
    fs.writeFileSync(example.scratch("edited.json"), read("edited.json").replace('"count":1', '"count":0.5'));
    expect(run("edited.json list").stderr).toBe("Cannot deserialize $[0][1]: a level cannot be 0.5\n");
  });

  test.runIf(build === "compiled")("has become classes", () => {
    expect(example.code("stock.js")).toContain("this.site = site;");
  });
});
