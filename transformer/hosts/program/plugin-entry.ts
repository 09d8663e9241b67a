// Our entry among the plugins of tsconfig.json.
import type TS from "typescript";
import type { InternalSourceFile } from "../internals.js";
import { readOptions, type OptionProblem, type Options } from "../options.js";
import { PACKAGE_NAME } from "../package.js";
import { toCompilerDiagnostic } from "../report.js";
import { strictReachOf } from "./emit.js";
import type { StrictReach } from "./project.js";

const TRANSFORM = `${PACKAGE_NAME}/transformer`;
const EDITOR = `${PACKAGE_NAME}/editor`;

/** The keys that say how ts-patch loads a plugin. */
const LOADER_KEYS: readonly string[] = [
  "transform",
  "name",
  "type",
  "import",
  "tsConfig",
  "resolvePathAliases",
  "isEsm",
];

/** The keys that would have ts-patch run us on something other than the source. Harmless when false. */
const PHASE_KEYS: readonly string[] = ["after", "afterDeclarations", "transformProgram"];

/** The transformer and the editor's plugin may share an entry, or have one each. */
function pluginEntry(options: TS.CompilerOptions): { transform?: unknown } | undefined {
  const plugins = (options.plugins ?? []) as readonly ({ transform?: unknown; name?: unknown } | null)[];
  const [editor, transformer] = [
    plugins.find((plugin) => plugin?.name === EDITOR),
    plugins.find((plugin) => plugin?.transform === TRANSFORM),
  ];
  return editor || transformer ? { ...editor, ...transformer } : undefined;
}

/** How far `strict` reaches in the build that these options describe. The editor's entry alone suggests a bundler. */
export function configuredReach(options: TS.CompilerOptions): StrictReach {
  const entry = pluginEntry(options);
  return !entry ? "any" : entry.transform === TRANSFORM ? strictReachOf(options) : "none";
}

/** Reads the entry's options, with any that the host passes itself. Errors point into tsconfig.json. */
export function checkPluginEntry(
  ts: typeof TS,
  options: TS.CompilerOptions,
  passed?: object,
): Required<Options> & { diagnostics: TS.Diagnostic[] } {
  const ours = Object.entries({ ...pluginEntry(options), ...passed }).filter(
    ([key, value]) => !LOADER_KEYS.includes(key) && (value || !PHASE_KEYS.includes(key)),
  );
  const { problems, ...read } = readOptions(Object.fromEntries(ours));
  return { ...read, diagnostics: problems.map((problem) => locate(ts, options, problem)) };
}

function locate(ts: typeof TS, options: TS.CompilerOptions, problem: OptionProblem): TS.Diagnostic {
  for (const file of configFiles(ts, options)) {
    const key = findKey(ts, file, problem.option);
    if (key)
      return toCompilerDiagnostic(ts, file, { ...problem, start: key.getStart(file), length: key.getWidth(file) });
  }
  return toCompilerDiagnostic(ts, undefined, problem);
}

/** tsconfig.json, then the files that it extends. */
function* configFiles(ts: typeof TS, options: TS.CompilerOptions): Generator<TS.SourceFile> {
  const main = options.configFile as TS.TsConfigSourceFile | undefined;
  if (!main) return;
  yield main;
  for (const fileName of main.extendedSourceFiles ?? []) {
    const file: TS.SourceFile = ts.parseJsonText(fileName, ts.sys.readFile(fileName) ?? "");
    // An incremental build stores errors by this path.
    (file as InternalSourceFile).resolvedPath = fileName;
    yield file;
  }
}

function findKey(ts: typeof TS, node: TS.Node, option: string): TS.Node | undefined {
  const says = (literal: TS.Node, text: string): boolean => ts.isStringLiteral(literal) && literal.text === text;
  const properties = ts.isObjectLiteralExpression(node) ? node.properties.filter(ts.isPropertyAssignment) : [];
  return properties.some(({ initializer }) => says(initializer, TRANSFORM) || says(initializer, EDITOR))
    ? properties.find(({ name }) => says(name, option))?.name
    : ts.forEachChild(node, (child) => findKey(ts, child, option));
}
