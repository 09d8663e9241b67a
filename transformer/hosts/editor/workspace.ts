// An editor's project as the driver sees it, with what has been found in each file so far.
//
// The driver runs on this package's own parser, as the printer must. Where the editor's is of the
// same release, its trees are used as they are; otherwise each is parsed again.
import ts from "typescript";
import type { Project } from "../../contract.js";
import type { InternalSourceFile } from "../internals.js";
import { ON_NODE } from "../on-node.js";
import { diskProject } from "../program/disk.js";
import { checkPluginEntry, configuredReach } from "../program/plugin-entry.js";
import { isOwnSource, projectOf } from "../program/project.js";
import type { Findings } from "./hints.js";
import { Survey, type Settings } from "./survey.js";

/** One file, as it stands. */
export interface View {
  readonly program: ts.Program;
  /** The editor's tree. */
  readonly original: ts.SourceFile;
  /** Our compiler's tree. */
  readonly file: ts.SourceFile;
  readonly settings: Settings;
  readonly findings: Findings;
}

/** Enough for the files that are open, when an editor checks a whole project. */
const MOST_SURVEYS = 50;

export class Workspace {
  readonly #service: ts.LanguageService;
  readonly #isOurCompiler: boolean;
  readonly #copies = new WeakMap<ts.SourceFile, ts.SourceFile>();
  readonly #diskTrees = new Map<string, ts.SourceFile>();
  /** The most recently used comes last. */
  readonly #surveys = new Map<string, Survey>();
  #current: { program: ts.Program; settings: Settings; disk: Project } | undefined;

  constructor(service: ts.LanguageService, compilerVersion: string) {
    this.#service = service;
    this.#isOurCompiler = compilerVersion === ts.versionMajorMinor;
  }

  /** What is wrong with our entry in tsconfig.json. */
  get setUpErrors(): ts.Diagnostic[] {
    const options = this.#service.getProgram()?.getCompilerOptions();
    if (!options) return [];
    const configFile = options.configFile as ts.TsConfigSourceFile | undefined;
    const ours =
      configFile &&
      Object.assign(ts.parseJsonText(configFile.fileName, configFile.text), {
        extendedSourceFiles: configFile.extendedSourceFiles,
      });
    return checkPluginEntry(ts, { ...options, configFile: ours }).diagnostics;
  }

  /** Nothing for a file that no build would expand. */
  viewOf(fileName: string): View | undefined {
    const program = this.#service.getProgram();
    const original = program?.getSourceFile(fileName);
    if (!program || !original || !isOwnSource(program, original)) return undefined;
    const settings = this.#settingsOf(program);
    const file = this.#treeOf(original);
    return { program, original, file, settings, findings: this.#surveyOf(fileName).update(file, settings) };
  }

  #surveyOf(fileName: string): Survey {
    const survey = this.#surveys.get(fileName) ?? new Survey();
    this.#surveys.delete(fileName);
    this.#surveys.set(fileName, survey);
    if (this.#surveys.size > MOST_SURVEYS) this.#surveys.delete(this.#surveys.keys().next().value!);
    return survey;
  }

  #settingsOf(program: ts.Program): Settings {
    const last = this.#current;
    if (last?.program === program) return last.settings;
    const options = program.getCompilerOptions();
    const isReconfigured = last?.program.getCompilerOptions() !== options;
    if (isReconfigured) this.#surveys.clear();
    const disk =
      last && !isReconfigured && haveSameDeclarations(last.program, program)
        ? last.disk
        : diskProject(ts, { options, references: program.getResolvedProjectReferences(), trees: this.#diskTrees });
    const { strict } = checkPluginEntry(ts, { plugins: options.plugins });
    const project = this.#onOurTrees(projectOf(ts, program, configuredReach(options), disk), program);
    this.#current = { program, disk, settings: { strict, project, ...ON_NODE } };
    return this.#current.settings;
  }

  #onOurTrees(project: Project, program: ts.Program): Project {
    const originalOf = (file: ts.SourceFile): ts.SourceFile => {
      const original = program.getSourceFile(file.fileName);
      return original && this.#copies.get(original) === file ? original : file;
    };
    return {
      ...project,
      resolve: (specifier, from) => {
        const file = project.resolve(specifier, from);
        if (!file || program.getSourceFile(file.fileName) !== file) return file;
        return (file as InternalSourceFile).parseDiagnostics.length === 0 ? this.#treeOf(file) : undefined;
      },
      isHeldToStrict: (via, isUserMacro) => project.isHeldToStrict!(via.map(originalOf), isUserMacro),
    };
  }

  #treeOf(original: ts.SourceFile): ts.SourceFile {
    if (this.#isOurCompiler) return original;
    const { fileName, text, scriptKind } = original as ts.SourceFile & { scriptKind: ts.ScriptKind };
    const copy =
      this.#copies.get(original) ?? ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true, scriptKind);
    this.#copies.set(original, copy);
    return copy;
  }
}

/** The editor watches the declarations of packages, and a change of them is our sign that their code has changed. */
function haveSameDeclarations(...programs: [ts.Program, ts.Program]): boolean {
  const [before, after] = programs.map((program) => program.getSourceFiles().filter((file) => file.isDeclarationFile));
  return before.length === after.length && before.every((file, position) => file === after[position]);
}
