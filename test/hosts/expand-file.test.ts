// stream-macros expand FILE, and what the command says to those who mistype it.
import { describe, expect, test } from "vitest";
import { expectLoop, LEFT_AS_CALL, LEFT_ERROR, MISUSE, MISUSE_ERROR, tspcConfig } from "./support/sample.js";
import { checkout, project } from "./support/toolchains.js";

const UNTOUCHED = [
  `#!/usr/bin/env node\n/// <reference lib="es2022" />\n// A licence.\n"use client";\n`,
  `/** An order. */\nexport interface Order { cents: number;   note?: 'a' | "b" } // aligned\n\n` +
    `const LIMIT = 0x10_00;\n`,
  `/** Adds up. */\nexport function total<T extends Order>(orders: readonly T[]): number {\n    // Before.\n`,
  `\n    // After.\n    return cents; // in cents\n}\n\n// The end.\n`,
];
const [header, declarations, opening, closing] = UNTOUCHED;
const ORDERS = `${header}import { filter, map, streamPipe, sum } from "stream-macros";

${declarations}
${opening}    const cents: number = streamPipe(orders, filter((o) => o.cents < LIMIT), map((o) => o.cents), sum());
${closing}`;

const folderWith = (files = {}) => project("typescript-7", files);

describe("expand FILE", () => {
  test("keeps types, comments and layout", async () => {
    const app = await folderWith({ "orders.ts": ORDERS });
    const expansion = await app.run("stream-macros", "expand", "orders.ts");
    expectLoop(expansion);
    expect(expansion.startsWith(header)).toBe(true);
    for (const text of UNTOUCHED) expect(expansion.split(text)).toHaveLength(2);
    expect(expansion).toContain("const cents: number = ");
  });

  test("keeps the blank line between two structs, and adds none", async () => {
    const struct = (name) => `export class ${name} extends defineStruct("${name}", ["x"], { transparent: true }) {}\n`;
    const text = `import { defineStruct } from "stream-macros";\n${struct("A")}\n${struct("B")}`;
    const expansion = await (await folderWith({ "two.ts": text })).run("stream-macros", "expand", "two.ts");
    expect(expansion.match(/\n\n.*/g)).toEqual(["\n\nexport class B {"]);
  });

  test("reads a file as Windows saves it", async () => {
    const crlf = `\uFEFF${ORDERS.replaceAll("\n", "\r\n")}`;
    const app = await folderWith({ "lf.ts": ORDERS, "utf 8.ts": crlf, "utf 16.ts": Buffer.from(crlf, "utf16le") });
    const expected = (await app.run("stream-macros", "expand", "lf.ts")).replaceAll("\n", "\r\n");
    expect(await app.run("stream-macros", "expand", "utf 8.ts", "utf 16.ts")).toBe(
      `// utf 8.ts\n${expected}// utf 16.ts\n${expected}`,
    );
  });

  test("prints a file without macros as it is", async () => {
    const text = `import { HashMap } from "stream-macros"\nexport   const map = new HashMap( )`;
    const app = await folderWith({ "plain.js": text });
    expect(await app.run("stream-macros", "expand", "plain.js")).toBe(text);
  });

  test("--explain lists each site, and --strict fails at those that are left", async () => {
    const app = await folderWith({ "orders.ts": ORDERS, "left.ts": LEFT_AS_CALL });
    expect(await app.run("stream-macros", "expand", "--explain", "orders.ts", "left.ts")).toMatch(
      /^orders\.ts\(15,27\): streamPipe rewritten\nleft\.ts\(4,19\): streamThread left as a call: .*spread.*\n$/,
    );
    expect(await app.fail("stream-macros", "expand", "--strict", "left.ts")).toMatch(LEFT_ERROR);
  });

  test("--explain shows a macro from another file, and strict judges it as the project's build would", async () => {
    const app = await folderWith({
      "src/macro.ts": `import { defineMacro } from "stream-macros";
        export const next = defineMacro((x: number) => x + 1);`,
      "src/main.ts": `import { next } from "./macro.js";\nexport const two = next(1), three = next(...[2] as const);`,
      "tsconfig.json": tspcConfig({}, { strict: true }),
      "incremental.json": tspcConfig({ incremental: true }, { strict: true }),
    });
    const explain = ["stream-macros", "expand", "--explain", "src/main.ts"];
    expect(await app.fail(...explain)).toContain("src/main.ts(2,37): error TS91003");
    expect(await app.run(...explain, "-p", "incremental.json")).toMatch(
      /^src\/main\.ts\(2,20\): next rewritten\nsrc\/main\.ts\(2,37\): next left as a call: /,
    );
  });

  test.each([
    ["a misuse", MISUSE, `bad.ts${MISUSE_ERROR}`],
    ["a syntax error", `import { streamPipe } from "stream-macros";\nstreamPipe([1], ;`, "bad.ts(2,17): error TS1005"],
  ])("%s ends with 1, and prints no code", async (_name, text, error) => {
    const app = await folderWith({ "bad.ts": text });
    const result = await app.attempt("stream-macros", "expand", "bad.ts");
    expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(error) });
  });
});

describe("the command line", () => {
  test("has --help and --version", async () => {
    const app = await folderWith();
    expect(await app.run("stream-macros", "--help")).toContain("stream-macros expand FILE");
    expect(await app.run("stream-macros", "--version")).toBe(`${JSON.parse(checkout.read("package.json")).version}\n`);
  });

  test.each([
    [[], "Name a command."],
    [["a.ts"], `There is no command "a.ts".`],
    [["expand"], "Name a file, or a project with -p."],
    [["expand", "--fast", "a.ts"], "Unknown option '--fast'."],
    [["expand", "a.ts", "--out", "out"], "--out expands a whole project"],
    [["expand", "-p", "."], "--out DIR or --explain"],
    [["expand", "-p", ".", "--explain"], "There is no file tsconfig.json."],
    [["expand", "missing.ts"], "There is no file missing.ts."],
    [["expand", "."], ". is a folder."],
    [["expand", "package.json"], "package.json is neither TypeScript nor JavaScript."],
    [["remap", "."], ". holds no expansion."],
  ])("%j ends with 2", async (args, message) => {
    const result = await (await folderWith()).attempt("stream-macros", ...args);
    expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(result.stderr.trim().split("\n")).toHaveLength(1);
  });
});
