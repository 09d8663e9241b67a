import transformer from "stream-macros/transformer";
import { describe, expect, test } from "vitest";
import {
  expectCompiledSample,
  expectLoop,
  LEFT_AS_CALL,
  LEFT_ERROR,
  MISUSE,
  MISUSE_ERROR,
  SAMPLE,
  tspcConfig,
} from "./support/sample.js";
import { project } from "./support/toolchains.js";

const IMPORT = `import { map, streamPipe, sum } from "stream-macros";`;
const twice = (type = ": number[]", scope = "") =>
  `function twice(xs${type}) { return ${scope}streamPipe(xs, ${scope}map((x) => x * 2), ${scope}sum()); }`;

const KINDS_OF_FILE = {
  "src/kinds/module.mts": `${IMPORT}\nexport ${twice()}`,
  "src/kinds/common.cts": `import macros = require("stream-macros");
    ${twice(undefined, "macros.")}
    export = { twice };`,
  "src/kinds/script.js": `${IMPORT}\nexport ${twice("")}`,
  "src/kinds/view.tsx": `/** @jsx element */
    ${IMPORT}
    const element = (_tag: string, _props: unknown, child: number) => child;
    declare global { namespace JSX { interface IntrinsicElements { b: object } } }
    export function twice(xs: number[]) { return <b>{streamPipe(xs, map((x) => x * 2), sum())}</b>; }`,
  "src/kinds/prelude.ts": `export * from "./deeper.js";\nexport { map as select } from "stream-macros";`,
  "src/kinds/deeper.ts": `import { sum } from "stream-macros";
    export { sum };
    export { streamPipe } from "stream-macros";`,
  "src/kinds/re-exported.ts": `import { select as map, streamPipe, sum } from "./prelude.js";\nexport ${twice()}`,
  "src/kinds/definition.ts": `import { defineMacro, map, streamPipe, sum } from "stream-macros";
    export const doubled = defineMacro((xs: number[]) => streamPipe(xs, map((x) => x * 2), sum()));`,
  "src/kinds/imported-macro.ts": `import { doubled } from "./definition.js";
    export function twice(xs: number[]) { return doubled(xs); }`,
};
const ENTRIES = ["module.mjs", "common.cjs", "script.js", "view.js", "re-exported.js", "imported-macro.js"];

describe.each(["typescript-5", "typescript-6"])("tspc on %s", (toolchain) => {
  test("builds ES modules from every kind of file, under verbatimModuleSyntax", async () => {
    const options = { verbatimModuleSyntax: true, isolatedModules: true, allowJs: true, jsx: "react" };
    const app = await project(toolchain, {
      ...SAMPLE,
      ...KINDS_OF_FILE,
      "tsconfig.json": tspcConfig(options, { strict: true }),
      "kinds.js": `const names = ${JSON.stringify(ENTRIES)};
        const modules = await Promise.all(names.map((name) => import("./dist/kinds/" + name)));
        const functions = modules.map((module) => module.twice ?? module.default.twice);
        console.log(JSON.stringify(functions.map((f) => [f([1, 2]), String(f)])));`,
    });
    expect(await app.run("tspc", "--version")).toContain(`Version ${toolchain.at(-1)}.`);
    await app.run("tspc");

    expectCompiledSample(await app.execute("dist/main.js"));
    expect(app.read("dist/main.js")).toMatch(/^#!\/usr\/bin\/env node\n/);
    const results = await app.execute("kinds.js");
    expect(results.map(([value]) => value)).toEqual(ENTRIES.map(() => 6));
    for (const [, code] of results) expectLoop(code);
  });

  test("builds CommonJS for ES2017, with the declarations that tsc writes", async () => {
    const app = await project(toolchain, {
      ...SAMPLE,
      "package.json": {},
      "tsconfig.json": tspcConfig({ target: "ES2017", declaration: true }),
    });
    await app.run("tspc");
    await app.run("tsc", "--outDir", "plain", "--emitDeclarationOnly");

    expectCompiledSample(await app.execute("dist/main.js"));
    expect(app.read("dist/report.js")).toContain(`require("stream-macros/compiled/v1")`);
    expect(app.read("dist/report.d.ts")).toBe(app.read("plain/report.d.ts"));
  });

  test("fails once for each misuse, left call and unknown option, at its position", async () => {
    const app = await project(toolchain, {
      "src/misuse.ts": MISUSE,
      "src/left.ts": LEFT_AS_CALL,
      "base.json": `{ "compilerOptions": { "plugins": [
        { "transform": "stream-macros/transformer", "strict": true, "fast": 1 }
      ] } }`,
      "tsconfig.json": tspcConfig({ plugins: undefined }, {}, { extends: "./base.json" }),
    });
    expect((await app.fail("tspc")).trim().split("\n").sort()).toEqual([
      expect.stringContaining(`base.json(2,69): error TS91001: stream-macros has no option "fast".`),
      expect.stringMatching(LEFT_ERROR),
      expect.stringContaining(`src/misuse.ts${MISUSE_ERROR}`),
    ]);
  });
});

test("an older TypeScript is told so", () => {
  expect(() => transformer(undefined, {}, { ts: { version: "5.4.5" } })).toThrow(
    "needs TypeScript 5.9 or 6, and this is 5.4.5",
  );
});
