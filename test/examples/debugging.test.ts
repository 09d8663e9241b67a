import { expect, test } from "vitest";
import { built } from "./example.js";

const example = built("debugging", "compiled");

test("the debugging example explains a failed check, times its blocks and answers a question", () => {
  const { stdout, stderr } = example.run("main.js", ["orders.length * cents"]);
  expect(stdout).toMatch(/^The order does not add up\.\n[^]*order\.total +→ +500\n[^]*\* cents is 500\n$/);
  expect(stderr).toMatch(/^ *[\d.]+ ms +\[await .*\n.* 2× sleep\(.*\n.* 2× JSON\.parse\(text\)\n$/);
});
