import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect } from "vitest";

const fromRoot = (file) => fileURLToPath(new URL(`../../${file}`, import.meta.url));

const COMPILERS = {
  compiled: [fromRoot("node_modules/ts-patch/bin/tspc.js")],
  // The compiled build has checked the types.
  uncompiled: [fromRoot("node_modules/typescript/bin/tsc"), "--noCheck"],
};

export const builds = Object.keys(COMPILERS);

export const folderOf = (example) => fromRoot(`examples/${example}`);

/** Builds an example for the tests of the enclosing suite, beside its own dist/ so that relative paths hold. */
export function built(example, build) {
  const folder = folderOf(example);
  const outDir = path.join(folder, `dist-${build}`);
  const node = (args, cwd) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
    return { status, stdout, stderr };
  };
  let scratch;

  beforeAll(() => {
    scratch = fs.mkdtempSync(path.join(os.tmpdir(), `${example}-`));
    expect(node([...COMPILERS[build], "--outDir", outDir], folder)).toMatchObject({ status: 0, stdout: "" });
  });
  afterAll(() => {
    for (const made of [outDir, scratch]) fs.rmSync(made, { recursive: true, force: true });
  });

  return {
    /** Runs in a scratch folder. */
    run: (script, args = [], flags = []) => node([...flags, path.join(outDir, script), ...args], scratch),
    scratch: (file = "") => path.join(scratch, file),
    /** An emitted file, bar its imports and comments. */
    code: (file) =>
      fs.readFileSync(path.join(outDir, file), "utf8").replace(/^\s*(import .*|\/\/.*|\/\*.*\*\/)$/gm, ""),
  };
}
