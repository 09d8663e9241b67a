// For ts-loader and Rollup's TypeScript plugin, which check types as they compile, and so must see the user's own code.
//
// Their JavaScript has lost syntax, imports and source text that macros need. So we emit the file a second time, with
// the same compiler and the transformer. To know that our settings are theirs, we first emit it without,
// which must give the very code that they gave.
import { createRequire } from "node:module";
import path from "node:path";
import type TS from "typescript";
import { expand } from "../../expand.js";
import { remembered } from "../memo.js";
import { ON_NODE } from "../on-node.js";
import { wholeProject } from "../program/build.js";
import { isSupported } from "../program/compiler.js";
import { emitFormatOf } from "../program/emit.js";
import { toCompilerDiagnostic } from "../report.js";
import type { Printed } from "../text/output-text.js";
import type { ModuleRequest, Outcome, Trees } from "./build.js";
import { leftCallsOf, messageOf } from "./messages.js";
import { withoutMapComment } from "./source-maps.js";

export interface EmitterSetUp {
  /** A file from which the tool's `typescript` is found. */
  readonly near: string;
  readonly configFile: string | undefined;
  /** As tsconfig.json would have them: what the tool puts beneath that file's options, and over them. */
  readonly defaults?: object;
  readonly overrides?: object;
}

export type Emitter = (request: ModuleRequest) => Outcome | undefined;

/** One script and its map for each source, and nothing that holds an emit back. */
const OUTPUT: TS.CompilerOptions = {
  ...Object.fromEntries(["outDir", "outFile", "mapRoot", "sourceRoot", "noEmit"].map((name) => [name, undefined])),
  ...Object.fromEntries(["declaration", "composite", "incremental", "inlineSourceMap"].map((name) => [name, false])),
  emitDeclarationOnly: false,
  noEmitOnError: false,
  suppressOutputPathCheck: true,
  sourceMap: true,
  inlineSources: true,
  noCheck: true,
  types: [],
};

export function emitterFor(setUp: EmitterSetUp, trees: Trees): Emitter {
  const ts = compilerNear(setUp.near);
  const parsed = ts && remembered(trees, ts, () => new Map<string, TS.SourceFile>());
  const program = ts && programOf(ts, setUp, parsed!);
  if (!program) return () => undefined;
  const project = wholeProject(ts, program, "none");
  const options = program.getCompilerOptions();
  // Rollup's plugin keeps its own options to itself, and `target` is the one that people set there.
  const targets = [options.target];
  for (let year = 2017; `ES${year}` in ts.ScriptTarget; year++) targets.push(ts.ScriptTarget[`ES${year}` as "ES2017"]);
  targets.push(ts.ScriptTarget.ESNext);

  return ({ code, file: name, strict, coverage, isLenient }) => {
    const source = program.getSourceFile(name);
    const repeats = (target: TS.ScriptTarget | undefined): boolean => {
      options.target = target;
      return comparable(emit(program, source!)?.code) === comparable(code);
    };
    if (!source || ![options.target, ...targets].some(repeats)) return undefined;

    let outcome: Outcome = { dependencies: [] };
    let isChanged = false;
    const printed = emit(program, source, (context) => (file) => {
      const output = emitFormatOf(ts, context, file);
      const settings = { ...ON_NODE, strict: strict && !isLenient, isMinimal: coverage, project };
      const expansion = expand({ ...settings, ts, context, file, output });
      const warning = strict && isLenient ? leftCallsOf(ts, file, expansion.sites) : undefined;
      const errors = expansion.diagnostics.map((diagnostic) => toCompilerDiagnostic(ts, file, diagnostic));
      outcome = { dependencies: expansion.dependencies ?? [], error: messageOf(ts, errors), warning };
      isChanged = expansion.file !== file;
      return expansion.file;
    });
    return isChanged ? { ...outcome, printed } : outcome;
  };
}

function compilerNear(file: string): typeof TS | undefined {
  try {
    const ts = createRequire(file)("typescript") as typeof TS;
    return isSupported(ts) ? ts : undefined;
  } catch {
    return undefined;
  }
}

function programOf(ts: typeof TS, setUp: EmitterSetUp, trees: Map<string, TS.SourceFile>): TS.Program | undefined {
  const { configFile, defaults, overrides } = setUp;
  const configHost = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const config = configFile ? ts.getParsedCommandLineOfConfigFile(configFile, undefined, configHost) : undefined;
  if (!config) return undefined;
  const convert = (json?: object): object => ts.convertCompilerOptionsFromJson(json, path.dirname(configFile!)).options;
  const options: TS.CompilerOptions = { ...convert(defaults), ...config.options, ...convert(overrides), ...OUTPUT };
  // Only decorators' metadata depends on the standard library's types.
  if (!options.emitDecoratorMetadata) Object.assign(options, { noLib: true, lib: undefined });

  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, settings) => {
    // A tree that has been bound belongs to the options that it was bound under.
    const key = `${configFile}\0${name}`;
    const tree = trees.get(key)?.text === host.readFile(name) ? trees.get(key) : getSourceFile(name, settings);
    if (tree) trees.set(key, tree);
    return tree;
  };
  return ts.createProgram({ rootNames: config.fileNames, options, host, projectReferences: config.projectReferences });
}

function emit(
  program: TS.Program,
  file: TS.SourceFile,
  first?: TS.TransformerFactory<TS.SourceFile>,
): Printed | undefined {
  const texts: { code?: string; map?: string } = {};
  const keep = (name: string, text: string): void => void (texts[name.endsWith(".map") ? "map" : "code"] = text);
  program.emit(file, keep, undefined, false, { before: first ? [first] : [] });
  if (texts.code === undefined || texts.map === undefined) return undefined;
  const { sourcesContent, mappings } = JSON.parse(texts.map) as Printed["map"];
  const map = { version: 3 as const, names: [], sources: [file.fileName], sourcesContent, mappings };
  return { code: withoutMapComment(texts.code), map };
}

const comparable = (code: string | undefined): string | undefined =>
  code && withoutMapComment(code).replaceAll("\r\n", "\n").trim();
