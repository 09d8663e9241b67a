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

describe("ts-patch's compiler inside another tool", () => {
  const FILES = {
    "src/main.ts": `${IMPORT}\ndeclare const console: any;\n${twice()}\nconsole.log(JSON.stringify(String(twice)));`,
    "package.json": {},
    "tsconfig.json": tspcConfig({ module: "CommonJS" }),
    "webpack.config.js": `require("webpack")({
      mode: "none", target: "node", entry: "./src/main.ts",
      module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { compiler: "ts-patch/compiler" } }] },
    }, (error, stats) => {
      console.error(error ?? stats.toString("errors-only"));
      if (error || stats.hasErrors()) process.exit(1);
      require("./dist/main.js");
    });`,
  };

  test.each([
    ["ts-loader", ["node", "webpack.config.js"]],
    ["ts-node", ["ts-node", "--compiler", "ts-patch/compiler", "src/main.ts"]],
    ["ts-node --transpileOnly", ["ts-node", "--transpileOnly", "--compiler", "ts-patch/compiler", "src/main.ts"]],
  ] as const)("%s expands, and fails at a misuse", async (_name, [command, ...args]) => {
    const app = await project("typescript-6", FILES);
    expectLoop(await app.run(command, ...args));
    app.write({ "src/main.ts": MISUSE });
    expect(await app.fail(command, ...args)).toContain(`src/main.ts${MISUSE_ERROR}`);
  });
});

test.each([[{ transformProgram: true }], [{ type: "raw" }]])("an entry with %o says what to write", async (entry) => {
  const app = await project("typescript-6", { "src/main.ts": LEFT_AS_CALL, "tsconfig.json": tspcConfig({}, entry) });
  expect(await app.fail("tspc")).toContain(`write its entry as { "transform": "stream-macros/transformer" }`);
});

test("a call with only the program says what to write", () => {
  expect(() => transformer({}, undefined, undefined)).toThrow("write transformer(program, {}, { ts })");
});

test("a macro reaches a helper through a barrel that also passes on the whole package", async () => {
  const app = await project("typescript-6", {
    "tsconfig.json": tspcConfig({}, { strict: true }),
    "src/prelude.ts": `export * from "stream-macros";\nexport * from "./double.js";`,
    "src/double.ts": "export const double = (x: number) => x * 2;",
    "src/macro.ts": `import { defineMacro, double } from "./prelude.js";
      export const twice = defineMacro((x: number) => double(x));`,
    "src/main.ts": `import { twice } from "./macro.js";\nimport { sum } from "./prelude.js";
      declare const console: any;\nconsole.log(twice(2) + sum()([1]));`,
  });
  await app.run("tspc");
  expect(await app.execute("dist/main.js")).toBe(5);
  expect(app.read("dist/main.js")).not.toContain("twice(");
});
