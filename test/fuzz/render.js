// Turns a program's tree into the texts of its files, with their imports and barrels.
import ts from "typescript";
import { ENTRIES as MODULES } from "../support/run.js";
import { exportsOf, textOf } from "./derive.js";

const ENTRIES = { sync: "stream-macros", async: "stream-macros/async", debug: "stream-macros/debug" };
const STEMS = ["base", "library", "main"];
const JSX_IMPORTS = { h: 'import { h } from "jsx";\n', React: 'import * as React from "jsx";\n', automatic: "" };

/** Gives texts by file name. The hole needs the transformer, so the `oracle` has the arrow that it stands for. */
export function render(program) {
  const bodies = program.tree.parts.map(textOf);
  const spelt = (head, hole) => bodies.map((body) => body.replaceAll("HOLE_FUNCTION", head).replaceAll("HOLE", hole));
  const texts = filesOf(spelt("", "@sync:_"), program);
  const hasHole = bodies.some((body) => body.includes("HOLE"));
  return { texts, oracle: hasHole ? filesOf(spelt("(hole) => ", "hole"), program) : texts };
}

/** Each file imports all that the one before it exports. */
function filesOf(bodies, program) {
  const { tree, language } = program;
  const files = STEMS.map((stem, at) => ({ stem, body: bodies[at], exports: exportsOf(tree.parts[at]) })).filter(
    ({ stem, body }) => body || stem === "main",
  );
  const isAmbiguous = files.some(({ exports }) => exports.some((name) => name in MODULES[ENTRIES.sync]));
  const barrel = files.length > 1 && !isAmbiguous ? program.barrel : "none";
  const texts = {};
  files.forEach(({ stem, body }, at) => {
    const before = files[at - 1];
    const via = barrel === "shared" ? "index" : barrel !== "none" && before && `${stem}-barrel`;
    const { head, code, ours } = withImports(body, { ...ENTRIES, ...(via && { sync: `./${via}.js` }) }, program);
    const theirs = before ? `import { ${before.exports.join(", ")} } from "./${via || before.stem}.js";\n` : "";
    if (via) texts[`${via}.ts`] ??= barrelOf(barrel === "shared" ? files.slice(0, -1) : [before], barrel, ours);
    if (stem !== "main") texts[`${stem}.ts`] = `${theirs}${head}${code}\n`;
    else Object.assign(texts, mainFiles(theirs + head, code, program));
  });
  // Lowering a namespace renames its members, though not in an expander's code, which would then be wrong.
  if (language !== "js" || /\bnamespace\b[^]*code`/.test(bodies.at(-1))) return texts;
  const { "main.ts": main, ...others } = texts;
  return { ...others, "main.js": withoutTypes(main, program) };
}

/** A function named `early` is called by a module in a cycle with its own, before that has run. */
function mainFiles(head, code, { esm, language, jsx }) {
  const name = language === "tsx" ? "main.tsx" : "main.ts";
  const imports = head + (language === "tsx" ? JSX_IMPORTS[jsx] : "");
  if (!code.includes("export function early(")) return { [name]: `${imports}${code}\n` };
  const loads = Object.values(ENTRIES).map((entry) => `import "${entry}";\n`);
  const cycle = 'import "./caller.js";\n';
  return {
    "caller.ts": `${loads.join("")}import { early } from "./main.js";\nattempt(early);\n`,
    // In CommonJS, the macros themselves could not be called before their own `require`.
    [name]: `${esm ? cycle + imports : imports + cycle}${code}\n`,
  };
}

function barrelOf(files, style, ours) {
  const line = (names, from) => `export ${style === "names" ? `{ ${names.join(", ")} }` : "*"} from "${from}";\n`;
  return line(ours, ENTRIES.sync) + files.map(({ stem, exports }) => line(exports, `./${stem}.js`)).join("");
}

/** A name marked with `!` is hidden by one of the program's own. */
function withImports(text, entries, { imports, esm }) {
  const style = imports === "require" && esm ? "named" : imports;
  const used = { sync: new Map(), async: new Map(), debug: new Map() };
  const code = text.replace(/@(sync|async|debug):(!?)(\w+)/g, (_mark, entry, isHidden, name) => {
    const local = entry === "async" ? `${name}Async` : isHidden || style === "renamed" ? `${name}$` : name;
    used[entry].set(local, name);
    return style === "namespace" ? `${entry}Macros.${name}` : local;
  });
  const clauses = Object.entries(used).flatMap(([entry, names]) => {
    const joint = style === "require" ? ": " : " as ";
    const list = [...names].map(([local, name]) => (local === name ? name : name + joint + local)).join(", ");
    if (!list) return [];
    if (style === "require") return `{ ${list} } = require("${entries[entry]}")`;
    return `import ${style === "namespace" ? `* as ${entry}Macros` : `{ ${list} }`} from "${entries[entry]}";\n`;
  });
  // A first `const` joins the list of the `require`s.
  const isJoined = style === "require" && clauses.length > 0 && code.startsWith("const ") && !/early\(|enum/.test(code);
  const ours = [...new Set(used.sync.values())];
  if (isJoined) return { head: "", code: `const ${clauses.join(", ")}, ${code.slice("const ".length)}`, ours };
  return { head: clauses.map((clause) => (style === "require" ? `const ${clause};\n` : clause)).join(""), code, ours };
}

function withoutTypes(text, { decorators }) {
  const experimentalDecorators = decorators !== "standard";
  const compilerOptions = { target: "ESNext", module: "ESNext", verbatimModuleSyntax: true, experimentalDecorators };
  return ts.transpileModule(text, { compilerOptions }).outputText;
}
