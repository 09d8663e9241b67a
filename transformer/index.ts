// The tsconfig plugin, for ts-patch and for ts-jest.
import type TS from "typescript";
import { expand } from "./expand.js";
import { ON_NODE } from "./hosts/on-node.js";
import { checkOptions, type Options } from "./hosts/options.js";
import { PACKAGE_NAME, PACKAGE_VERSION } from "./hosts/package.js";
import { buildOf, dropsErrors } from "./hosts/program/build.js";
import { emitFormatOf, forgetThisBuild } from "./hosts/program/emit.js";
import { checkPluginEntry } from "./hosts/program/plugin-entry.js";
import { isCollectingCoverage, isMockedIn, jestProjectOf, type JestCompiler } from "./hosts/program/ts-jest.js";
import { checkCall, checkCompiler } from "./hosts/program/compiler.js";
import { buildError, isOurs, toCompilerDiagnostic } from "./hosts/report.js";

/** What ts-patch hands a plugin. With only `ts`, a misuse is thrown. */
interface Extras {
  readonly ts: typeof TS;
  readonly library?: string;
  readonly diagnostics?: readonly TS.Diagnostic[];
  addDiagnostic?(diagnostic: TS.Diagnostic): unknown;
  removeDiagnostic?(index: number): void;
}

/**
 * Expands macros while TypeScript emits. In tsconfig.json, for `tspc`:
 *
 * ```json
 * { "compilerOptions": { "plugins": [{ "transform": "stream-macros/transformer" }] } }
 * ```
 */
export default function transformer(
  program: TS.Program,
  config: Options | undefined,
  extras: Extras,
): TS.TransformerFactory<TS.SourceFile> {
  checkCall(extras);
  const { ts, library } = extras;
  checkCompiler(ts);
  const { strict, coverage, diagnostics: setUpErrors } = checkPluginEntry(ts, program.getCompilerOptions(), config);
  const build = buildOf(ts, program, library);
  const channel = dropsErrors(program, library) ? { ts } : extras;
  dropEarlierErrors(extras);

  return (context) => (file) => {
    const output = emitFormatOf(ts, context, file);
    const { project } = build;
    const expansion = expand({ ...ON_NODE, ts, context, file, output, strict, isMinimal: coverage, project });
    const found = expansion.diagnostics.map((diagnostic) => toCompilerDiagnostic(ts, file, diagnostic));
    const errors = build.record?.(file, expansion.dependencies ?? [], found) ?? found;
    if (setUpErrors.length > 0 || (strict && found.length > 0)) forgetThisBuild(program);
    report(channel, [...setUpErrors.filter((error) => !extras.diagnostics?.includes(error)), ...errors]);
    return expansion.file;
  };
}

/** For ts-jest, which keys its cache by it. */
export const name: string = PACKAGE_NAME;

/** For ts-jest, which keys its cache by it. */
export const version: string = PACKAGE_VERSION;

/** For ts-jest: `astTransformers: { before: ["stream-macros/transformer"] }`. */
export function factory(compiler: JestCompiler, options?: Options): TS.TransformerFactory<TS.SourceFile> {
  const ts = compiler.configSet.compilerModule;
  checkCompiler(ts);
  const { strict, coverage } = checkOptions(options);
  const isMinimal = coverage || isCollectingCoverage(compiler);

  return (context) => (file) => {
    const request = { ...ON_NODE, ts, context, file, output: emitFormatOf(ts, context, file), strict, isMinimal };
    const followed = expand({ ...request, project: jestProjectOf(compiler, file) });
    const expansion = followed.dependencies?.some((name) => isMockedIn(compiler, name)) ? expand(request) : followed;
    const errors = expansion.diagnostics.map((diagnostic) => toCompilerDiagnostic(ts, file, diagnostic));
    report({ ts }, errors);
    return expansion.file;
  };
}

function report(extras: Extras, errors: readonly TS.Diagnostic[]): void {
  if (errors.length > 0 && !extras.addDiagnostic) throw buildError(extras.ts, errors);
  for (const error of errors) extras.addDiagnostic?.(error);
}

/**
 * An incremental build emits file by file, and ts-patch adds every error so far to each file's result.
 * TypeScript would store them with those other files, and repeat them after the fault was mended.
 */
function dropEarlierErrors(extras: Extras): void {
  const earlier = extras.diagnostics ?? [];
  for (let index = earlier.length - 1; index >= 0; index--) {
    if (isOurs(earlier[index])) extras.removeDiagnostic?.(index);
  }
}
