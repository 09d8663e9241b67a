// One program, as the tsconfig plugin sees it: which of its other files may be relied on, and how errors get out.
import type TS from "typescript";
import type { Project } from "../../contract.js";
import { diskProject } from "./disk.js";
import { reusesWork, strictReachOf } from "./emit.js";
import { isBuilt } from "./internals.js";
import { projectOf, type StrictReach } from "./project.js";
import { Rebuild } from "./rebuild.js";

export interface ProgramBuild {
  /** Absent where the tool has a cache that we cannot tell of a dependency. */
  readonly project?: Project;
  /** Notes an expansion, and gives the errors to report with it. */
  record?(file: TS.SourceFile, dependencies: readonly string[], errors: TS.Diagnostic[]): TS.Diagnostic[];
}

/** An incremental build calls the plugin anew for each file. */
const builds = new WeakMap<TS.Program, ProgramBuild>();

/** `library` is the part of TypeScript that ts-patch runs in. */
export function buildOf(ts: typeof TS, program: TS.Program, library: string | undefined): ProgramBuild {
  const options = program.getCompilerOptions();
  const reach = strictReachOf(options, reusesWork(program));
  if (library === "tsc" && isBuilt(program)) {
    // One bundle is emitted whole whenever a source changes, and can be owed for no other cause.
    const newProject = (): Project => (options.outFile ? projectOf : wholeProject)(ts, program, reach);
    if (!builds.has(program)) builds.set(program, new Rebuild(ts, program, newProject));
    return builds.get(program)!;
  }
  if (reach === "any" && !isOneFileAtATime(program)) return { project: wholeProject(ts, program, reach) };
  // ts-node compiles each file once in a process, and keeps nothing.
  return Symbol.for("ts-node.register.instance") in process ? { project: diskProject(ts, { options }) } : {};
}

/** The program's files, and those that it has only declarations for. */
export function wholeProject(
  ts: typeof TS,
  program: TS.Program,
  reach: StrictReach,
  trees?: Map<string, TS.SourceFile>,
): Project {
  const settings = { options: program.getCompilerOptions(), references: program.getResolvedProjectReferences(), trees };
  return projectOf(ts, program, reach, diskProject(ts, settings));
}

/** ts-loader and ts-node, like all users of a language service, never read the diagnostics of an emit. */
export const dropsErrors = (program: TS.Program, library: string | undefined): boolean =>
  library !== undefined && library !== "tsc" && (reusesWork(program) || isOneFileAtATime(program));

/** As under `transpileOnly`. */
const isOneFileAtATime = (program: TS.Program): boolean => program.getCompilerOptions().noResolve === true;
