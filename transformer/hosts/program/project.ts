import type TS from "typescript";
import type { Project } from "../../contract.js";
import type { ResolvingProgram } from "./internals.js";

/** Which macros of the program's other files `strict` judges: all, those that a direct import re-exports, or none. */
export type StrictReach = "any" | "direct-exports" | "none";

/**
 * Shows the driver a program's files, resolved as the compiler resolved them. `outside` is asked for the rest: a
 * program has only the declarations of a package or a referenced project, and those may lie about the code.
 */
export function projectOf(ts: typeof TS, program: TS.Program, reach: StrictReach, outside?: Project): Project {
  const modes = [undefined, ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const;
  const isOwn = (file: TS.SourceFile | undefined): boolean => file !== undefined && isOwnSource(program, file);
  return {
    resolve(specifier, from) {
      const importer = program.getSourceFile(from);
      if (!importer || !isOwn(importer)) return outside?.resolve(specifier, from);
      for (const mode of modes) {
        const module = (program as ResolvingProgram).getResolvedModule(importer, specifier, mode)?.resolvedModule;
        const file = module && program.getSourceFile(module.resolvedFileName);
        if (module) return isOwn(file) ? file : outside?.resolve(specifier, from);
      }
      return undefined;
    },
    canImportPackage: outside?.canImportPackage,
    isHeldToStrict: (via, isUserMacro) =>
      via.every(isOwn) && (reach === "any" || (reach === "direct-exports" && via.length === 1 && !isUserMacro)),
  };
}

/** Code that this program emits. */
export function isOwnSource(program: TS.Program, file: TS.SourceFile): boolean {
  if (file.isDeclarationFile || file.fileName.endsWith(".json")) return false;
  return program.getSourceFile(file.fileName) === file && !program.isSourceFileFromExternalLibrary(file);
}
