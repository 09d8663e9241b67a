// A project that reads from disk what a program lacks: the sources of referenced projects, and packages' JavaScript.
import path from "node:path";
import type TS from "typescript";
import type { Project } from "../../contract.js";
import { asWritten } from "../../modules/published/index.js";
import type { InternalSourceFile } from "../internals.js";
import { memoised } from "../memo.js";
import { canImportPackage, dependsOnUs, installedPackageOf, isOfAnotherPackage } from "../packages.js";

const DECLARATIONS = /\.d\.(.+\.)?[cm]?ts$/;
const JAVASCRIPT = /\.[cm]?js$/;
const SCRIPT = /\.[cm]?[jt]sx?$/;

/** A package that gives these different code is not followed, since we cannot know where the output will run. */
const PLATFORMS = [
  ["node", "production"],
  ["browser", "module", "development"],
];

export interface DiskSettings {
  readonly options: TS.CompilerOptions;
  readonly references?: readonly (TS.ResolvedProjectReference | undefined)[];
  /** By name. A host that lives long keeps this, so that a file is parsed again only when its text has changed. */
  readonly trees?: Map<string, TS.SourceFile>;
}

export function diskProject(ts: typeof TS, { options, references = [], trees = new Map() }: DiskSettings): Project {
  const cache = ts.createModuleResolutionCache(ts.sys.getCurrentDirectory(), (name) => name, options);
  const read = memoised((name) => parseFile(ts, name, ts.sys.readFile(name), trees));
  const isCandidate = memoised(dependsOnUs);
  let sources: ReadonlyMap<string, string> | undefined;

  function locate(specifier: string, from: string): string | undefined {
    const format = ts.getImpliedNodeFormatForFile(from, cache.getPackageJsonInfoCache(), ts.sys, options);
    const mode = format ?? (options.module === ts.ModuleKind.CommonJS ? options.module : ts.ModuleKind.ESNext);
    // A package's file that `require` led to has no format under the options of a bundler.
    if (installedPackageOf(from)) return javaScriptOf(specifier, from, format ?? formatOfPublished(from));
    const { resolvedModule } = ts.resolveModuleName(specifier, from, options, ts.sys, cache, undefined, format);
    const name = resolvedModule?.resolvedFileName;
    if (name === undefined || (!DECLARATIONS.test(name) && !installedPackageOf(name))) return name;
    sources ??= sourcesByDeclaration(ts, references);
    return sources.get(path.resolve(name)) ?? (isCandidate(name) ? javaScriptOf(specifier, from, mode) : undefined);
  }

  const formatOfPublished = (file: string): TS.ResolutionMode =>
    /\brequire\(/.test(read(file)?.text ?? "") ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;

  function javaScriptOf(specifier: string, from: string, mode: TS.ResolutionMode): string | undefined {
    const [name, ...others] = PLATFORMS.map((platform) => {
      const settings = {
        module: ts.ModuleKind.Preserve,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
        customConditions: [...platform, ...(options.customConditions ?? [])],
        preserveSymlinks: options.preserveSymlinks,
        noDtsResolution: true,
      };
      const { resolvedModule } = ts.resolveModuleName(specifier, from, settings, ts.sys, undefined, undefined, mode);
      return resolvedModule?.resolvedFileName;
    });
    return name !== undefined && others.every((other) => other === name) && isCandidate(name) ? name : undefined;
  }

  // The files of a folder mostly import the same packages.
  const found = new Map<string, TS.SourceFile | undefined>();
  return {
    resolve(specifier, from) {
      const key = [path.dirname(from), path.extname(from), specifier].join("\0");
      if (!found.has(key)) {
        const name = locate(specifier, from);
        found.set(key, name !== undefined && SCRIPT.test(name) && !DECLARATIONS.test(name) ? read(name) : undefined);
      }
      return found.get(key);
    },
    canImportPackage,
  };
}

/** Nothing for a file that the parser may have misread. */
export function parseFile(
  ts: typeof TS,
  name: string,
  text: string | undefined,
  trees: Map<string, TS.SourceFile>,
): TS.SourceFile | undefined {
  if (text === undefined) return undefined;
  if (savedTexts.get(trees.get(name)!) !== text) trees.set(name, parse(ts, name, text));
  const tree = trees.get(name)!;
  savedTexts.set(tree, text);
  return isWellFormed(tree) ? tree : undefined;
}

/** What was on disk, which a package's tree does not hold. */
const savedTexts = new WeakMap<TS.SourceFile, string>();

const isWellFormed = (tree: TS.SourceFile): boolean => (tree as InternalSourceFile).parseDiagnostics.length === 0;

function parse(ts: typeof TS, name: string, text: string): TS.SourceFile {
  const tree = ts.createSourceFile(name, text, ts.ScriptTarget.Latest);
  const written = JAVASCRIPT.test(name) && isWellFormed(tree) && isOfAnotherPackage(name) ? asWritten(ts, tree) : text;
  return written === text ? tree : ts.createSourceFile(name, written, ts.ScriptTarget.Latest);
}

/** For each declaration file that a referenced project writes, however far down, its source. */
function sourcesByDeclaration(ts: typeof TS, references: NonNullable<DiskSettings["references"]>): Map<string, string> {
  const sources = new Map<string, string>();
  const projects = new Set(references);
  for (const project of projects) {
    for (const reference of project?.references ?? []) projects.add(reference);
    for (const source of project?.commandLine.fileNames ?? []) {
      const outputs = ts.getOutputFileNames(project!.commandLine, source, !ts.sys.useCaseSensitiveFileNames);
      for (const output of outputs) if (DECLARATIONS.test(output)) sources.set(path.resolve(output), source);
    }
  }
  return sources;
}
