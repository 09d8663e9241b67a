// Output is never stale: in each mode that reuses work, only other files are edited, and their users must follow.
import { on } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { expectLoop, LEFT_AS_CALL, LEFT_ERROR, MISUSE, MISUSE_ERROR, tspcConfig } from "./support/sample.js";
import { project } from "./support/toolchains.js";

const PICKS = [
  `export { min as pick } from "stream-macros";`,
  `export { max as pick } from "stream-macros";`,
  `export { first as pick } from "stream-macros";`,
  `export const pick = () => (_xs: Iterable<number>): number | undefined => 99;`,
];
const PICKED = [1, 3, 2, 99];

// There are several rounds, since TypeScript takes the first edit of a file for a change of its declarations.
const edited = (round: number, folder = "src") => ({
  [`${folder}/near.ts`]: PICKS[round],
  [`${folder}/far.ts`]: PICKS[round],
  [`${folder}/macro.ts`]: `import { defineMacro } from "stream-macros";
    export const shifted = defineMacro((x: number) => x + ${round});`,
});

// One user for each edited file, so that one noticed edit cannot hide another.
const users = (from = ".") => {
  const picking = (module: string) => `import { streamPipe } from "stream-macros";
    import { pick } from "${from}/${module}.js";
    export const value = (): unknown => streamPipe([2, 3, 1], pick());`;
  return {
    "src/uses-near.ts": picking("near"),
    "src/uses-far.ts": picking("barrel"),
    "src/uses-macro.ts": `import { shifted } from "${from}/macro.js";
      export const value = (): unknown => shifted(10);`,
    "values.js": `const names = ["near", "far", "macro"];
      const modules = await Promise.all(names.map((name) => import(\`./dist/uses-\${name}.js\`)));
      console.log(JSON.stringify(modules.map((module) => module.value())));`,
  };
};
const BARREL = `export * from "./far.js";`;
const valuesAfter = (round: number) => [PICKED[round], PICKED[round], 10 + round];
const firstRound = { ...users(), ...edited(0), "src/barrel.ts": BARREL };

describe.each(["typescript-5", "typescript-6"])("tspc on %s", (toolchain) => {
  test.each([{ isolatedModules: false }, { isolatedModules: true }])("--incremental with %o", async (options) => {
    const app = await project(toolchain, { ...firstRound, "tsconfig.json": tspcConfig(options) });
    for (const round of PICKS.keys()) {
      app.write(edited(round));
      await app.run("tspc", "--incremental");
      expect(await app.execute("values.js")).toEqual(valuesAfter(round));
      if (round === 0 && !options.isolatedModules) expectLoop(app.read("dist/uses-near.js"));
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
    const app = await project(toolchain, {
      ...users("../library/dist"),
      "library/src/barrel.ts": BARREL,
      "library/src/own.ts": `import { streamPipe, sum } from "stream-macros";
        export const total = (xs: number[]) => streamPipe(xs, sum());`,
      "library/tsconfig.json": tspcConfig({ composite: true }),
      "tsconfig.json": tspcConfig({ composite: true }, {}, { references: [{ path: "library" }] }),
    });
    for (const round of PICKS.keys()) {
      app.write(edited(round, "library/src"));
      await app.run("tspc", "--build");
      expect(await app.execute("values.js")).toEqual(valuesAfter(round));
    }
    expectLoop(app.read("library/dist/own.js"));

    app.write({ "library/src/own.ts": MISUSE });
    expect(await app.fail("tspc", "--build")).toContain(`library/src/own.ts${MISUSE_ERROR}`);
    expect(await app.fail("tspc", "--build")).toContain(`library/src/own.ts${MISUSE_ERROR}`);
  });

  test("--watch", async () => {
    const app = await project(toolchain, { ...firstRound, "src/a.ts": "export {};", "tsconfig.json": tspcConfig() });
    const watcher = app.start("tspc", "--watch", "--preserveWatchOutput");
    onTestFinished(() => void watcher.kill());
    const chunks = on(watcher.stdout, "data", { close: ["end"] });
    const nextBuild = async () => {
      let output = "";
      while (!output.includes("Watching for file changes")) output += (await chunks.next()).value[0];
      return output;
    };

    expect(await nextBuild()).toContain("Found 0 errors");
    expectLoop(app.read("dist/uses-near.js"));
    for (const round of [1, 2, 3]) {
      app.write(edited(round));
      expect(await nextBuild()).toContain("Found 0 errors");
      expect(await app.execute("values.js")).toEqual(valuesAfter(round));
    }

    app.write({ "src/a.ts": MISUSE });
    expect(await nextBuild()).toContain(`src/a.ts${MISUSE_ERROR}`);
    app.write(edited(0));
    expect(await nextBuild()).toContain(`src/a.ts${MISUSE_ERROR}`);
    app.write({ "src/a.ts": "export {};" });
    expect(await nextBuild()).toContain("Found 0 errors");
  });
});
