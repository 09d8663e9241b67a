// stream-macros expand -p tsconfig.json --out DIR, which is how TypeScript 7 compiles macros.
import fs from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import {
  expectCompiledSample,
  expectLoop,
  MISUSE,
  MISUSE_ERROR,
  SAMPLE,
  tsconfig,
  tspcConfig,
} from "./support/sample.js";
import { project } from "./support/toolchains.js";

const EXPAND = ["stream-macros", "expand", "-p", "tsconfig.json", "--out"];
const TOTAL = `import { streamPipe, sum } from "stream-macros";
export const total = (xs: number[]): number => streamPipe(xs, sum());
`;

describe("on TypeScript 7", () => {
  test("the project's tsc stays version 7", async () => {
    const app = await project("typescript-7", {});
    expect(await app.run("tsc", "--version")).toMatch(/^Version 7\./);
  });

  test.each([
    ["ES modules", { type: "module" }, { verbatimModuleSyntax: true, declaration: true }],
    ["CommonJS with inline source maps", {}, { target: "ES2017", sourceMap: false, inlineSourceMap: true }],
  ])("check, expand and compile gives %s", async (_name, manifest, options) => {
    const app = await project("typescript-7", {
      ...SAMPLE,
      "package.json": manifest,
      "tsconfig.json": tsconfig(options),
    });
    await app.run("tsc");
    await app.run(...EXPAND, ".expanded");
    await app.run("tsc", "-p", ".expanded");
    await app.run("stream-macros", "remap", ".expanded");
    await app.run("stream-macros", "remap", ".expanded");

    expectCompiledSample(await app.execute("dist/main.js"));
    expect(app.read("dist/main.js")).toMatch(/^#!\/usr\/bin\/env node\n/);
    expect(app.has("dist/report.d.ts")).toBe(options.declaration === true);
    expect((await app.execute("dist/main.js")).stacks.join()).not.toContain(".expanded");
  });

  test.each(["noEmitHelpers", "importHelpers"])("CommonJS under %s needs no helper of TypeScript's", async (option) => {
    const app = await project("typescript-7", {
      "package.json": {},
      "tsconfig.json": tsconfig({ [option]: true, allowJs: true }),
      "src/typed.ts": TOTAL,
      "src/plain.js": `import { streamPipe, toArray } from "stream-macros";
        globalThis.isStrict = streamPipe([(function () { return !this; })()], toArray());`,
      "src/main.ts": `import { total } from "./typed.js";
        import "./plain.js";
        console.log(JSON.stringify([total([1, 2]), (globalThis as any).isStrict, String(total)]));`,
    });
    await app.run(...EXPAND, ".expanded");
    await app.run("tsc", "-p", ".expanded");

    const [value, isStrict, code] = await app.execute("dist/main.js");
    expect([value, isStrict]).toEqual([3, [true]]);
    expectLoop(code);
    expect(app.read("dist/typed.js") + app.read("dist/plain.js")).not.toMatch(/tslib|__import|streamPipe/);
  });

  test("re-exports, aliases, JSON, JSX and CommonJS files come through", async () => {
    const options = {
      verbatimModuleSyntax: true,
      resolveJsonModule: true,
      jsx: "react",
      paths: { "@/*": ["./src/*"] },
    };
    const app = await project("typescript-7", {
      "package.json": { type: "module", imports: { "#prelude": "./dist/prelude.js" } },
      "tsconfig.json": tsconfig(options),
      "src/numbers.json": [1, 2],
      "src/types.ts": "export type Numbers = number[];",
      "src/prelude.ts": `export * from "stream-macros";`,
      "src/common.cts": `import macros = require("stream-macros");
        export = (xs: number[]) => macros.streamPipe(xs, macros.map((x) => -x), macros.toArray());`,
      "src/main.tsx": `/** @jsx element */
        import { streamPipe, sum } from "#prelude";
        import type { Numbers } from "@/types.js";
        import negate from "./common.cjs";
        import numbers from "./numbers.json" with { type: "json" };
        const element = (_tag: string, _props: null, child: number) => child;
        const total = (xs: Numbers) => <b>{streamPipe(xs, sum())}</b>;
        console.log(JSON.stringify([total(negate(numbers)), String(total), String(negate)]));`,
    });
    await app.run(...EXPAND, ".expanded");
    await app.run("tsc", "-p", ".expanded");

    const [value, ...code] = await app.execute("dist/main.js");
    expect(value).toBe(-3);
    code.forEach(expectLoop);
  });
});

test.each([
  ["", {}, "dist/c#"],
  [", under a mapRoot", { mapRoot: "../maps" }, "maps/c#"],
])("remap leads to sources in a folder named c#%s", async (_name, options, mapFolder) => {
  const app = await project("typescript-7", {
    "tsconfig.json": tsconfig(options),
    "src/c#/total.ts": `import { streamPipe, sum } from "stream-macros";\nexport const total = streamPipe([1], sum());`,
    "src/c#/plain.ts": "export const one = 1;",
  });
  await app.run("tsc", "--outDir", "direct");
  await app.run(...EXPAND, ".expanded");
  await app.run("tsc", "-p", ".expanded");
  await app.run("stream-macros", "remap", ".expanded");
  for (const name of ["total", "plain"]) {
    const { sources } = JSON.parse(app.read(`dist/c#/${name}.js.map`));
    const url = new URL(sources[0], pathToFileURL(app.at(`${mapFolder}/${name}.js.map`)));
    expect(fileURLToPath(url)).toBe(app.at(`src/c#/${name}.ts`));
    const commentIn = (folder: string) => app.read(`${folder}/c#/${name}.js`).split("\n").at(-1);
    expect(commentIn("dist")).toBe(commentIn("direct"));
  }
});

test("the expansion compiles to the code that tspc gives", async () => {
  const options = { removeComments: true, sourceMap: false };
  const app = await project("typescript-6", { ...SAMPLE, "tsconfig.json": tspcConfig(options) });
  await app.run("tspc", "--outDir", "direct");
  await app.run(...EXPAND, "out");
  await app.run("tsc", "-p", "out");

  // A later tsc would drop an import whose names are all expanded, so the expansion holds it bare.
  const codeOf = (file: string) => app.read(file).replace("{ checked } from ", "");
  const wordsOf = (file: string) => codeOf(file).match(/[\p{L}\d_$]+|\S/gu);
  for (const name of ["main.js", "report.js", "plain.js", "grüße aus köln.js"]) {
    expect(wordsOf(`dist/${name}`)).toEqual(wordsOf(`direct/${name}`));
  }
});

test("a tsconfig.json that only references projects stands for them", async () => {
  const app = await project("typescript-7", {
    "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
    "tsconfig.app.json": tsconfig({ paths: { "@/*": ["./src/*"] } }),
    "src/prelude.ts": `export * from "stream-macros";`,
    "src/total.ts": TOTAL.replace("stream-macros", "@/prelude.js"),
  });
  for (const target of [["src/total.ts"], ["-p", "."]]) {
    expect(await app.run("stream-macros", "expand", "--explain", ...target)).toBe(
      "src/total.ts(2,48): streamPipe rewritten\n",
    );
  }
  expect(await app.fail(...EXPAND, "out")).toContain("Expand each to a folder of its own: tsconfig.app.json.");
});

describe("--out", () => {
  const folderWith = (files) =>
    project("typescript-7", { "src/total.ts": TOTAL, "tsconfig.json": tsconfig(), ...files });

  test("follows edits and deletions, and leaves the user's own files alone", async () => {
    // With no `include`, the second run finds the first one's output among its inputs.
    const config = tsconfig({}, { include: undefined });
    const app = await folderWith({ "tsconfig.json": config, "src/old.ts": "export {};", "out/notes.txt": "mine" });
    await app.run(...EXPAND, "out");
    expect(app.has("out/src/old.ts")).toBe(true);
    app.write({ "src/old.ts": null, "src/total.ts": TOTAL.replace("total", "grandTotal") });
    await app.run(...EXPAND, "out");

    expect(app.read("out/src/total.ts")).toContain("grandTotal");
    expect(fs.readdirSync(app.at("out/src")).sort()).toEqual(["total.ts", "total.ts.map"]);
    expect(app.has("out/out")).toBe(false);
    expect(app.read("out/notes.txt")).toBe("mine");
  });

  test.each([
    [".", "src/total.ts is a source"],
    ["src", "src/total.ts is a source"],
    ["link", "src/total.ts is a source"],
    ["other", "other/package.json would be overwritten"],
    ["package.json", "package.json is a file"],
  ])("%s is refused", async (out, message) => {
    const app = await folderWith({ "other/package.json": "{}" });
    fs.symlinkSync(".", app.at("link"));
    const result = await app.attempt(...EXPAND, out);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect([app.read("src/total.ts"), app.read("other/package.json")]).toEqual([TOTAL, "{}"]);
  });

  test("is not written when any file has an error", async () => {
    const app = await folderWith({ "src/a.ts": MISUSE, "src/b.ts": MISUSE });
    const { status, stderr } = await app.attempt(...EXPAND, "out");
    expect(status).toBe(1);
    for (const name of ["a", "b"]) expect(stderr).toContain(`src/${name}.ts${MISUSE_ERROR}`);
    expect(app.has("out")).toBe(false);
  });
});
