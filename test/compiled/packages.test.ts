// Macros in a package's JavaScript, as each tool writes it. The consumer runs against the real files.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { buildSync, transformSync } from "esbuild";
import ts from "typescript";
import { expect, inject, test } from "vitest";
import { diskProject } from "../../transformer/hosts/program/disk.js";
import { expandFile } from "../../transformer/hosts/text/expand-file.js";
import { Folder } from "../hosts/support/folder.js";
import { compile } from "../support/compile.js";

const LIBRARY = {
  "index.ts": `export * from "./macros.js";
    export { limit, clamp as fit } from "./plain.js";
    export { count as size } from "stream-macros";`,
  "plain.ts": `export const limit = [10];
    export function clamp(this: unknown, n: number) { return this === undefined ? Math.min(n, limit[0]) : NaN; }`,
  "macros.ts": `import { defineMacro, map, streamPipe, sum } from "stream-macros";
    import { clamp, limit } from "./plain.js";
    const FACTOR = 2;
    const secret = { n: 7 };
    export let calls = 0;
    export const twice = defineMacro((x: number) => clamp(x * FACTOR) + limit.length);
    export const total = defineMacro((xs: number[]) => streamPipe(xs, map((x) => twice(x)), sum()));
    export const hidden = defineMacro((x: number) => x + secret.n);
    export const counted = defineMacro(() => ++calls);`,
};

const MAIN = `import { streamPipe } from "stream-macros";
  import { counted, hidden, size, total, twice } from "library";
  export const values = [twice(1), total([1, 9]), streamPipe("abc", size()), hidden(1), counted(), counted()];`;

function byTypeScript(settings) {
  const { files } = compile(LIBRARY, settings);
  return Object.fromEntries(Object.entries(files).map(([stem, text]) => [`${stem}.js`, text]));
}

function byEsbuild(options) {
  const entryPoints = [newFolder(LIBRARY).at("index.ts")];
  const common = { entryPoints, bundle: true, packages: "external", platform: "node", write: false } as const;
  return { "index.js": buildSync({ ...common, banner: { js: `"use strict";` }, ...options }).outputFiles[0].text };
}

const newFolder = (files) => new Folder(fs.mkdtempSync(path.join(inject("scratch"), "package-")), files);
const asCommonJs = (code: string) => `"use strict";${transformSync(code, { format: "cjs", loader: "ts" }).code}`;
const inLibrary = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`node_modules/library/${name}`, text]));

/** The macros that were left as calls, or not seen at all, and what the expansion gives. */
function consume(files, main = MAIN) {
  const manifest = { name: "library", main: "index.js", peerDependencies: { "stream-macros": "*" } };
  const app = newFolder(inLibrary({ "package.json": manifest, ...files }));
  fs.symlinkSync(process.cwd(), app.at("node_modules/stream-macros"), "junction");
  const file = ts.createSourceFile(app.at("main.ts"), main, ts.ScriptTarget.Latest, true);
  const project = diskProject(ts, { options: { module: ts.ModuleKind.Preserve } });
  const { printed, errors } = expandFile(file, { strict: true, project });
  expect(errors.map((error) => error.messageText)).toEqual([]);

  const code = printed?.code ?? main;
  const scripts = Object.entries<string>(files).filter(
    ([name, text]) => name.endsWith(".js") && /\bexport\b/.test(text),
  );
  app.write(inLibrary(Object.fromEntries(scripts.map(([name, text]) => [name, asCommonJs(text)]))));
  app.write({ "main.cjs": asCommonJs(code) });
  const calls = [...new Set(code.match(/\b(twice|total|size|hidden|counted)(?=\()/g))];
  return { calls, values: createRequire(app.at("main.cjs"))("./main.cjs").values };
}

test.each([
  ["tsc, as ES modules", () => byTypeScript({ transform: false, esm: true })],
  ["tsc, as CommonJS", () => byTypeScript({ transform: false })],
  ["tspc, as ES modules", () => byTypeScript({ esm: true })],
  ["tspc, as CommonJS", () => byTypeScript({})],
  ["esbuild, as an ES module", () => byEsbuild({ format: "esm" })],
  ["esbuild, minified", () => byEsbuild({ format: "esm", minify: true })],
  ["esbuild, as CommonJS", () => byEsbuild({ format: "cjs" })],
])("a library built by %s has its macros expanded, as far as they can be reached", (_name, build) => {
  expect(consume(build())).toEqual({ calls: ["hidden", "counted"], values: [3, 14, 3, 8, 1, 2] });
});

const DEFINES = `const { defineMacro } = require("stream-macros");`;
const USES = `import { twice } from "library"; export const values = twice(4);`;

test.each([
  [`const twice = defineMacro((x) => x * 2); module.exports = { twice };`, [], 8],
  [`const f = (x) => x * 2; exports.f = f; exports.twice = defineMacro((x) => (0, exports.f)(x));`, [], 8],
  [`const f = (x) => x * 2; exports.f = f; exports.twice = defineMacro((f) => (0, exports.f)(f));`, ["twice"], 8],
  [`module.exports.twice = defineMacro((x) => x * 2);`, [], 8],
  [`exports.twice = defineMacro((x) => x * 2); exports.twice = (x) => x;`, ["twice"], 4],
  [`exports.twice = defineMacro((x) => x * 2); (() => ([exports.twice] = [(x) => x]))();`, ["twice"], 4],
  [`exports.twice = defineMacro((x) => x * 2); Object.assign(exports, { twice: (x) => x });`, ["twice"], 4],
  [`exports.twice = defineMacro((x) => x * 2); module.exports = { twice: (x) => x };`, ["twice"], 4],
  [`var twice = defineMacro((x) => x * 2); twice = (x) => x; exports.twice = twice;`, ["twice"], 4],
  [
    `exports.f = function () { return this.n; }; exports.n = 5; exports.twice = defineMacro(() => exports.f());`,
    ["twice"],
    5,
  ],
])("CommonJS written as %s leaves the calls %j", (code, calls, values) => {
  expect(consume({ "index.js": DEFINES + code }, USES)).toEqual({ calls, values });
});

test("a library that was given another version of this package is not read", () => {
  const files = {
    "index.js": `${DEFINES} exports.twice = defineMacro((x) => x * 2);`,
    "node_modules/stream-macros/package.json": `{ "name": "stream-macros", "version": "99.0.0" }`,
    "node_modules/stream-macros/index.js": `exports.defineMacro = (f) => (x) => -f(x);`,
  };
  expect(consume(files, USES)).toEqual({ calls: ["twice"], values: -8 });
});
