// The editor's plugin in a real tsserver, and `stream-macros check` for where there is none.
import fs from "node:fs";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { LEFT_AS_CALL, LEFT_ERROR, MISUSE, MISUSE_ERROR, tsconfig, tspcConfig } from "./support/sample.js";
import { project } from "./support/toolchains.js";
import { Server } from "./support/tsserver.js";

const EDITOR = { name: "stream-macros/editor" };
const MAIN = "src/main.ts";
const HEAD = `import { _, defineMacro, defineStruct, filter, map, nonEmpty, repeat } from "stream-macros";
import { streamPipe, streamThread, sum, take, takeWhile } from "stream-macros";
declare const xs: number[];
declare function above(a: unknown, b: unknown): boolean;
`;
const TOTAL = `${HEAD}export const other = streamThread(xs, take(7));
export function total(factor: number) {
  console.log("before");
  const result = streamPipe(xs, filter((x) => x > 0), map((x) => x * factor), sum());
  console.log("after");
  return result;
}
`;

const asPrinted = ({ start, code, text }) => `${MAIN}(${start.line},${start.offset}): error TS${code}: ${text}`;

async function serve(toolchain, options = {}, files = {}) {
  const config = tspcConfig({}, { ...EDITOR, ...options });
  const app = await project(toolchain, { [MAIN]: "", "tsconfig.json": config, ...files });
  return { app, server: new Server(app) };
}

async function finish(server) {
  await server.close();
  expect(server.failures).toEqual([]);
}

describe.each(["typescript-5", "typescript-6"])("in the tsserver of %s", (toolchain) => {
  let app, server;
  beforeAll(async () => void ({ app, server } = await serve(toolchain, {}, { "src/kit.ts": "export {};" })));
  afterAll(() => finish(server));

  test("a misuse shows before it is saved, as the build prints it, and goes when it is mended", async () => {
    await server.type(MAIN, MISUSE);
    const errors = await server.errors(MAIN);
    expect(errors).toMatchObject([{ category: "error", under: "nonEmpty" }]);
    app.write({ [MAIN]: MISUSE });
    expect((await app.fail("tspc")).trim()).toBe(asPrinted(errors[0]));
    await server.type(MAIN, MISUSE.replace("repeat, nonEmpty)", "nonEmpty, repeat)"));
    expect(await server.errors(MAIN)).toEqual([]);
  });

  test("TypeScript's own errors stay", async () => {
    await server.type(MAIN, `${MISUSE}export const n: number = "one";`);
    const all = await server.ask("semanticDiagnosticsSync", { file: app.at(MAIN) });
    expect(all.map(({ code }) => code)).toEqual([2322, 91102]);
  });

  test("a site that stays a call has a hint under its name, and its reason on hover", async () => {
    await server.type(MAIN, LEFT_AS_CALL);
    const text = expect.stringMatching(/^streamThread stays a run-time call: .*spread/);
    expect(await server.errors(MAIN)).toEqual([]);
    expect(await server.hints(MAIN)).toMatchObject([{ category: "suggestion", under: "streamThread", text }]);
    expect((await server.hover(MAIN, "streamThread")).documentation).toMatch(/stays a run-time call: .*spread/);
  });

  test("hover adds the expansion of that statement alone to the signature", async () => {
    await server.type(MAIN, TOTAL);
    const { displayString, documentation } = await server.hover(MAIN, "streamPipe");
    const code = /\*\*Expands to\*\*\n\n```typescript\n([^]*)\n```$/.exec(documentation)[1];
    expect(displayString).toContain("streamPipe<");
    expect(code).toMatch(/for \([^]*\* factor[^]*result/);
    expect(code).not.toMatch(/streamPipe|import|before|after|other/);
    expect((await server.hover(MAIN, "factor")).documentation).toBe("");
  });

  test("hover follows an unsaved edit of a macro in another file", async () => {
    const kit = (n) => `import { defineMacro } from "stream-macros";
      export const scale = defineMacro((x: number) => x * ${n});`;
    await server.type(MAIN, `import { scale } from "./kit.js";\nexport const f = (y: number) => scale(y);`);
    await server.type("src/kit.ts", "export const scale = (x: number) => x;");
    expect((await server.hover(MAIN, "scale")).documentation).toBe("");
    for (const n of [41, 42]) {
      await server.type("src/kit.ts", kit(n));
      expect((await server.hover(MAIN, "scale")).documentation).toContain(`y * ${n}`);
    }
  });

  test.each([
    ["streamPipe(xs, sum)", "streamPipe(xs, sum())"],
    ["streamPipe(xs, map)"],
    ["streamThread(xs, take(1), repeat, nonEmpty)", "streamThread(xs, take(1), nonEmpty, repeat)"],
    ["streamThread(xs, take(1), repeat, repeat)", "streamThread(xs, take(1), repeat)"],
    ["streamThread(xs,\n take(1),\n repeat,\n nonEmpty,\n)", "streamThread(xs,\n take(1),\n nonEmpty,\n repeat,\n)"],
    ["streamThread`${xs} #:take ${1} #:repeat ${nonEmpty}`", "streamThread`${xs} #:take ${1} ${nonEmpty} #:repeat`"],
    ["streamThread`${xs} #:take ${1} #:repaet`", "streamThread`${xs} #:take ${1} #:repeat`"],
    ["streamThread(xs, takeWhile(above(_, 3)))", "streamThread(xs, takeWhile((x) => above(x, 3)))"],
    ["streamThread(xs, take(1), above(_, _))", "streamThread(xs, take(1), (x) => above(x, x))"],
    ["(x) => streamPipe(xs, filter(_ > x))", "(x) => streamPipe(xs, filter((x2) => x2 > x))"],
    ["above(_, 1)"],
    ['defineStruct("P", ["x", "y", "x"])', 'defineStruct("P", ["x", "y"])'],
    ['defineStruct("P", ["x"], { mutable: ["z", "x"] })', 'defineStruct("P", ["x"], { mutable: ["x"] })'],
    ['defineStruct("P", [], { prefab: true, transparent: false })', 'defineStruct("P", [], { prefab: true })'],
    ['defineStruct("P", [], { prefabb: true })', 'defineStruct("P", [], { prefab: true })', 'defineStruct("P", [], { })'],
  ])("the quick fixes of %j", async (wrong, ...mended) => {
    const fileOf = (code) => `${HEAD}export const it = ${code};\n`;
    await server.type(MAIN, fileOf(wrong));
    const [{ code }] = await server.errors(MAIN);
    expect((await server.fixes(MAIN)).map(({ text }) => text)).toEqual(mended.map(fileOf));
    for (const each of mended) {
      expect(await server.ask("getSupportedCodeFixes")).toContain(String(code));
      await server.type(MAIN, fileOf(each));
      expect(await server.errors(MAIN)).toEqual([]);
    }
  });

  test("code typed key by key is never refused by a fault of ours, and an error elsewhere stays put", async () => {
    const line = "export const t = streamThread`${streamPipe(xs, map((x) => [x]))} #:take ${2} ${above(_, 1)}`;";
    for (let length = 0; length <= line.length; length++) {
      await server.type(MAIN, `${HEAD}streamPipe(xs, sum);\n${line.slice(0, length)}`);
      const errors = await server.errors(MAIN);
      expect(errors[0]).toMatchObject({ code: 91202, under: "sum" });
      expect(errors.map(({ code }) => code)).not.toContain(91004);
      await Promise.all([server.hints(MAIN), server.hover(MAIN, "stream")]);
    }
  });
});

test("under strict a site that stays a call is an error, and no hint besides", async () => {
  const { server } = await serve("typescript-6", { strict: true });
  onTestFinished(() => finish(server));
  await server.type(MAIN, LEFT_AS_CALL);
  expect((await server.errors(MAIN)).map(asPrinted).join()).toMatch(LEFT_ERROR);
  expect(await server.hints(MAIN)).toEqual([]);
});

test.each(["typescript-5", "typescript-6"])("a misspelt option is an error in tsconfig.json, on %s", async (name) => {
  const { app, server } = await serve(name, { strikt: true });
  onTestFinished(() => finish(server));
  await server.type(MAIN, TOTAL);
  const config = app.at("tsconfig.json");
  const errors = await server.ask("semanticDiagnosticsSync", { file: config, projectFileName: config });
  const line = app.read("tsconfig.json").split("strikt")[0].split("\n").length;
  expect(errors).toMatchObject([{ code: 91001, start: { line } }]);
});

describe("stream-macros check", () => {
  const listing = (app) => fs.readdirSync(app.path, { recursive: true }).sort();

  test("prints what the build prints, for every file, and writes nothing", async () => {
    const files = { "src/a.ts": MISUSE, "src/b.ts": LEFT_AS_CALL, "src/c.ts": `${HEAD}streamPipe(xs, take(-1));` };
    const app = await project("typescript-6", { ...files, "tsconfig.json": tspcConfig({}, { ...EDITOR, strict: true }) });
    const before = listing(app);
    const { status, output } = await app.attempt("stream-macros", "check", "-p", ".");
    expect([status, listing(app)]).toEqual([1, before]);
    expect(output.match(/TS\d+/g)).toEqual(["TS91102", "TS91003", "TS91201"]);
    expect(output).toBe(await app.fail("tspc"));
  });

  test("works beside TypeScript 7, with noEmit and no entry in tsconfig.json", async () => {
    const app = await project("typescript-7", { [MAIN]: LEFT_AS_CALL, "tsconfig.json": tsconfig({ noEmit: true }) });
    expect(await app.attempt("stream-macros", "check", "-p", ".")).toMatchObject({ status: 0, output: "" });
    expect(await app.fail("stream-macros", "check", "--strict")).toMatch(LEFT_ERROR);
    app.write({ [MAIN]: MISUSE });
    expect(await app.fail("stream-macros", "check", "-p", ".")).toContain(MAIN + MISUSE_ERROR);
    expect(await app.attempt("stream-macros", "check", "-p", "nowhere")).toMatchObject({ status: 2 });
  });
});
