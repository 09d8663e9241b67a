// Compiles programs in memory, with the transformer or without.
import ts from "typescript";
import { expand } from "../../transformer/expand.js";
import { nodeSandbox as sandbox } from "../../transformer/hosts/node-sandbox.js";
import { projectOf } from "../../transformer/hosts/program/project.js";
import { expandFile } from "../../transformer/hosts/text/expand-file.js";
import { expectEmitted } from "./emitted.js";

export const MAIN = "main.ts";

/**
 * `source` is the text of main.ts, or texts by file name. Gives the JavaScript of each file by its stem, with the
 * sites and diagnostics of all, each carrying the `text` that it points at.
 */
export function compile(source, settings = {}) {
  const program = programOf(source, settings);
  return settings.asText && settings.transform !== false ? throughText(program, settings) : emit(program, settings);
}

/** As the bundlers and the command line do it: expanded to text first, which is then compiled. */
function throughText(program, settings) {
  const [texts, sites, diagnostics] = [{}, [], []];
  const project = projectOf(ts, program, "any");
  for (const { fileName, text } of program.getSourceFiles()) {
    const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
    const { printed, errors, warning, ...expansion } = expandFile(file, {
      strict: !!settings.strict,
      project,
      sandbox,
    });
    if (warning) throw new Error(warning);
    // Through UTF-8, as on its way to a file.
    texts[fileName.slice(1)] = Buffer.from(printed?.code ?? text).toString();
    sites.push(...expansion.sites);
    diagnostics.push(...errors);
  }
  return { ...compile(texts, { ...settings, transform: false }), texts, sites, diagnostics };
}

/** Throws at a syntax error. */
export function programOf(source, { esm = false, compilerOptions = {} } = {}) {
  const texts = typeof source === "string" ? { [MAIN]: source } : source;
  const options = {
    target: ts.ScriptTarget.ES2022,
    module: esm ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    moduleDetection: ts.ModuleDetectionKind.Force,
    noLib: true,
    types: [],
    ...compilerOptions,
  };
  const textOf = (name) => texts[name.slice(1)];
  const host = {
    getSourceFile: (name, version) =>
      textOf(name) === undefined ? undefined : ts.createSourceFile(name, textOf(name), version),
    fileExists: (name) => textOf(name) !== undefined,
    readFile: textOf,
    writeFile() {},
    getDefaultLibFileName: () => "lib.d.ts",
    getCurrentDirectory: () => "/",
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
  };
  const program = ts.createProgram(
    Object.keys(texts).map((name) => `/${name}`),
    options,
    host,
  );
  const [syntaxError] = program.getSyntacticDiagnostics();
  if (syntaxError) throw new Error(ts.formatDiagnostic(syntaxError, host));
  return program;
}

/** One program may be emitted several times. */
export function emit(program, { transform = true, esm = false, strict = false, noticesEdits = "any" } = {}) {
  const result = { files: {}, sites: [], diagnostics: [] };
  const project = projectOf(ts, program, noticesEdits);
  const transformer = (context) => (file) => {
    const expansion = expand({ ts, context, file, output: esm ? "esm" : "commonjs", strict, project, sandbox });
    const withText = (span) => ({ ...span, text: file.text.slice(span.start, span.start + span.length) });
    result.sites.push(...expansion.sites.map(withText));
    result.diagnostics.push(...expansion.diagnostics.map(withText));
    return expansion.file;
  };
  let meant;
  const write = (name, text) => {
    if (esm && transform) expectEmitted(meant, name, text);
    result.files[name.slice(1).replace(/\.[cm]?jsx?$/, "")] = text;
  };
  const after = [() => (file) => (meant = file)];
  program.emit(undefined, write, undefined, false, transform ? { before: [transformer], after } : {});
  return { ...result, code: result.files.main };
}
