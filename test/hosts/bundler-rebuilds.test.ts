// Macros from other files expand in each bundler, and follow every edit through its watcher and its cache.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { bundleOf, HOSTS, SWC, TS_LOADER, TSCONFIG } from "./support/bundlers.js";
import { edited, firstRound, LEFT_CALL, macro, ROUNDS, valuesIn } from "./support/edits.js";
import { project } from "./support/toolchains.js";

const REPORT = `import * as far from "./uses-far.js";
  import * as macro from "./uses-macro.js";
  import * as base from "./uses-base.js";
  import * as size from "./uses-size.js";
  const all = [far.value, macro.value, base.value, size.value];
  export const report = () => JSON.stringify({ values: all.map((value) => value()), code: all.join() });`;

const FILES = {
  ...firstRound,
  ...TSCONFIG,
  "src/report.ts": REPORT,
  "src/main.ts": `import { report } from "./report.js";\ndeclare const console: any;\nconsole.log(report());`,
};

function expectRound({ values, code }, round: number) {
  expect(values).toEqual(valuesIn(round));
  expect(code).not.toMatch(LEFT_CALL);
}

test.each(HOSTS)("%s expands them, on %s", async (_name, toolchain, script) => {
  const app = await project(toolchain, { ...FILES, "build.js": script() });
  await app.run("node", "build.js");
  expectRound(await app.execute(bundleOf(app)), 0);
});

const webpackWith = (rule, more: string) => `import streamMacros from "stream-macros/webpack";
  import webpack from "webpack";
  const compiler = webpack({
    mode: "none", target: "node", entry: "./src/main.ts", output: { filename: "main.cjs" },
    resolve: { extensionAlias: { ".js": [".ts", ".js"] } }, plugins: [streamMacros()],
    module: { rules: [{ test: /\\.ts$/, ...${JSON.stringify(rule)} }] }, ${more}
  });`;

const rollupWith = (typeStripper: string) => `import { rollup, watch } from "rollup";
  import stripTypes from "${typeStripper}";
  import streamMacros from "stream-macros/rollup";
  const input = { input: "src/main.ts", external: /^stream-macros/, plugins: [streamMacros(), stripTypes()] };
  const output = { dir: "dist", entryFileNames: "main.mjs" };`;

describe("a cache on disk", () => {
  const persistent = `cache: { type: "filesystem", cacheDirectory: process.cwd() + "/cache" }`;
  test.each([
    ["webpack's", `${webpackWith(SWC, persistent)} compiler.run(() => compiler.close(() => {}));`],
    [
      "Rollup's",
      `${rollupWith("rollup-plugin-esbuild")}
      import fs from "node:fs";
      const cache = fs.existsSync("cache") ? JSON.parse(fs.readFileSync("cache")) : true;
      const bundle = await rollup({ ...input, cache });
      await bundle.write(output);
      fs.writeFileSync("cache", JSON.stringify(bundle.cache));`,
    ],
  ])("%s follows each edit", async (_name, script) => {
    const app = await project("typescript-7", { ...FILES, "build.js": script });
    for (const round of ROUNDS) {
      app.write(edited(round));
      await app.run("node", "build.js");
      expectRound(await app.execute(bundleOf(app)), round);
    }
    expect(app.has("cache")).toBe(true);
  });
});

const VITEST = {
  "vitest.config.js": `import streamMacros from "stream-macros/vite";
    export default { plugins: [streamMacros()], test: { globals: true, maxWorkers: 1 } };`,
  "src/report.test.ts": `import { writeFileSync } from "node:fs";
    import { report } from "./report.js";
    test("reports", () => writeFileSync("seen.json", report()));`,
};

describe("a watcher follows each edit", () => {
  /** Edits only once the watcher has printed that it is idle. */
  async function follow(app, command: string[], idle: RegExp, seen) {
    const watcher = app.start(...command);
    onTestFinished(() => void watcher.kill());
    let output = "";
    for (const stream of [watcher.stdout, watcher.stderr]) stream.on("data", (text) => (output += text));
    const patiently = (action) => vi.waitFor(action, { timeout: 60_000, interval: 500 });
    for (const round of ROUNDS) {
      if (round > 0) app.write(edited(round));
      await patiently(() => expect(output).toMatch(idle));
      await patiently(async () => expectRound(await seen(), round));
      output = "";
    }
  }
  const rollupWatch = `watch({ ...input, output }).on("event", (event) => console.log(event.code, event.error));`;
  const webpackWatch = `compiler.watch({}, (error, stats) =>
    console.log("END", error ?? stats.toString("errors-only")));`;

  test.each([
    ["Rollup with esbuild", "typescript-7", rollupWith("rollup-plugin-esbuild") + rollupWatch],
    ["Rollup with its TypeScript plugin", "typescript-6", rollupWith("@rollup/plugin-typescript") + rollupWatch],
    ["webpack with ts-loader", "typescript-6", webpackWith(TS_LOADER, "cache: true") + webpackWatch],
    [
      "esbuild",
      "typescript-7",
      `import { context } from "esbuild";
      import streamMacros from "stream-macros/esbuild";
      const plugins = [streamMacros(), { name: "end", setup: (build) => build.onEnd(() => console.log("END")) }];
      const settings = { entryPoints: ["src/main.ts"], outfile: "dist/main.mjs", bundle: true, format: "esm", plugins };
      await (await context(settings)).watch();`,
    ],
    [
      "vite build",
      "typescript-7",
      `import { build } from "vite";
      import streamMacros from "stream-macros/vite";
      const lib = { entry: "src/main.ts", formats: ["es"], fileName: () => "main.mjs" };
      const watcher = await build({ build: { lib, minify: false, watch: {} }, plugins: [streamMacros()] });
      watcher.on("event", (event) => console.log(event.code));`,
    ],
  ])("in %s", async (_name, toolchain, script) => {
    const app = await project(toolchain, { ...FILES, "watch.js": script });
    await follow(app, ["node", "watch.js"], /\bEND\b/, () => app.execute(bundleOf(app)));
  });

  test("in Vite's dev server", async () => {
    const app = await project("typescript-7", {
      ...FILES,
      "serve.js": `import { writeFileSync } from "node:fs";
        import { setTimeout as sleep } from "node:timers/promises";
        import streamMacros from "stream-macros/vite";
        import { createServer } from "vite";
        const server = await createServer({ plugins: [streamMacros()], server: { middlewareMode: true, ws: false } });
        for (;; await sleep(300)) {
          const { report } = await server.ssrLoadModule("/src/report.ts").catch(() => ({}));
          if (report) writeFileSync("seen.json", report());
          console.log("END");
        }`,
    });
    await follow(app, ["node", "serve.js"], /END/, () => JSON.parse(app.read("seen.json")));
  });

  test("in Vitest", async () => {
    const app = await project("typescript-7", { ...FILES, ...VITEST });
    await follow(app, ["vitest", "--watch"], /Waiting for file changes/, () => JSON.parse(app.read("seen.json")));
  });
});

test("Vitest's cache on disk keeps plain modules, and none that an edited macro would leave stale", async () => {
  const app = await project("typescript-7", { ...FILES, ...VITEST });
  const runVitest = () => app.run("vitest", "run", "--experimental.fsModuleCache");
  await runVitest();
  for (const round of ROUNDS) {
    app.write(edited(round));
    await runVitest();
    expectRound(JSON.parse(app.read("seen.json")), round);
  }
  const debugged = ["env", "DEBUG=vitest:cache:fs", "npx", "vitest", "run", "--experimental.fsModuleCache"] as const;
  expect((await app.attempt(...debugged)).output).toMatch(/\[read\].*report\.ts is cached/);
});

test.each([
  ["an alias within the package", "app/src/lib"],
  ["an alias that leads out of it", "shared"],
])("a Vite build follows %s, through a barrel that renames", async (_name, folder) => {
  const workspace = await project("typescript-7", {
    [`${folder}/macro.ts`]: macro(1),
    [`${folder}/index.ts`]: `export { shifted as next } from "./macro";`,
    "app/package.json": { type: "module" },
    "app/src/main.ts": `import { next } from "@kit";\nconsole.log(JSON.stringify([next(1), String(() => next(2))]));`,
    "app/vite.config.js": `import path from "node:path";
      import streamMacros from "stream-macros/vite";
      export default { plugins: [streamMacros()], resolve: { alias: { "@kit": path.resolve("${folder}") } } };`,
  });
  await workspace.run("vite", "build", "app", "--ssr", "src/main.ts");
  expect(await workspace.execute("app/dist/main.js")).toEqual([2, expect.not.stringMatching(/\w\(/)]);
});
