// The first programs of `npm run fuzz`.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const COUNT = 400;

test("generated programs behave the same compiled", { timeout: 600_000 }, () => {
  const command = [fileURLToPath(new URL("run.js", import.meta.url)), "--count", `${COUNT}`, "--processes", "1"];
  const { stdout, stderr, status } = spawnSync(process.execPath, command, { encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);

  const figure = (words) => Number(new RegExp(`(\\d+) ${words}`).exec(stdout)[1]);
  expect(figure("programs compared")).toBe(COUNT);
  expect(figure("more were skipped")).toBeLessThan(0.05 * COUNT);
  expect(figure("sites rewritten")).toBeGreaterThan(Math.max(2 * COUNT, 5 * figure("left as calls")));
});
