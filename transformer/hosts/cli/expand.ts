// The expand and check commands.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import type { MacroStep } from "../../compute/host.js";
import type { InternalProgram, InternalSourceFile } from "../internals.js";
import { ON_NODE } from "../on-node.js";
import { wholeProject } from "../program/build.js";
import { checkPluginEntry, configuredReach } from "../program/plugin-entry.js";
import { formatErrors } from "../report.js";
import { expandFile, type TextExpansion } from "../text/expand-file.js";
import type { ExpandCommand } from "./arguments.js";
import { configFor, namedConfig, nearestConfig, readSolution } from "./config.js";
import { explain } from "./explain.js";
import { EXIT_CODE, Failure, refusal } from "./failure.js";
import { withHostNotes } from "./host-notes.js";
import { OutFolder } from "./out-folder.js";
import { projectFiles } from "./project-files.js";
import { formatSteps } from "./steps.js";

type Expanded = ReadonlyMap<ts.SourceFile, TextExpansion>;

export function runExpand(command: ExpandCommand): void {
  const project = command.project === undefined ? undefined : namedConfig(command.project);
  if (command.files.length === 0) return runOnSolution(project ?? configAround("."), command);
  runEach(command.files, command, (file) => {
    if (command.files.length > 1 && printsCode(command)) console.log(`// ${file}`);
    runOnFile(file, project ?? nearestConfig(file), command);
  });
}

const printsCode = (command: ExpandCommand): boolean => command.name === "expand" && !command.explain && !command.steps;

function configAround(folder: string): string {
  const file = nearestConfig(path.join(folder, "tsconfig.json"));
  if (file === undefined) throw refusal("There is no tsconfig.json here or above. Name one with -p, or name files.");
  return file;
}

/** `check` goes on past a fault, to report them all. */
function runEach<Item>(items: readonly Item[], command: ExpandCommand, run: (item: Item) => void): void {
  const faults = items.flatMap((item) => {
    try {
      run(item);
      return [];
    } catch (error) {
      const isFault = error instanceof Failure && error.exitCode === EXIT_CODE.faultInProject;
      if (command.name !== "check" || !isFault) throw error;
      return error.message.split("\n");
    }
  });
  if (faults.length > 0) throw new Failure([...new Set(faults)].join("\n"), EXIT_CODE.faultInProject);
}

function runOnFile(name: string, configFile: string | undefined, command: ExpandCommand): void {
  const stats = fs.statSync(name, { throwIfNoEntry: false });
  if (!stats) throw refusal(`There is no file ${name}.`);
  const out = command.name === "expand" ? " --out DIR" : "";
  if (stats.isDirectory()) throw refusal(`${name} is a folder. For a project, write -p ${name}${out}.`);
  if (!/\.([cm]?[jt]s|[jt]sx)$/.test(name)) throw refusal(`${name} is neither TypeScript nor JavaScript.`);

  const config = configFile === undefined ? undefined : configFor(name, configFile);
  const options = config?.options ?? { module: ts.ModuleKind.Preserve };
  if (/\.[cm]?jsx?$/.test(name)) options.allowJs = true;
  const program = load([path.resolve(name)], options, config);
  const file = program.getSourceFile(path.resolve(name));
  if (!file) throw refusal(`${name} cannot be read.`);

  const expansion = expandAll([file], program, command).get(file);
  if (printsCode(command)) process.stdout.write(expansion?.printed?.code ?? file.text);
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
  runEach(projects, command, (project) => runOnProject(...project, command));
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
  const host = ts.createCompilerHost(options, true);
  return ts.createProgram({ rootNames, options, host, projectReferences: config?.projectReferences });
}

/** Not a package's file, nor the declarations that stand in for a referenced project. */
function isSource(program: ts.Program, file: ts.SourceFile): boolean {
  if (file.isDeclarationFile && !program.getRootFileNames().includes(file.fileName)) {
    if ((file as InternalSourceFile).originalFileName !== file.fileName) return false;
  }
  return !program.isSourceFileFromExternalLibrary(file);
}

function lacksInterop(program: ts.Program, file: ts.SourceFile): boolean {
  const { importHelpers, noEmitHelpers, module } = program.getCompilerOptions();
  if (!(importHelpers || noEmitHelpers) || module === ts.ModuleKind.Preserve) return false;
  return (program as InternalProgram).getEmitModuleFormatOfFile(file) === ts.ModuleKind.CommonJS;
}

/** Fails with every error of every file, before anything is written. */
function expandAll(files: readonly ts.SourceFile[], program: ts.Program, command: ExpandCommand): Expanded {
  const compilerOptions = program.getCompilerOptions();
  const { strict, coverage, diagnostics: errors } = checkPluginEntry(ts, compilerOptions);
  // `--out` is a build of its own. Otherwise we show what the project's build would do.
  const project = wholeProject(ts, program, command.out === undefined ? configuredReach(compilerOptions) : "any");
  const settings = { ...ON_NODE, strict: command.strict ?? strict, isMinimal: coverage, project, compilerOptions };
  const expanded = new Map<ts.SourceFile, TextExpansion>();

  for (const file of files) {
    const { parseDiagnostics } = file as InternalSourceFile;
    const hasCode = !file.isDeclarationFile && !file.fileName.endsWith(".json");
    const isExpandable = hasCode && parseDiagnostics.length === 0;
    const steps: MacroStep[] = [];
    const onStep = command.steps ? (step: MacroStep): void => void steps.push(step) : undefined;
    const expansion: TextExpansion = isExpandable
      ? expandFile(file, { ...settings, onStep, lacksInterop: lacksInterop(program, file) })
      : { sites: [], errors: parseDiagnostics };
    if (expansion.warning !== undefined) console.error(`warning: ${expansion.warning}`);
    expanded.set(file, expansion);
    errors.push(...expansion.errors);
    for (const line of command.explain ? explain(file, withHostNotes(file, expansion.sites, settings)) : []) {
      console.log(line);
    }
    for (const line of steps.length > 0 ? formatSteps(file, steps) : []) console.log(line);
  }
  if (errors.length > 0) throw new Failure(formatErrors(ts, errors), EXIT_CODE.faultInProject);
  return expanded;
}
