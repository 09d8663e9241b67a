// Every ```ts block of the manual is a module that must pass the type checker and the transformer.
// One fenced ```ts error must fail either of them.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import transformer from "../transformer/index.js";

const FENCED = /^( *)```(?:ts|typescript)( error)? *\r?\n(.*?)^\1```/gms;
// What `tsc --init` writes, with Node's types in place of the browser's.
const OPTIONS = {
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ESNext,
  lib: ["lib.esnext.d.ts"],
  types: ["node"],
  declaration: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  strict: true,
  verbatimModuleSyntax: true,
  isolatedModules: true,
  noUncheckedSideEffectImports: true,
  moduleDetection: ts.ModuleDetectionKind.Force,
  skipLibCheck: true,
};

const root = fileURLToPath(new URL("..", import.meta.url));
const pages = ["README.md", ...fs.readdirSync(path.join(root, "docs")).map((name) => `docs/${name}`)];
const blocks = pages.filter((page) => page.endsWith(".md")).flatMap(blocksOf);
const program = programOf(blocks);

function blocksOf(page) {
  const text = fs.readFileSync(path.join(root, page), "utf8");
  return [...text.matchAll(FENCED)].map(({ index, 2: mustFail, 3: code }) => {
    const line = text.slice(0, index).split("\n").length;
    const fileName = path.join(root, `${page}.${line}.ts`).replaceAll(path.sep, "/");
    // Padded, so that an error's line is its line in the page.
    return { place: `${page}:${line}`, fileName, mustFail, code: "\n".repeat(line) + code };
  });
}

function programOf(blocks) {
  const texts = new Map(blocks.map(({ fileName, code }) => [fileName, code]));
  const host = ts.createCompilerHost(OPTIONS);
  host.getCurrentDirectory = () => root;
  host.readFile = (fileName) => texts.get(fileName) ?? ts.sys.readFile(fileName);
  return ts.createProgram([...texts.keys()], OPTIONS, host);
}

function errorsIn({ fileName }) {
  const file = program.getSourceFile(fileName);
  const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  const before = [transformer(program, {}, { ts, addDiagnostic: (error) => errors.push(error) })];
  errors.push(...program.emit(file, () => {}, undefined, false, { before }).diagnostics);
  return ts.formatDiagnostics(errors, { ...ts.sys, getCanonicalFileName: String, getNewLine: () => "\n" });
}

test.each(blocks.filter(({ mustFail }) => !mustFail))("$place compiles", (block) => {
  expect(errorsIn(block)).toBe("");
});

test.each(blocks.filter(({ mustFail }) => mustFail))("$place is refused", (block) => {
  const errors = errorsIn(block);
  expect(errors).not.toBe("");
  expect(errors).not.toMatch(/Cannot find (name|module)|has no exported member/);
});
