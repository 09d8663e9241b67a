// The tsconfig plugin, for ts-patch and for ts-jest.
import type TS from "typescript";
import { expand } from "./expand.js";
import { checkOptions, type Options } from "./hosts/options.js";
import { PACKAGE_NAME, PACKAGE_VERSION } from "./hosts/package.js";
import { emitFormatOf, forgetThisBuild, noticedEdits } from "./hosts/program/emit.js";
import { checkPluginEntry } from "./hosts/program/plugin-entry.js";
import { projectOf } from "./hosts/program/project.js";
import { checkCompiler } from "./hosts/program/version.js";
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
  const { ts } = extras;
  checkCompiler(ts);
  const { strict, diagnostics: setUpErrors } = checkPluginEntry(ts, program.getCompilerOptions(), config);
  const project = noticedEdits(program, extras.library) === "any" ? projectOf(ts, program, "any") : undefined;
  dropEarlierErrors(extras);

  return (context) => (file) => {
    const expansion = expand({ ts, context, file, output: emitFormatOf(ts, context, file), strict, project });
    const errors = expansion.diagnostics.map((diagnostic) => toCompilerDiagnostic(ts, file, diagnostic));
    if (setUpErrors.length > 0 || (strict && errors.length > 0)) forgetThisBuild(program);
    report(extras, [...setUpErrors.filter((error) => !extras.diagnostics?.includes(error)), ...errors]);
    return expansion.file;
  };
}

/** For ts-jest, which keys its cache by it. */
export const name: string = PACKAGE_NAME;

/** For ts-jest, which keys its cache by it. */
export const version: string = PACKAGE_VERSION;

/** For ts-jest: `astTransformers: { before: ["stream-macros/transformer"] }`. */
export function factory(
  compiler: { readonly configSet: { readonly compilerModule: typeof TS } },
  options?: Options,
): TS.TransformerFactory<TS.SourceFile> {
  const ts = compiler.configSet.compilerModule;
  checkCompiler(ts);
  const { strict } = checkOptions(options);

  return (context) => (file) => {
    const expansion = expand({ ts, context, file, output: emitFormatOf(ts, context, file), strict });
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
