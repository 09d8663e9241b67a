import type TS from "typescript";
import type { Project } from "../../contract.js";
import type { InternalSourceFile } from "../internals.js";

/** Which macros of the project's other files `strict` judges: all, those that a direct import re-exports, or none. */
export type StrictReach = "any" | "direct-exports" | "none";

/** Shows the driver a program's files, resolved as the compiler resolved them. */
export function projectOf(ts: typeof TS, program: TS.Program, reach: StrictReach): Project {
  return {
    resolve(specifier, from) {
      const { imports = [] } = (program.getSourceFile(from) ?? {}) as { imports?: TS.StringLiteralLike[] };
      const literal = imports.find(({ text }) => text === specifier);
      const file = literal && program.getTypeChecker().getSymbolAtLocation(literal)?.declarations?.find(ts.isSourceFile);
      return file && isOwn(program, file as InternalSourceFile) ? file : undefined;
    },
    isHeldToStrict: (via, isUserMacro) =>
      reach === "any" || (reach === "direct-exports" && via.length === 1 && !isUserMacro),
  };
}

/** A declaration file may lie about its JavaScript, unless the compiler wrote it, for a referenced project. */
function isOwn(program: TS.Program, file: InternalSourceFile): boolean {
  if (program.isSourceFileFromExternalLibrary(file)) return false;
  return !file.isDeclarationFile || !/\.d\.(.+\.)?[cm]?ts$/.test(file.originalFileName ?? file.fileName);
}
