// The expand command.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import type { InternalSourceFile } from "../internals.js";
import { noticedByTsc } from "../program/emit.js";
import { checkPluginEntry, pluginEntry } from "../program/plugin-entry.js";
import { projectOf } from "../program/project.js";
import { formatErrors } from "../report.js";
import { expandFile, type TextExpansion } from "../text/expand-file.js";
import type { ExpandCommand } from "./arguments.js";
import { configFor, namedConfig, nearestConfig, readSolution } from "./config.js";
import { explain } from "./explain.js";
import { EXIT_CODE, Failure, refusal } from "./failure.js";
import { OutFolder } from "./out-folder.js";
import { projectFiles } from "./project-files.js";

type Expanded = ReadonlyMap<ts.SourceFile, TextExpansion>;

export function runExpand(command: ExpandCommand): void {
  const project = command.project === undefined ? undefined : namedConfig(command.project);
  if (command.files.length === 0 && project) return runOnSolution(project, command);
  for (const file of command.files) {
    if (command.files.length > 1 && !command.explain) console.log(`// ${file}`);
    runOnFile(file, project ?? nearestConfig(file), command);
  }
}

function runOnFile(name: string, configFile: string | undefined, command: ExpandCommand): void {
  const stats = fs.statSync(name, { throwIfNoEntry: false });
  if (!stats) throw refusal(`There is no file ${name}.`);
  if (stats.isDirectory()) throw refusal(`${name} is a folder. For a project, write -p ${name} --out DIR.`);
  if (!/\.([cm]?[jt]s|[jt]sx)$/.test(name)) throw refusal(`${name} is neither TypeScript nor JavaScript.`);

  const config = configFile === undefined ? undefined : configFor(name, configFile);
  const options = config?.options ?? { module: ts.ModuleKind.Preserve };
  if (/\.[cm]?jsx?$/.test(name)) options.allowJs = true;
  const program = load([path.resolve(name)], options, config);
  const file = program.getSourceFile(path.resolve(name));
  if (!file) throw refusal(`${name} cannot be read.`);

  const expansion = expandAll([file], program, command).get(file);
  if (!command.explain) process.stdout.write(expansion?.printed?.code ?? file.text);
}

/** A tsconfig.json that has no files of its own stands for the projects that it references. */
function runOnSolution(configFile: string, command: ExpandCommand): void {
  const name = path.relative(".", configFile);
  const projects = [...readSolution(configFile)].filter(([, config]) => config.fileNames.length > 0);
  if (projects.length === 0) throw refusal(`${name} includes no files.`);
  if (projects[0][0] === configFile) return runOnProject(...projects[0], command);
  if (command.out !== undefined) {
    const names = projects.map(([file]) => path.relative(".", file)).join(", ");
    throw refusal(`${name} only references other projects. Expand each to a folder of its own: ${names}.`);
  }
  for (const project of projects) runOnProject(...project, command);
}

function runOnProject(configFile: string, config: ts.ParsedCommandLine, command: ExpandCommand): void {
  const out = command.out === undefined ? undefined : new OutFolder(command.out);
  // A wide `include` takes in the last run's output.
  const inputs = config.fileNames.filter((name) => !out?.wrote(name));
  const program = load(inputs, config.options, config);
  const sources = program.getSourceFiles().filter((file) => isSource(program, file));
  const expanded = expandAll(sources, program, command);
  out?.replaceWith(projectFiles(program, configFile, expanded, out.path));
}

/** Types never change the expansion, so none are loaded that the sources do not import. */
function load(rootNames: string[], options: ts.CompilerOptions, config?: ts.ParsedCommandLine): ts.Program {
  Object.assign(options, { noLib: true, lib: undefined, types: [] });
  const program = ts.createProgram({ rootNames, options, projectReferences: config?.projectReferences });
  // Sets parent pointers.
  program.getTypeChecker();
  return program;
}

/** Not a package's file, nor the declarations that stand in for a referenced project. */
function isSource(program: ts.Program, file: ts.SourceFile): boolean {
  if (file.isDeclarationFile && !program.getRootFileNames().includes(file.fileName)) {
    if ((file as InternalSourceFile).originalFileName !== file.fileName) return false;
  }
  return !program.isSourceFileFromExternalLibrary(file);
}

/** Fails with every error of every file, before anything is written. */
function expandAll(files: readonly ts.SourceFile[], program: ts.Program, command: ExpandCommand): Expanded {
  const options = program.getCompilerOptions();
  const { strict, diagnostics: errors } = checkPluginEntry(ts, options);
  const wholeProject = projectOf(ts, program, "any");
  // `--out` expands every file each time. Otherwise, of a project that tspc builds, we show what tspc would do.
  const noticed = command.out === undefined && pluginEntry(options) ? noticedByTsc(options) : "any";
  const project = noticed === "any" ? wholeProject : projectOf(ts, program, noticed);
  const expanded = new Map<ts.SourceFile, TextExpansion>();

  for (const file of files) {
    const { parseDiagnostics } = file as InternalSourceFile;
    const hasCode = !file.isDeclarationFile && !file.fileName.endsWith(".json");
    const isExpandable = hasCode && parseDiagnostics.length === 0;
    const expansion = isExpandable
      ? expandFile(file, command.strict ?? strict, project)
      : { sites: [], errors: parseDiagnostics };
    expanded.set(file, expansion);
    errors.push(...expansion.errors);
    if (command.explain && isExpandable) {
      const reachable = project === wholeProject ? [] : expandFile(file, false, wholeProject).sites;
      for (const line of explain(file, expansion.sites, reachable)) console.log(line);
    }
  }
  if (errors.length > 0) throw new Failure(formatErrors(ts, errors), EXIT_CODE.faultInProject);
  return expanded;
}
