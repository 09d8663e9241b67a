// Output is never stale: in each mode that reuses work, only other files are edited, and their users must follow.
import { on } from "node:events";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { BARREL, edited, firstRound, LEFT_CALL, macro, ROUNDS, users, valuesIn } from "./support/edits.js";
import { LEFT_AS_CALL, LEFT_ERROR, MISUSE, MISUSE_ERROR, tsconfig, tspcConfig } from "./support/sample.js";
import { project } from "./support/toolchains.js";

const USERS = ["far", "macro", "base", "size"];

async function expectRound(app, round: number) {
  expect(await valuesOf(app)).toEqual(valuesIn(round));
  for (const name of USERS) expect(app.read(`dist/uses-${name}.js`)).not.toMatch(LEFT_CALL);
}

function valuesOf(app) {
  app.write({
    "values.js": `const load = (name) => import(\`./dist/uses-\${name}.js\`);
      const modules = await Promise.all(${JSON.stringify(USERS)}.map(load));
      console.log(JSON.stringify(modules.map((module) => module.value())));`,
  });
  return app.execute("values.js");
}

/** Starts a watcher, and gives a function that waits for what it prints up to the end of its next build. */
function watch(app, ...args: string[]) {
  const watcher = app.start("tspc", ...args, "--watch", "--preserveWatchOutput");
  onTestFinished(() => void watcher.kill());
  const chunks = on(watcher.stdout, "data", { close: ["end"] });
  return async () => {
    let output = "";
    while (!output.includes("Watching for file changes")) output += (await chunks.next()).value[0];
    return output;
  };
}

/** A misuse in one file that an edit of another brings about, or mends. */
const clause = (name: string) => ({ "src/clause.ts": `export { ${name} as clause } from "stream-macros";` });
const THREAD = {
  "src/thread.ts": `import { nonEmpty, streamThread, take } from "stream-macros";
    import { clause } from "./clause.js";
    export const ok: boolean = streamThread<number>([1], take(1), clause, nonEmpty);`,
};
const THREAD_ERROR = /src\/thread\.ts\(3,\d+\): error TS91102/;

const solution = (options = {}) => ({
  ...users("../library/dist"),
  ...edited(0, "library/src"),
  "library/src/barrel.ts": BARREL,
  "library/tsconfig.json": tspcConfig({ composite: true }),
  "tsconfig.json": tspcConfig(options, {}, { references: [{ path: "library" }] }),
});

describe.each(["typescript-5", "typescript-6"])("tspc on %s", (toolchain) => {
  test.each([{ isolatedModules: false }, { isolatedModules: true }])("--incremental with %o", async (options) => {
    const app = await project(toolchain, { ...firstRound, "tsconfig.json": tspcConfig(options) });
    for (const round of ROUNDS) {
      app.write(edited(round));
      await app.run("tspc", "--incremental");
      await expectRound(app, round);
    }
  });

  test("--incremental repeats an error until it is mended, in the source or in tsconfig.json", async () => {
    const config = (pluginOptions) => ({ "tsconfig.json": tspcConfig({ incremental: true }, pluginOptions) });
    const app = await project(toolchain, { "src/a.ts": MISUSE, "src/b.ts": LEFT_AS_CALL, ...config({}) });
    expect(await app.fail("tspc")).toContain(`src/a.ts${MISUSE_ERROR}`);
    expect(await app.fail("tspc")).toContain(`src/a.ts${MISUSE_ERROR}`);
    app.write({ "src/a.ts": MISUSE.replace(", nonEmpty)", ")") });
    await app.run("tspc");

    app.write({ "src/b.ts": `${LEFT_AS_CALL}\n`, ...config({ strict: true }) });
    expect(await app.fail("tspc")).toMatch(LEFT_ERROR);
    app.write(config({}));
    await app.run("tspc");
  });

  test("--build with a project reference", async () => {
    // One leaf is incremental, and the other is not.
    const app = await project(toolchain, solution({ composite: toolchain.endsWith("6") }));
    await app.run("tspc", "--build");
    for (const round of [1, 2]) {
      // Alone, this edit changes no declaration.
      app.write({ "library/src/macro.ts": macro(round + 5) });
      await app.run("tspc", "--build");
      expect((await valuesOf(app))[1]).toBe(15 + round);
    }
    app.write(edited(1, "library/src"));
    await app.run("tspc", "--build");
    await expectRound(app, 1);

    app.write({ "library/src/own.ts": MISUSE });
    expect(await app.fail("tspc", "--build")).toContain(`library/src/own.ts${MISUSE_ERROR}`);
    expect(await app.fail("tspc", "--build")).toContain(`library/src/own.ts${MISUSE_ERROR}`);
  });

  test("--watch, with isolatedModules", async () => {
    const files = { ...firstRound, ...THREAD, ...clause("more"), "src/a.ts": "export {};" };
    const app = await project(toolchain, { ...files, "tsconfig.json": tspcConfig({ isolatedModules: true }) });
    const nextBuild = watch(app);
    for (const round of ROUNDS) {
      if (round > 0) app.write(edited(round));
      expect(await nextBuild()).toContain("Found 0 errors");
      await expectRound(app, round);
    }

    app.write({ "src/a.ts": MISUSE, ...clause("repeat") });
    expect(await nextBuild()).toContain("Found 2 errors");
    app.write(edited(0));
    const output = await nextBuild();
    expect(output).toContain(`src/a.ts${MISUSE_ERROR}`);
    expect(output).toMatch(THREAD_ERROR);
    app.write({ "src/a.ts": "export {};", ...clause("more") });
    expect(await nextBuild()).toContain("Found 0 errors");
  });
});

describe("tspc", () => {
  const incremental = (files, options = {}) =>
    project("typescript-6", {
      ...files,
      "tsconfig.json": tspcConfig({ incremental: true, isolatedModules: true, ...options }),
    });
  const emitted = async (app, ...args) =>
    [...(await app.run("tspc", "--listEmittedFiles", ...args)).matchAll(/([\w-]+)\.js$/gm)].map(([, name]) => name);

  test("an edit emits the files that relied on it, and no others", async () => {
    const app = await incremental(firstRound);
    await app.run("tspc");
    app.write({ "src/macro.ts": macro(1) });
    expect((await emitted(app)).sort()).toEqual(["macro", "uses-macro"]);
    expect(await app.run("tspc", "--build", "--verbose")).toContain("is up to date");
  });

  test("a check in between, which rewrites the .tsbuildinfo file, loses nothing", async () => {
    const app = await incremental(firstRound);
    await app.run("tspc");
    app.write(edited(1));
    await app.run("tsc", "--noEmit");
    await app.run("tspc");
    await expectRound(app, 1);
  });

  test("a function that is made a macro is expanded in files that did not change", async () => {
    const app = await incremental({
      ...firstRound,
      "src/macro.ts": "export const shifted = (x: number): number => x;",
    });
    await app.run("tspc");
    app.write({ "src/macro.ts": macro(0) });
    await app.run("tspc");
    await expectRound(app, 0);
  });

  test("an error that another file brings about is repeated, and goes when that file is mended", async () => {
    const app = await incremental({ ...THREAD, ...clause("repeat") });
    expect(await app.fail("tspc")).toMatch(THREAD_ERROR);
    expect(await app.fail("tspc")).toMatch(THREAD_ERROR);
    app.write(clause("more"));
    await app.run("tspc");
    app.write(clause("repeat"));
    expect(await app.fail("tspc")).toMatch(THREAD_ERROR);
  });

  test("--build --watch follows the body of a referenced project's macro", async () => {
    const app = await project("typescript-6", solution({ composite: true }));
    const nextBuild = watch(app, "--build");
    expect(await nextBuild()).toContain("Found 0 errors");
    for (const round of [1, 2]) {
      app.write({ "library/src/macro.ts": macro(round) });
      expect(await nextBuild()).toContain("Found 0 errors");
      await vi.waitFor(async () => expect((await valuesOf(app))[1]).toBe(10 + round), 20_000);
    }
    // An editor may empty a file before it writes it, and a build can fall between the two.
    const isCall = () => app.read("dist/uses-macro.js").includes("shifted(");
    await vi.waitFor(() => expect(isCall()).toBe(false), 20_000);
    app.write({ "library/src/macro.ts": "" });
    await vi.waitFor(() => expect(isCall()).toBe(true), 20_000);
    app.write({ "library/src/macro.ts": macro(3) });
    await vi.waitFor(async () => expect([(await valuesOf(app))[1], isCall()]).toEqual([13, false]), 20_000);
  });
});

test.each([
  ["expands", { isolatedModules: false }, [], true],
  ["leaves a call, with isolatedModules,", { isolatedModules: true }, [], false],
  ["expands, with isolatedModules and no cache,", { isolatedModules: true }, ["--no-cache"], true],
])("ts-jest %s and follows each edit", async (_name, options, args, isExpanded) => {
  const app = await project("typescript-6", {
    "package.json": {},
    "tsconfig.json": tsconfig({ module: "CommonJS", ...options }),
    "jest.config.js": `module.exports = {
      transform: { "\\\\.ts$": ["ts-jest", { astTransformers: { before: ["stream-macros/transformer"] } }] },
      cacheDirectory: "<rootDir>/cache",
    };`,
    "src/barrel.ts": `export * from "./macro";`,
    "src/main.test.ts": `import { shifted } from "./barrel";
      declare const test: any, require: any;
      const value = () => shifted(10);
      test("reports", () => require("node:fs").writeFileSync("seen.json", JSON.stringify([value(), String(value)])));`,
  });
  for (const round of ROUNDS) {
    app.write({ "src/macro.ts": macro(round) });
    await app.run("jest", "--runInBand", ...args);
    const [value, code] = JSON.parse(app.read("seen.json"));
    expect([value, !/shifted\)?\(/.test(code)]).toEqual([10 + round, isExpanded]);
  }
});
