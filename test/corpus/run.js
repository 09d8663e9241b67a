// Checks that code which is not ours comes through the transformer unharmed: npm run corpus [-- PACKAGE…]
//
// The sources of each package in ./package.json are compiled with and without it, and the outputs compared byte for
// byte. A file that never imports a macro is passed over at once, so a second pass appends a pipeline to each file.
// The driver then works through all of it, and the output above that pipeline must still be the same.
import { execFileSync, execSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = path.join(here, "../..");
const work = path.join(here, "dist");
const TSC = path.join(root, "node_modules/typescript/bin/tsc");
const TSPC = path.join(root, "node_modules/ts-patch/bin/tspc.js");
const COMMAND_LINE = path.join(root, "dist/esm/transformer/hosts/cli/main.js");

const MARK = "const appendedByCorpus";
const APPENDED = `
;${MARK} = (xs: number[]) => corpusPipe(xs, corpusMap((x) => x + 1), corpusSum());
import { map as corpusMap, streamPipe as corpusPipe, sum as corpusSum } from "stream-macros";
`;
const HELPER_IMPORT = /^.*"stream-macros\/compiled\/v1".*\n/m;

const { dependencies } = JSON.parse(fs.readFileSync(path.join(here, "package.json"), "utf8"));
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(dependencies);
for (const name of names.filter((name) => !Object.hasOwn(dependencies, name))) {
  console.error(`${name} is not in the corpus, which has ${Object.keys(dependencies).join(", ")}.`);
  process.exit(2);
}
execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: here, stdio: ["ignore", "ignore", "inherit"] });

for (const name of names) {
  fs.rmSync(work, { recursive: true, force: true });
  fs.cpSync(path.join(here, "node_modules", name, "src"), path.join(work, "src"), { recursive: true });
  const sources = filesIn("src").filter((file) => /(?<!\.d)\.ts$/.test(file));
  const lines = sources.reduce((sum, file) => sum + read("src", file).split("\n").length, 0);
  console.log(`${name} ${dependencies[name]}: ${sources.length} files, ${lines} lines`);

  for (const module of ["ESNext", "CommonJS"]) {
    configure({ module, sourceMap: true });
    compare(`as published, ${module}`, compile(TSC, "plain"), compile(TSPC, "ours"), (a, b) => a === b);
  }
  for (const file of sources) fs.appendFileSync(path.join(work, "src", file), APPENDED);
  configure({ module: "ESNext" });
  const plain = compile(TSC, "plain");
  compare("with a pipeline appended, by tspc", plain, compile(TSPC, "ours"), isSameAbovePipeline);
  execFileSync(process.execPath, [COMMAND_LINE, "expand", "-p", ".", "--out", "expanded"], {
    cwd: work,
    stdio: "inherit",
  });
  const expanded = compile(TSC, "ours", "expanded");
  compare("with a pipeline appended, by expand", plain, expanded, (a, b) => isSameAbovePipeline(codeOf(a), codeOf(b)));
}
fs.rmSync(work, { recursive: true });

function configure(options) {
  const plugins = [{ transform: "stream-macros/transformer", strict: true }];
  // Each package has its own idea of its types, and ours is no place to check them.
  const compilerOptions = { target: "ES2022", noCheck: true, types: [], rootDir: "src", plugins, ...options };
  fs.writeFileSync(path.join(work, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
}

/** The text of each output file, by name. */
function compile(compiler, outDir, project = ".") {
  fs.rmSync(path.join(work, outDir), { recursive: true, force: true });
  const args = [compiler, "-p", project, "--outDir", outDir];
  const { status } = spawnSync(process.execPath, args, { cwd: work, stdio: "inherit" });
  if (status !== 0) process.exit(1);
  return new Map(filesIn(outDir).map((file) => [file, read(outDir, file)]));
}

function compare(title, plain, ours, isSame) {
  const files = [...new Set([...plain.keys(), ...ours.keys()])];
  const differing = files.filter(
    (file) => !plain.has(file) || !ours.has(file) || !isSame(plain.get(file), ours.get(file)),
  );
  console.log(`  ${title}: ${files.length - differing.length} of ${files.length} output files agree`);
  if (differing.length === 0 && files.length > 0) return;
  console.error(`Compare plain and ours in ${path.relative(".", work)}:\n${differing.slice(0, 20).join("\n")}`);
  process.exit(1);
}

function isSameAbovePipeline(plain, ours) {
  const [above, pipeline] = ours.replace(HELPER_IMPORT, "").split(MARK);
  return above === plain.split(MARK)[0] && pipeline?.includes("for (") && !pipeline.includes("corpusPipe(");
}

function codeOf(text) {
  return text.replace("// @ts-nocheck\n", "");
}

function filesIn(folder) {
  const isFile = (name) => fs.statSync(path.join(work, folder, name)).isFile();
  return fs.readdirSync(path.join(work, folder), { recursive: true }).filter(isFile);
}

function read(folder, file) {
  return fs.readFileSync(path.join(work, folder, file), "utf8");
}
