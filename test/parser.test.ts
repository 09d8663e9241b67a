// The cut-down TypeScript that the built package runs on.
import fs from "node:fs";
import { createRequire } from "node:module";
import { Linter } from "eslint";
import globals from "globals";
import ts from "typescript";
import { expect, test } from "vitest";

const parser = createRequire(import.meta.url)("../dist/cjs/typescript/index.js");
const filesOf = (folder: string) =>
  fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".js"))
    .map((name) => fs.readFileSync(`${folder}/${name}`, "utf8"));

test("it has all that the transformer takes from the compiler", () => {
  const names = filesOf("dist/esm/transformer").flatMap((text) => text.match(/(?<=\bts\.)\w+/g) ?? []);
  expect(names).toContain("createSourceFile");
  expect([...new Set(names)].filter((name) => name in ts && !(name in parser))).toEqual([]);
});

test("it names nothing that was cut away", () => {
  const config = {
    languageOptions: { sourceType: "commonjs", globals: globals.node },
    rules: { "no-undef": 2 },
  } as const;
  const messages = new Linter().verify(filesOf("dist/cjs/typescript")[0], config);
  // The first is tested for, and the second documents symbols, of which there are none without a checker.
  expect(new Set(messages.map(({ message }) => message.split("'")[1]))).toEqual(
    new Set(["onProfilerEvent", "ts_JsDoc_exports"]),
  );
});

test("no built file loads the real one", () => {
  const loads = /^import .*"typescript"|^const .*require\("typescript"\)/m;
  expect(filesOf("dist").filter((text) => loads.test(text))).toEqual([]);
});

test("it parses, complains and prints as the real one does", () => {
  const text = `${fs.readFileSync("transformer/expander.ts", "utf8")}\nconst a = <b>; class {`;
  const [ours, theirs] = [parser, ts].map((compiler) => {
    const file = compiler.createSourceFile("a.ts", text, compiler.ScriptTarget.Latest, true);
    return [compiler.createPrinter().printFile(file), file.parseDiagnostics.map((error) => error.messageText)];
  });
  expect(ours).toEqual(theirs);
  expect(ours[1]).not.toEqual([]);
});
