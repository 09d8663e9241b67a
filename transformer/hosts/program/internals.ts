// The parts of a Program that these hosts use and its public type leaves out. 5.9 and 6 both have them.
import type TS from "typescript";

export interface ResolvingProgram extends TS.Program {
  getResolvedModule(
    file: TS.SourceFile,
    specifier: string,
    mode: TS.ResolutionMode,
  ): TS.ResolvedModuleWithFailedLookupLocations | undefined;
}

/** What a .tsbuildinfo file holds. `--build` writes one with only `root` for a project that is not incremental. */
export interface BuildInfo {
  readonly fileNames?: readonly string[];
  readonly root?: readonly unknown[];
  /** Each a position in `fileNames`, from 1, perhaps with the kind of output that is owed. */
  readonly affectedFilesPendingEmit?: readonly (number | readonly number[])[];
}

/** A program of `--watch`, `--incremental` or `--build`. */
export interface BuiltProgram extends TS.Program {
  getBuildInfo(): BuildInfo;
  /** The last step of every build that emitted anything, also where no such file is written. */
  emitBuildInfo(writeFile?: TS.WriteFileCallback, token?: TS.CancellationToken): TS.EmitResult;
}

export const isBuilt = (program: TS.Program): program is BuiltProgram => "getBuildInfo" in program;
