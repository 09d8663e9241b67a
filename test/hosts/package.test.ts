// The package as it reaches users.
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { expectCompiledSample, LEFT_AS_CALL, LEFT_ERROR, SAMPLE, tsconfig, tspcConfig } from "./support/sample.js";
import { bareFolder, checkout, project, QUICKLY, tarball, toolchain } from "./support/toolchains.js";

const manifest = JSON.parse(checkout.read("package.json"));
const ENTRIES = Object.keys(manifest.exports)
  .filter((entry) => !entry.endsWith(".json"))
  .map((entry) => `stream-macros${entry.slice(1)}`);

describe("the tarball", () => {
  test("is clean under publint", async () => {
    const tools = await toolchain("typescript-6");
    expect(await tools.run("publint", "run", await tarball(), "--strict")).not.toMatch(/Errors|Warnings/);
  });

  test("is clean under arethetypeswrong", async () => {
    const tools = await toolchain("typescript-6");
    expect(await tools.run("attw", await tarball(), "--no-definitely-typed")).toContain("No problems found");
  });

  test("gives the same names to import and to require", async () => {
    const app = await project("typescript-7", {
      "names.js": `import { createRequire } from "node:module";
        const require = createRequire(import.meta.url);
        const entries = ${JSON.stringify(ENTRIES)};
        const modules = [await Promise.all(entries.map((entry) => import(entry))), entries.map(require)];
        console.log(JSON.stringify(modules.map((each) => each.map((module) => Object.keys(module).sort()))));`,
    });
    const [imported, required] = await app.execute("names.js");
    expect(imported).toEqual(required);
    expect(imported.filter((names) => names.length > 0)).toHaveLength(ENTRIES.length);
  });

  test("has a runtime that loads nothing but itself", async () => {
    const entries = ENTRIES.filter((entry) => /^stream-macros($|\/(async|debug|compiled))/.test(entry));
    const app = await project("typescript-7", {
      "loaded.cjs": `${JSON.stringify(entries)}.forEach((entry) => require(entry));
        console.log(JSON.stringify(Object.keys(require.cache).filter((file) => file !== __filename)));`,
    });
    const loaded = await app.execute("loaded.cjs");
    expect(loaded.length).toBeGreaterThan(entries.length);
    expect(loaded.filter((file) => !file.includes("/stream-macros/dist/cjs/runtime/"))).toEqual([]);
  });

  test.each([
    [
      "typescript-6",
      `import type { Configuration } from "webpack";
      import type { RollupOptions } from "rollup";
      import rollup from "stream-macros/rollup";
      import webpack from "stream-macros/webpack";
      export const configs: [Configuration, RollupOptions] = [{ plugins: [webpack()] }, { plugins: [rollup()] }];`,
    ],
    [
      "typescript-7",
      `import type { BuildOptions } from "esbuild";
      import esbuild from "stream-macros/esbuild";
      import vite from "stream-macros/vite";
      import type { UserConfig } from "vite" with { "resolution-mode": "import" };
      export const configs: [BuildOptions, UserConfig] =
        [{ plugins: [esbuild()] }, { plugins: [vite({ strict: true })] }];`,
    ],
  ])("has plugins whose types fit their bundlers, on %s", async (name, config) => {
    const app = await project(name, { "src/a.mts": config, "src/b.cts": config, "tsconfig.json": tsconfig() });
    expect(await app.run("tsc", "--noEmit")).toBe("");
  });
});

test("values and plugins have one type in ES modules and CommonJS, with no TypeScript API to lean on", async () => {
  const app = await project("typescript-7", {
    "tsconfig.json": tsconfig({ skipLibCheck: false }),
    "src/made.cts": `import macros = require("stream-macros");
      export = { map: new macros.HashMap<string, number>(), set: new macros.HashSet<string>() };`,
    "src/used.mts": `import type { HashMap, HashSet } from "stream-macros";
      import vite from "stream-macros/vite";
      import made from "./made.cjs";
      export const all: [HashMap<string, number>, HashSet<string>, object] = [made.map, made.set, vite()];`,
  });
  expect(await app.run("tsc", "--noEmit")).toBe("");
});

test("the plugins load where require cannot load an ES module", async () => {
  const app = await project("typescript-7", {
    "src/main.ts": LEFT_AS_CALL,
    "build.cjs": `const [esbuild] = ["esbuild", "rollup", "vite", "webpack"]
        .map((name) => require("stream-macros/" + name));
      require("esbuild").build({ entryPoints: ["src/main.ts"], write: false, plugins: [esbuild({ strict: true })] });`,
  });
  const flags = process.features.require_module ? ["--no-experimental-require-module"] : [];
  expect(await app.fail("node", ...flags, "build.cjs")).toMatch(LEFT_ERROR);
});

test("a production install is small, holds no compiler, and can still expand", async () => {
  const app = bareFolder({ ...SAMPLE, "package.json": { type: "module", devDependencies: { typescript: "6" } } });
  await app.run("npm", "install", await tarball(), "--omit=dev", ...QUICKLY);
  const names = fs.readdirSync(app.at("node_modules"), { recursive: true, encoding: "utf8" });
  const files = names.map((name) => fs.statSync(app.at(`node_modules/${name}`))).filter((stats) => stats.isFile());
  expect(fs.readdirSync(app.at("node_modules")).filter((name) => !name.startsWith("."))).toEqual([
    "@jridgewell",
    "stream-macros",
  ]);
  expect(files.reduce((bytes, { size }) => bytes + size, 0)).toBeLessThan(6_000_000);
  expect(await app.run("stream-macros", "expand", "src/main.ts")).not.toContain("streamPipe(");
});

test("installed from a git URL, it does the main job", { timeout: 600_000 }, async () => {
  // The working tree, so that the test does not depend on what is committed.
  const repository = bareFolder();
  const needed = [".gitignore", ".npmrc", "package.json", "package-lock.json", "tsconfig.json"];
  for (const name of [...needed, "runtime", "scripts", "transformer"]) {
    fs.cpSync(checkout.at(name), repository.at(name), { recursive: true });
  }
  await repository.run("git", "init");
  await repository.run("git", "add", ".");
  const identity = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"];
  await repository.run("git", ...identity.flatMap((setting) => ["-c", setting]), "commit", "-m", "Test");

  const app = bareFolder({ ...SAMPLE, "package.json": { type: "module" }, "tsconfig.json": tspcConfig() });
  await app.run("npm", "install", `git+${pathToFileURL(repository.path)}`, "typescript@6", "ts-patch@4", ...QUICKLY);
  await app.run("tspc");
  expectCompiledSample(await app.execute("dist/main.js"));
});
