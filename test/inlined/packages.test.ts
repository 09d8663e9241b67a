// Real packages, with nearly every line forced through the inliner, must do their work as before.
import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import * as helpers from "../../runtime/compiled/v1.js";
import * as runtime from "../../runtime/index.js";
import { installNested } from "../../scripts/install-nested.js";
import { compile } from "../support/compile.js";
import { wrap } from "./wrap.js";

installNested(fileURLToPath(new URL(".", import.meta.url)));
const { PACKAGES } = await import("./workloads.js");

const ROUTES = [
  ["TypeScript's emit, for ES2017", { compilerOptions: { target: ts.ScriptTarget.ES2017 } }],
  ["text", { asText: true }],
];

/** The scripts are UMD, so they fill in `exports` or `module.exports`. */
function load(script) {
  const module = { exports: {} };
  const require = (specifier) => (specifier === "stream-macros" ? runtime : helpers);
  new Function("module", "exports", "require", script).call(module.exports, module, module.exports, require);
  return module.exports;
}

const digestsOf = (results) => results.map((each) => createHash("sha1").update(JSON.stringify(each)).digest("hex"));

for (const [name, { script, work }] of Object.entries(PACKAGES)) {
  test.each(ROUTES)(`${name}, through %s`, (route, settings) => {
    const { code, sites, diagnostics } = compile(wrap(script), settings);
    const left = sites.filter(({ leftBecause }) => leftBecause);
    console.log(`${name}, through ${route}: ${sites.length - left.length} of ${sites.length} sites inlined`);
    expect([...diagnostics, ...left]).toEqual([]);
    expect(digestsOf(work(load(code)))).toEqual(digestsOf(work(load(script))));
  });
}
