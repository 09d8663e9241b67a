// Cuts TypeScript down to what the text hosts use: its parser, printer and module resolver, without the checker, the
// emit or the language service. The package carries this in place of a dependency on the compiler, which every
// production install would get too, and which a project on TypeScript 7 could not stand in for.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import { transformSync } from "esbuild";

const require = createRequire(import.meta.url);

/** typescript.js marks where each of its source files begins. Those of services give nodes their methods. */
const SECTION = /^(?=\/\/ src\/)/m;
const KEPT = /^\/\/ src\/(compiler\/|services\/(types|utilities|services|transform|transpile)\.ts)/;

/** What is kept mentions these, which would keep all the rest alive. They throw, and are not exported. */
const CUT = [
  "createTypeChecker",
  "getTransformers",
  "emitFiles",
  "transformDeclarations",
  "transpileModule",
  "createLanguageService",
  "getSupportedCodeFixes",
];

const read = (name) => fs.readFileSync(require.resolve(name), "utf8");

export const parserLicence = () => `${read("typescript/LICENSE.txt")}\n${read("typescript/ThirdPartyNoticeText.txt")}`;

/** Exports whatever `users`, which is source text, could name. `last` is given back if it was made for the same. */
export function parserFor(users, last) {
  const whole = read("typescript");
  const [preamble, exportList, ...sections] = whole.split(SECTION);
  let code = sections.filter((section) => KEPT.test(section)).join("");

  const words = new Set(users.match(/\w+/g));
  const declared = new Set([...code.matchAll(/^(?:function|var) (\w+)/gm)].map(([, name]) => name));
  const exported = [...exportList.matchAll(/^ {2}(\w+): \(\) => (\w+)/gm)]
    .filter(([, name, local]) => words.has(name) && declared.has(local) && !CUT.includes(name))
    .map(([, name, local]) => `${name}: ${local}`);

  const { version } = JSON.parse(read("typescript/package.json"));
  const stamp = createHash("sha256")
    .update(read("./parser.js") + exported)
    .digest("hex")
    .slice(0, 12);
  const notice = preamble.slice(0, preamble.indexOf("*/") + 2);
  const header = `${notice}\n// Modified: a part of TypeScript ${version}, minified (${stamp}).\n`;
  if (last?.startsWith(header)) return last;

  for (const name of CUT) code = withoutFunction(code, name);
  const helpers = preamble.slice(preamble.indexOf(`"use strict"`));
  const shaken = shake(`${helpers}${code}\nmodule.exports = { ${exported} };`, { minify: false });
  return header + shake(withoutUnusedMessages(shaken), { minify: true, lineLimit: 200 });
}

function withoutFunction(code, name) {
  const declaration = new RegExp(`^function ${name}\\([^]*?^}`, "m");
  if (!declaration.test(code)) throw new Error(`TypeScript has no function ${name} any more. Mend scripts/parser.js.`);
  return code.replace(
    declaration,
    `function ${name}() { throw new Error("This copy of TypeScript has no ${name}."); }`,
  );
}

function withoutUnusedMessages(code) {
  const used = new Set([...code.matchAll(/\bDiagnostics\.(\w+)/g)].map(([, name]) => name));
  const message = /^ {2}(\w+): diag\((?:\n[^]*?\n {2}\)|.*\)),?\n/gm;
  return code.replace(message, (entry, name) => (used.has(name) ? entry : ""));
}

const shake = (code, options) =>
  transformSync(code, { ...options, format: "cjs", platform: "node", treeShaking: true, legalComments: "none" }).code;
