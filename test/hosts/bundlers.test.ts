import { describe, expect, test } from "vitest";
import { bundleOf, esbuild, HOSTS, rollup, SWC, TS_LOADER, TSCONFIG, webpack } from "./support/bundlers.js";
import {
  expectCompiledSample,
  expectLoop,
  LEFT_AS_CALL,
  LEFT_ERROR,
  MISUSE,
  MISUSE_ERROR,
  SAMPLE,
  tsconfig,
} from "./support/sample.js";
import { project } from "./support/toolchains.js";

describe.each(HOSTS)("%s, on %s", (_name, toolchain, script) => {
  test("builds the sample", async () => {
    const app = await project(toolchain, { ...SAMPLE, ...TSCONFIG, "build.js": script("{ strict: true }") });
    await app.run("node", "build.js");
    expectCompiledSample(await app.execute(bundleOf(app)));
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

test("a build that does not use the package never loads the parser", async () => {
  const loaded = `import { createRequire } from "node:module";
    const files = Object.keys(createRequire(import.meta.url).cache);
    console.log(files.some((file) => /typescript.index\\.js$/.test(file)));`;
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

const TOTAL = `import { streamPipe, sum } from "stream-macros";
export const total = (xs: number[]): number => streamPipe(xs, sum());
`;
const SHOWS_TOTAL = `${TOTAL}declare const console: any;\nconsole.log(JSON.stringify(String(total)));`;

describe("behind a tool that checks types", () => {
  const NEEDS_SOURCE = {
    "src/units.ts": "export const enum Unit { Dozen = 12 }\nexport const limit = 3;",
    "src/main.ts": `import { _, streamThread, take } from "stream-macros";
      import { check, currentScope, evalIn } from "stream-macros/debug";
      import { limit, Unit } from "./units.js";
      declare const console: any;
      const o: { a?: { b: boolean }; eq?(xs: readonly number[], n: number): boolean } = { eq: (xs, n) => xs[0] === n };
      let message = "";
      try { check(o.a?.b); } catch (error) { message = String(error); }
      const isOne = streamThread([1], take(1), o.eq?.(_, 1) as never);
      console.log(JSON.stringify([message, isOne, evalIn(currentScope(), "limit"), Unit.Dozen]));`,
  };
  const lowered = (options = {}) => tsconfig({ module: "Preserve", target: "ES2019", ...options });

  test.each([
    ["ts-loader", webpack(TS_LOADER), lowered()],
    ["ts-loader that emits CommonJS", webpack(TS_LOADER), lowered({ module: "CommonJS" })],
    ["Rollup's plugin", rollup("@rollup/plugin-typescript"), lowered()],
    [
      "Rollup's plugin with a target of its own",
      rollup("@rollup/plugin-typescript", `{ target: "ES2019" }`),
      TSCONFIG["tsconfig.json"],
    ],
  ])("%s gives macros the source, not lowered code", async (_name, script, config) => {
    const files = { ...NEEDS_SOURCE, "package.json": {}, "tsconfig.json": config, "build.mjs": script() };
    const app = await project("typescript-6", files);
    await app.run("node", "build.mjs");
    expect(await app.execute(bundleOf(app))).toEqual([expect.stringContaining("o.a?.b"), true, 3, 12]);
  });

  test("ts-loader still checks a file with macros", async () => {
    const files = { "src/main.ts": TOTAL.replace("): number", "): string"), "build.js": webpack(TS_LOADER)() };
    const app = await project("typescript-6", { ...files, ...TSCONFIG });
    expect(await app.fail("node", "build.js")).toMatch(/main\.ts\(2,48\)\s+TS2322/);
  });

  test("under ForkTsChecker, CommonJS is expanded", async () => {
    const plugins = `new (require("fork-ts-checker-webpack-plugin"))()`;
    const app = await project("typescript-6", {
      "src/main.ts": SHOWS_TOTAL,
      "package.json": {},
      "tsconfig.json": tsconfig({ module: "CommonJS" }),
      "build.mjs": webpack(TS_LOADER, { plugins })(),
    });
    expect(await app.run("node", "build.mjs")).not.toContain("WARNING");
    expectLoop(await app.execute("dist/main.cjs"));
  });

  test.each([
    ["CommonJS", 0],
    ["Preserve", 1],
  ])("under ForkTsChecker, strict names a call that is left, and for %s exits with %i", async (module, status) => {
    const plugins = `new (require("fork-ts-checker-webpack-plugin"))()`;
    const app = await project("typescript-6", {
      "src/main.ts": LEFT_AS_CALL,
      "package.json": {},
      "tsconfig.json": tsconfig({ module }),
      "build.mjs": webpack(TS_LOADER, { plugins })("{ strict: true }"),
    });
    expect(await app.attempt("node", "build.mjs")).toMatchObject({
      status,
      output: expect.stringContaining("TS91003"),
    });
  });

  test("an emit that cannot be repeated is expanded as JavaScript, with a warning where that matters", async () => {
    const app = await project("typescript-6", {
      "src/main.ts": `import { check } from "stream-macros/debug";\n${SHOWS_TOTAL}\n// Gone.\ncheck(true);`,
      ...TSCONFIG,
      "build.js": rollup("@rollup/plugin-typescript", "{ removeComments: true }")(),
    });
    expect((await app.attempt("node", "build.js")).output).toContain("TS91006");
    expectLoop(await app.execute("dist/main.mjs"));
  });
});

describe("a script that is imported as text is untouched", () => {
  const NAMESPACE = `{ name: "text", setup(build) {
    build.onResolve({ filter: /shown/ }, ({ path }) => ({ path: "src/" + path, namespace: "text" }));
    build.onLoad({ filter: /./, namespace: "text" }, async ({ path }) =>
      ({ contents: (await import("node:fs")).readFileSync(path), loader: "text" }));
  } }`;
  const asset = { rules: `{ test: /shown/, type: "asset/source" }` };

  test.each([
    ["esbuild's text loader", `"./shown.mts"`, esbuild("", `loader: { ".mts": "text" }`)],
    ["an attribute in esbuild", `"./shown.mts" with { type: "text" }`, esbuild()],
    ["another plugin's namespace", `"./shown.mts"`, esbuild().replace("streamMacros()", `$&, ${NAMESPACE}`)],
    ["webpack's asset/source", `"./shown.mts"`, webpack(SWC, asset)()],
  ])("by %s", async (_name, from, script) => {
    const main = `import text from ${from};\nconsole.log(JSON.stringify(text));`;
    const app = await project("typescript-7", { "src/shown.mts": TOTAL, "src/main.ts": main, "build.js": script });
    await app.run("node", "build.js");
    expect(await app.execute(bundleOf(app))).toBe(TOTAL);
  });
});

describe("esbuild", () => {
  test("expands JSX in a .ts file that is read as .tsx", async () => {
    const main = `${SHOWS_TOTAL}\nexport const view = () => <b>it's</b>;`;
    const script = esbuild("", `loader: { ".ts": "tsx" }`);
    const app = await project("typescript-7", { "src/main.ts": main, "build.js": script });
    await app.run("node", "build.js");
    expectLoop(await app.execute("dist/main.mjs"));
  });

  test("warns of a file that TypeScript cannot parse", async () => {
    const main = `${TOTAL}import source code from "wasm";\nconsole.log(code);`;
    const script = esbuild("{ strict: true }", `external: ["wasm"]`);
    const app = await project("typescript-7", { "src/main.ts": main, "build.js": script });
    expect(await app.attempt("node", "build.js")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/src\/main\.ts\(3,\d+\): warning TS91005/),
    });
  });

  test("maps through a folder named c#, and through an input's own map", async () => {
    const thrower = `import { map, streamPipe, sum } from "stream-macros";
      interface Gap {
      }
      export const fail = () => streamPipe([1], map((): number => { throw new Error(); }), sum());`;
    const app = await project("typescript-7", {
      "src/c#/direct.ts": thrower,
      "src/original.ts": thrower,
      "src/main.ts": `import * as a from "./c#/direct.js";\nimport * as b from "../made/original.js";
        const stackOf = ({ fail }) => { try { fail(); } catch (error) { return error.stack; } };
        console.log(JSON.stringify([a, b].map(stackOf)));`,
      "build.js": esbuild(),
    });
    await app.run("esbuild", "src/original.ts", "--outdir=made", "--sourcemap");
    await app.run("node", "build.js");
    const stacks = await app.execute("dist/main.mjs");
    expect(stacks.map((stack) => decodeURIComponent(stack.split("\n")[1]))).toEqual([
      expect.stringContaining("src/c#/direct.ts:4:"),
      expect.stringContaining("src/original.ts:4:"),
    ]);
  });
});
