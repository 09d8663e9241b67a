import { describe, expect, test } from "vitest";
import { macro } from "./support/edits.js";
import { expectCompiledSample, MISUSE, MISUSE_ERROR, SAMPLE, THROW_SITE, tsconfig } from "./support/sample.js";
import { project } from "./support/toolchains.js";

const TESTS = {
  "src/misuse.ts": MISUSE,
  "src/globals.d.ts": `declare function test(name: string, body: () => unknown): void;
    declare module "node:fs" { function writeFileSync(file: string, text: string): void; }`,
  "src/misuse.test.ts": `import { ok } from "./misuse.js";\ntest("misuse", () => void ok);`,
  "src/sample.test.ts": `import { writeFileSync } from "node:fs";
    import { explode, report } from "./report.js";
    test("reports", async () => writeFileSync("report.json", JSON.stringify(await report())));
    test("throws", () => void explode());`,
};

const VITEST = {
  "vitest.config.ts": `import streamMacros from "stream-macros/vite";
    export default { plugins: [streamMacros()], test: { globals: true } };`,
};

const jest = (isolatedModules: boolean, entry) => ({
  "package.json": {},
  "tsconfig.json": tsconfig({ module: isolatedModules ? "NodeNext" : "CommonJS", isolatedModules }),
  "jest.config.js": `module.exports = {
    transform: { "\\\\.tsx?$": ["ts-jest", { astTransformers: { before: [${JSON.stringify(entry)}] } }] },
    moduleNameMapper: { "^(\\\\./.*)\\\\.js$": ["$1", "$1.js"] },
    cacheDirectory: "<rootDir>/cache",
  };`,
});

describe.each([
  ["Vitest", "typescript-7", VITEST, ["vitest", "run"]],
  ["ts-jest", "typescript-6", jest(false, "stream-macros/transformer"), ["jest", "--runInBand"]],
  [
    "ts-jest with isolatedModules",
    "typescript-6",
    jest(true, { path: "stream-macros/transformer", options: { strict: true } }),
    ["jest", "--runInBand"],
  ],
])("%s, on %s", (_name, toolchain, config, command) => {
  test("runs expanded code, and shows a throw and a misuse at the user's own lines", async () => {
    const app = await project(toolchain, { ...SAMPLE, ...TESTS, ...config });
    const output = await app.fail(...command);
    expect(output).toContain(`src/misuse.ts${MISUSE_ERROR}`);
    expect(output).toContain(THROW_SITE);
    expectCompiledSample(JSON.parse(app.read("report.json")));
  });
});

test("under Jest, timed waits for a promise of Node's own realm", async () => {
  const app = await project("typescript-6", {
    "package.json": {},
    "timed.test.js": `const { setTimeout: sleep } = require("node:timers/promises");
      const { timed } = require("stream-macros/debug");
      test("waits", async () => {
        const report = jest.fn();
        const waiting = timed(() => sleep(1), report);
        expect(report).not.toHaveBeenCalled();
        await waiting;
        expect(report).toHaveBeenCalled();
      });`,
  });
  expect(await app.attempt("jest", "--runInBand")).toMatchObject({ status: 0 });
});

test("--explain says which sites ts-jest leaves under isolatedModules", async () => {
  const app = await project("typescript-6", {
    ...jest(true, "stream-macros/transformer"),
    "src/macro.ts": macro(1),
    "src/main.ts": `import { streamPipe, sum } from "stream-macros";\nimport { shifted } from "./macro.js";
      export const values = [streamPipe([1], sum()), shifted(1)];`,
  });
  expect(await app.run("stream-macros", "expand", "src/main.ts", "--explain")).toMatch(
    /streamPipe rewritten\n.*shifted rewritten\n {2}note: ts-jest leaves this a call/,
  );
});

test.each([
  ["vi", "typescript-7", VITEST, ["vitest", "run"]],
  ["jest", "typescript-6", jest(false, "stream-macros/transformer"), ["jest", "--runInBand"]],
] as const)("a macro that %s.mock replaces stays a call", async (tool, toolchain, config, [command, ...args]) => {
  const app = await project(toolchain, {
    ...config,
    "src/macro.ts": macro(1),
    "src/user.ts": `import { shifted } from "./macro.js";\nexport const value = () => shifted(1);`,
    "src/globals.d.ts": `declare const ${tool}: any, test: any, expect: any;`,
    "src/user.test.ts": `import { value } from "./user.js";
      ${tool}.mock("./macro.js", () => ({ shifted: () => "mocked" }));
      test("is mocked", () => expect(value()).toBe("mocked"));`,
  });
  expect(await app.attempt(command, ...args)).toMatchObject({ status: 0 });
});
