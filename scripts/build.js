// Builds dist/esm and dist/cjs, one output file for each source file, so that bundlers can drop what is unused.
// Types are checked by `npm run typecheck`, not here. Files are replaced one by one, so dist stays usable throughout.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";

const PLUGIN = /hosts[\\/](vite|rollup|esbuild|webpack|editor[\\/]index)$/;

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = path.join(root, "dist");
const stamp = path.join(dist, "build.json");
const parser = path.join(dist, "cjs/typescript/index.js");
const manifest = JSON.parse(read(path.join(root, "package.json")));
const commandLine = path.join(root, manifest.bin["stream-macros"]);

const sources = ["runtime", "transformer"].flatMap((folder) => filesIn(path.join(root, folder))).filter(isSource);
const settings = ["package-lock.json", "tsconfig.json", "scripts/build.js", "scripts/parser.js"];
const fingerprint = hashOf([...sources, ...settings.map((file) => path.join(root, file))]);

if (!isUpToDate()) {
  const outputs = compile(createRequire(import.meta.url)("typescript"));
  dropUnseenTypes(outputs);
  await addParser(outputs);
  outputs.set(stamp, JSON.stringify({ fingerprint, files: [...outputs.keys()] }));
  for (const [file, text] of outputs) replace(file, text);
  for (const file of filesIn(dist)) if (!outputs.has(file) && !file.endsWith(".tmp")) fs.rmSync(file, { force: true });
}

function isUpToDate() {
  const last = JSON.parse(read(stamp) ?? "{}");
  return last.fingerprint === fingerprint && last.files.every((file) => fs.existsSync(file));
}

/** The text of every file of dist, by path. */
function compile(ts) {
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  const common = { ...options, noEmit: false, noCheck: true, rootDir: root, newLine: ts.NewLineKind.LineFeed };
  const outputs = new Map();
  const keep = (file, text) => outputs.set(path.resolve(file), text);

  const program = ts.createProgram(sources, { ...common, declaration: true, outDir: path.join(dist, "esm") });
  const problems = [...program.getSyntacticDiagnostics(), ...program.emit(undefined, keep).diagnostics];
  if (problems.length > 0) {
    console.error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
    process.exit(1);
  }

  const compilerOptions = { ...common, module: ts.ModuleKind.CommonJS };
  for (const source of sources) {
    const stem = path.relative(root, source).replace(/\.ts$/, "");
    if (path.join(dist, "esm", stem).startsWith(path.dirname(commandLine) + path.sep)) continue;
    const { text, fileName } = program.getSourceFile(source);
    const { outputText } = ts.transpileModule(text, { compilerOptions, fileName });
    const module = { code: outputText, types: outputs.get(path.join(dist, "esm", `${stem}.d.ts`)) };
    const { code, types } = PLUGIN.test(stem) ? callable(module) : module;
    keep(path.join(dist, "cjs", `${stem}.js`), code);
    keep(path.join(dist, "cjs", `${stem}.d.ts`), types);
  }
  keep(path.join(dist, "cjs/package.json"), `${JSON.stringify({ type: "commonjs", sideEffects: false })}\n`);
  return outputs;
}

/** Most of the transformer's declarations are of no use to anyone who imports an entry. */
function dropUnseenTypes(outputs) {
  const typesOf = (file) => file.replace(/\.js$/, ".d.ts");
  const entries = Object.values(manifest.exports).flatMap((entry) => (entry.import ? Object.values(entry) : []));
  const seen = new Set(entries.map((entry) => typesOf(path.join(root, entry))));
  for (const file of seen) {
    for (const [, specifier] of outputs.get(file).matchAll(/(?:from |import[ (])"(\.[^"]+\.js)"/g)) {
      seen.add(typesOf(path.join(file, "..", specifier)));
    }
  }
  for (const file of outputs.keys()) if (file.endsWith(".d.ts") && !seen.has(file)) outputs.delete(file);
}

/** Points each import of TypeScript's code, though not of its types, at the package's own copy. */
async function addParser(outputs) {
  const { parserFor, parserLicence } = await import("./parser.js");
  const scripts = [...outputs].filter(
    ([file]) => file.endsWith(".js") && path.relative(dist, file).includes("transformer"),
  );
  for (const [file, text] of scripts) {
    const route = path.relative(path.dirname(file), parser).split(path.sep).join("/");
    outputs.set(file, text.replace(/(?<=^import \w+ from "|__importDefault\(require\(")typescript(?=")/m, route));
  }
  outputs.set(parser, parserFor(scripts.map(([, text]) => text).join("\n"), read(parser)));
  outputs.set(path.join(path.dirname(parser), "LICENSE.txt"), parserLicence());
}

/** Lets tsserver or a CommonJS config call what `require` returns, as well as its `default`. */
function callable({ code, types }) {
  return {
    code: `${code}module.exports = Object.assign(exports.default, { default: exports.default });\n`,
    types: types.replace(
      /export default function (\w+)[^]*/,
      (declaration, name) =>
        `${declaration.replace("export default", "declare")}` +
        `declare namespace ${name} {\n    export { ${name} as default };\n}\nexport = ${name};\n`,
    ),
  };
}

function replace(file, text) {
  if (read(file) === text) return;
  const temporary = `${file}.${process.pid}.tmp`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(temporary, text, { mode: file === commandLine ? 0o755 : 0o644 });
  fs.renameSync(temporary, file);
}

function hashOf(files) {
  const hash = createHash("sha256").update(root);
  for (const file of files) hash.update(`${file}\0${read(file)}\0`);
  return hash.digest("hex");
}

function filesIn(folder) {
  if (!fs.existsSync(folder)) return [];
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    return entry.isDirectory() ? filesIn(file) : [file];
  });
}

function isSource(file) {
  return file.endsWith(".ts") && !file.endsWith(".d.ts");
}

function read(file) {
  return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined;
}
