import type TS from "typescript";
import type { Project } from "../../contract.js";
import type { InternalSourceFile } from "../internals.js";

/** Shows the driver a program's files, resolved as the compiler resolved them. The driver caches by this object. */
export function projectOf(ts: typeof TS, program: TS.Program, noticesEdits: Project["noticesEdits"]): Project {
  return {
    noticesEdits,
    resolve(specifier) {
      const module = program.getTypeChecker().getSymbolAtLocation(specifier);
      const file = module?.declarations?.find(ts.isSourceFile);
      return file && isOwn(program, file as InternalSourceFile) ? file : undefined;
    },
  };
}

/** A declaration file may lie about its JavaScript, unless the compiler wrote it, for a referenced project. */
function isOwn(program: TS.Program, file: InternalSourceFile): boolean {
  if (program.isSourceFileFromExternalLibrary(file)) return false;
  return !file.isDeclarationFile || !/\.d\.(.+\.)?[cm]?ts$/.test(file.originalFileName ?? file.fileName);
}
