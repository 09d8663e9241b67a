import { describe, expect, test } from "vitest";
import {
  expectCompiledSample,
  LEFT_AS_CALL,
  LEFT_ERROR,
  MISUSE,
  MISUSE_ERROR,
  SAMPLE,
  tsconfig,
} from "./support/sample.js";
import { project } from "./support/toolchains.js";

// Each gives a build.js that bundles src/main.ts into dist, with these options for the plugin.
const esbuild = (options, more = "") => `import { build } from "esbuild";
  import streamMacros from "stream-macros/esbuild";
  await build({
    entryPoints: ["src/main.ts"], outfile: "dist/main.mjs", bundle: true, format: "esm", sourcemap: true, ${more}
    plugins: [streamMacros(${options})],
  });`;

const vite = (options) => `import { build } from "vite";
  import streamMacros from "stream-macros/vite";
  const lib = { entry: "src/main.ts", formats: ["es"], fileName: () => "main.mjs" };
  await build({ build: { lib, minify: false, sourcemap: true }, plugins: [streamMacros(${options})] });`;

const rollup = (typeStripper) => (options) => `import { rollup } from "rollup";
  import stripTypes from "${typeStripper}";
  import streamMacros from "stream-macros/rollup";
  const plugins = [stripTypes(), streamMacros(${options})];
  const bundle = await rollup({ input: "src/main.ts", external: /^stream-macros/, plugins });
  await bundle.write({ dir: "dist", entryFileNames: "main.mjs", sourcemap: true });
  await bundle.close();`;

// By `require`, as most webpack configurations are CommonJS.
const webpack = (rule) => (options) => `import { createRequire } from "node:module";
  const require = createRequire(import.meta.url);
  require("webpack")({
    mode: "none", target: "node", entry: "./src/main.ts", devtool: "source-map",
    output: { filename: "main.cjs", devtoolModuleFilenameTemplate: "[absolute-resource-path]" },
    resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
    module: { rules: [{ test: /\\.ts$/, ...${JSON.stringify(rule)} }] },
    plugins: [require("stream-macros/webpack")(${options})],
  }, (error, stats) => {
    console.log(error ?? stats.toString("errors-warnings"));
    process.exitCode = error || stats.hasErrors() ? 1 : 0;
  });`;

const SWC = { loader: "swc-loader", options: { jsc: { parser: { syntax: "typescript" }, target: "es2022" } } };
const TS_LOADER = { loader: "ts-loader" };

const HOSTS = [
  ["esbuild", "typescript-7", esbuild],
  ["Vite", "typescript-7", vite],
  ["Rollup with esbuild", "typescript-7", rollup("rollup-plugin-esbuild")],
  ["webpack with swc", "typescript-7", webpack(SWC)],
  ["Rollup with its TypeScript plugin", "typescript-6", rollup("@rollup/plugin-typescript")],
  ["webpack with ts-loader", "typescript-6", webpack(TS_LOADER)],
  [
    "webpack with ts-loader, transpiling only",
    "typescript-6",
    webpack({ ...TS_LOADER, options: { transpileOnly: true } }),
  ],
];
const TSCONFIG = { "tsconfig.json": tsconfig({ module: "Preserve" }) };

describe.each(HOSTS)("%s, on %s", (name, toolchain, script) => {
  test("builds the sample", async () => {
    const app = await project(toolchain, { ...SAMPLE, ...TSCONFIG, "build.js": script("{ strict: true }") });
    await app.run("node", "build.js");
    expectCompiledSample(await app.execute(name.startsWith("webpack") ? "dist/main.cjs" : "dist/main.mjs"));
  });

  test("fails at a misuse, with its position", async () => {
    const app = await project(toolchain, { "src/main.ts": MISUSE, ...TSCONFIG, "build.js": script("") });
    expect(await app.fail("node", "build.js")).toContain(`src/main.ts${MISUSE_ERROR}`);
  });
});

describe("the options of a bundler plugin", () => {
  test("strict fails at a site that stays a call", async () => {
    const app = await project("typescript-7", { "src/main.ts": LEFT_AS_CALL, "build.js": esbuild("") });
    await app.run("node", "build.js");
    app.write({ "build.js": esbuild("{ strict: true }") });
    expect(await app.fail("node", "build.js")).toMatch(LEFT_ERROR);
  });

  test.each([
    ["{ fast: true }", `TS91001: stream-macros has no option "fast".`],
    [`{ strict: "yes" }`, `TS91002: The stream-macros option "strict" is not a boolean.`],
  ])("%s is refused", async (options, message) => {
    const app = await project("typescript-7", { "build.js": esbuild(options) });
    expect(await app.fail("node", "build.js")).toContain(message);
  });
});

test("a build that does not use the package never loads the compiler", async () => {
  const loaded = `import { createRequire } from "node:module";
    console.log(Object.keys(createRequire(import.meta.url).cache).some((file) => file.endsWith("typescript.js")));`;
  const app = await project("typescript-7", { "src/main.ts": "export const a = 1;", "build.js": esbuild("") + loaded });
  expect(await app.execute("build.js")).toBe(false);
  app.write({ "src/main.ts": LEFT_AS_CALL });
  expect(await app.execute("build.js")).toBe(true);
});

test("esbuild reads an expanded file with the loader that the build names", async () => {
  const app = await project("typescript-7", {
    "src/main.ts": `import "./view.js";`,
    "src/view.js": `import { streamPipe, sum } from "stream-macros";
      const React = { createElement: (tag, props, child) => [tag, child] };
      console.log(JSON.stringify(<b>{streamPipe([1, 2], sum())}</b>));`,
    "build.js": esbuild("{ strict: true }", `loader: { ".js": "jsx" },`),
  });
  await app.run("node", "build.js");
  expect(await app.execute("dist/main.mjs")).toEqual(["b", 3]);
});

test("ts-loader still checks a file with macros, and CommonJS from it gets a warning", async () => {
  const app = await project("typescript-6", {
    "src/main.ts": `import { streamPipe, sum } from "stream-macros";
export const total: string = streamPipe([1], sum());`,
    "package.json": {},
    "tsconfig.json": tsconfig({ module: "CommonJS" }),
    "build.mjs": webpack(TS_LOADER)(""),
  });
  const output = await app.fail("node", "build.mjs");
  expect(output).toMatch(/main\.ts\(2,14\)\s+TS2322/);
  expect(output).toContain("ts-loader made CommonJS of this file");
});
