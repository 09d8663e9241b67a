// What `--out` holds: the project's tree with its macros expanded, and a tsconfig.json that compiles it
// to the project's own outDir.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import type { InternalProgram } from "../internals.js";
import type { TextExpansion } from "../text/expand-file.js";
import type { Printed } from "../text/output-text.js";
import { isInside, type OutFile } from "./out-folder.js";

/** The project's tree, and the folder that mirrors it. */
interface Layout {
  readonly root: string;
  readonly out: string;
}

export function projectFiles(
  program: ts.Program,
  configFile: string,
  expanded: ReadonlyMap<ts.SourceFile, TextExpansion>,
  out: string,
): OutFile[] {
  const sources = [...expanded.keys()].map((file) => path.resolve(file.fileName));
  let root = path.dirname(configFile);
  while (!sources.every((source) => isInside(root, source)) && root !== path.dirname(root)) root = path.dirname(root);
  const layout = { root, out };
  const { sourceMap, inlineSourceMap } = program.getCompilerOptions();

  const code = [...expanded].flatMap(([file, { printed }]): OutFile[] => {
    const source = path.resolve(file.fileName);
    const name = route(root, source);
    if (!printed) return [{ name, source, content: fs.readFileSync(source) }];
    return expansionFiles({ name, source }, unchecked(printed), sourceMap || inlineSourceMap ? out : undefined);
  });
  const names = new Set(code.map(({ name }) => name));
  const settings = [...packageScopes(sources, layout), compilerSettings(program, configFile, sources, layout)];
  return [...code, ...settings.filter(({ name }) => !names.has(name))];
}

/** An expansion is right at run time, but its types are not promised to hold. The sources are what gets checked. */
function unchecked({ code, map }: Printed): Printed {
  const line = code.startsWith("#!") ? 1 : 0;
  const newLine = code.endsWith("\r\n") ? "\r\n" : "\n";
  const insert = (text: string, separator: string, added: string): string => {
    const lines = text.split(separator);
    lines.splice(line, 0, added);
    return lines.join(separator);
  };
  return { code: insert(code, newLine, "// @ts-nocheck"), map: { ...map, mappings: insert(map.mappings, ";", "") } };
}

function expansionFiles(file: Omit<OutFile, "content">, { code, map }: Printed, mapsIn: string | undefined): OutFile[] {
  if (mapsIn === undefined) return [{ ...file, content: code }];
  const folder = path.dirname(path.join(mapsIn, file.name));
  const sources = map.sources.map((source) => route(folder, source));
  // The code does not name its map: tsc would copy that comment into the JavaScript, where it is false.
  return [
    { ...file, content: code },
    { name: `${file.name}.map`, content: JSON.stringify({ ...map, sources }) },
  ];
}

/** The parts of each package.json that decide what a source file means. */
function packageScopes(sources: readonly string[], { root }: Layout): OutFile[] {
  const nearest = (folder: string): string | undefined => ts.findConfigFile(folder, ts.sys.fileExists, "package.json");
  const scopes = new Map([[root, nearest(root)]]);
  for (const folder of new Set(sources.map((source) => path.dirname(source)))) {
    const manifest = nearest(folder);
    if (manifest && isInside(root, manifest)) scopes.set(path.resolve(path.dirname(manifest)), manifest);
  }
  return [...scopes].map(([folder, manifest]) => {
    const { type, imports } = (manifest && ts.readConfigFile(manifest, ts.sys.readFile).config) ?? {};
    return { name: route(root, path.join(folder, "package.json")), content: json({ type, imports }) };
  });
}

function compilerSettings(
  program: ts.Program,
  configFile: string,
  sources: readonly string[],
  layout: Layout,
): OutFile {
  const options = program.getCompilerOptions();
  const fromOut = (file: string): string => `./${route(layout.out, file)}`.replace(/^\.\/(?=\.\.(\/|$))/, "");
  const mirror = (file: string): string =>
    isInside(layout.root, file) ? `./${route(layout.root, file)}` : fromOut(file);
  const rootDir = (program as InternalProgram).getCommonSourceDirectory();
  const pathsBase = options.baseUrl ?? (options.pathsBasePath as string);
  // The mirror holds only sources, so an alias falls back on where it pointed before.
  const alias = (target: string): string[] => [mirror, fromOut].map((at) => at(path.resolve(pathsBase, target)));

  const compilerOptions = {
    rootDir: mirror(rootDir),
    // With no outDir, output goes beside the sources, unless some of those are JavaScript already.
    outDir: options.outDir === undefined && !options.allowJs ? fromOut(rootDir) : undefined,
    baseUrl: options.baseUrl && mirror(options.baseUrl),
    rootDirs: options.rootDirs?.map(mirror),
    paths: options.paths && mapValues(options.paths, (targets) => targets.flatMap(alias)),
    // tsc reads a relative one from the root of the sources, which here is their mirror.
    mapRoot: isRelative(options.mapRoot)
      ? route(path.resolve(layout.out, mirror(rootDir)), path.resolve(rootDir, options.mapRoot))
      : undefined,
    noCheck: true,
    noEmit: false,
    // Types are checked, and declarations emitted, from the sources.
    declaration: false,
    declarationDir: null,
    declarationMap: false,
    emitDeclarationOnly: false,
    isolatedDeclarations: false,
    composite: false,
    incremental: false,
    tsBuildInfoFile: null,
    plugins: [],
  };
  const references = program.getProjectReferences()?.map((reference) => ({ path: fromOut(reference.path) }));
  const settings = {
    extends: fromOut(configFile),
    compilerOptions,
    files: sources.map(mirror),
    include: [],
    references,
  };
  return { name: "tsconfig.json", content: json(settings) };
}

const isRelative = (location: string | undefined): location is string =>
  !!location && !path.isAbsolute(location) && !location.includes("://");

function mapValues<T>(record: Record<string, T>, change: (value: T) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

function route(from: string, to: string): string {
  return path.relative(from, to).split(path.sep).join("/");
}

function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
