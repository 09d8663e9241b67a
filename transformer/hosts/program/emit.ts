// What TypeScript will do with a transformer's result, in this build and the next.
import type TS from "typescript";
import type { InternalContext, InternalSourceFile } from "../internals.js";
import type { StrictReach } from "./project.js";

/** By the file's extension, its package.json and `module`. AMD and UMD are emitted as wrapped CommonJS. */
export function emitFormatOf(
  ts: typeof TS,
  context: TS.TransformationContext,
  file: TS.SourceFile,
): "esm" | "commonjs" {
  const { module } = context.getCompilerOptions();
  if (module === ts.ModuleKind.Preserve) return "esm";
  const format = (context as InternalContext).getEmitHost()?.getEmitModuleFormatOfFile(file) ?? ts.ModuleKind.ESNext;
  return format >= ts.ModuleKind.ES2015 ? "esm" : "commonjs";
}

/**
 * `strict` judges the macros that TypeScript's own rebuilds would keep fresh. `--watch`, `--incremental` and `--build`
 * emit a file again when the declarations that it imports change; under isolated modules they do not, and
 * `stripInternal` hides exports from those declarations.
 */
export function strictReachOf(options: TS.CompilerOptions, isRebuilt = false): StrictReach {
  if (!options.watch && !options.incremental && !options.composite && !isRebuilt) return "any";
  return options.isolatedModules || options.verbatimModuleSyntax || options.stripInternal ? "none" : "direct-exports";
}

/** Whether the program's host keeps work from one build to the next. */
export const reusesWork = (program: TS.Program): boolean =>
  (program.getSourceFiles().at(-1) as InternalSourceFile | undefined)?.version !== undefined;

/**
 * Makes the next incremental build emit everything. TypeScript repeats a stored error until its file changes, and
 * takes no notice of `plugins`, so an error that is mended in tsconfig.json would stay. It does notice `mapRoot`,
 * where the empty string acts as no value and yet compares as a change.
 */
export function forgetThisBuild(program: TS.Program): void {
  program.getCompilerOptions().mapRoot = "";
}
