// Runs a language service: opens a file, edits it, and prints the median times as JSON.
import { createRequire } from "node:module";
import path from "node:path";
import { bench } from "../runner/paths.js";
import { macroProject, plainProject } from "./projects.js";

const require = createRequire(import.meta.url);
const ts = require("typescript");
const plugin = require("stream-macros/editor");

const LINES = 1000;
const FILE = path.join(bench, "edited.ts").replaceAll(path.sep, "/");
const OPTIONS = { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"], types: [] };

let [text, version] = [sourceOf(process.argv[2]), 0];
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => OPTIONS,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [FILE],
  getScriptVersion: (name) => String(name === FILE && version),
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === FILE ? text : ts.sys.readFile(name)),
});
// TypeScript's share is timed apart, so the plugin is given a service that has nothing more to say.
const silent = { getProgram: service.getProgram, getSemanticDiagnostics: () => [], getSuggestionDiagnostics: () => [] };
const logger = { info: (message) => (console.error(message), process.exit(1)) };
const ours = plugin({ typescript: ts }).create({ languageService: silent, project: { projectService: { logger } } });

const first = check(text);
const places = [...text.matchAll(/x \* |x < |price \?\? /g)].length;
const edits = Array.from({ length: 40 }, (_, n) => {
  let place = (n * 7) % places;
  return check(text.replace(/x \* |x < |price \?\? /g, (words) => (place-- === 0 ? `${words}1 + ` : words)));
});
const imports = Array.from({ length: 10 }, () => check(text.replace(/(?=} from )/, `, first as first${version} `)));
const median = (checks, key) => checks.map((each) => each[key]).sort((a, b) => a - b)[checks.length >> 1];
const figures = { theirs: median(edits, "theirs"), edit: median(edits, "added"), whole: median(imports, "added") };
console.log(JSON.stringify({ ...figures, first: first.added }));

function check(newText) {
  [text, version] = [newText, version + 1];
  const [theirs, added] = [service, ours].map((each) => {
    const start = performance.now();
    const errors = each.getSemanticDiagnostics(FILE);
    each.getSuggestionDiagnostics(FILE);
    if (errors.length > 0) throw new Error(ts.flattenDiagnosticMessageText(errors[0].messageText, "\n"));
    return performance.now() - start;
  });
  return { theirs, added };
}

function sourceOf(kind) {
  const [imports, ...sites] = macroProject(LINES, LINES)["module0.ts"].split(/\n(?=export)/);
  const plain = Object.values(plainProject(LINES / 25)).map((code) => code.replace(/^import .*/gm, "").trim());
  const pieces = { none: plain, some: plain.map((code, n) => `${code}\n${sites[n]}`), dense: sites }[kind];
  let source = kind === "none" ? 'import type { Pattern } from "stream-macros";' : imports;
  while (source.split("\n").length < LINES) source += `\n${pieces.shift()}`;
  return source;
}
