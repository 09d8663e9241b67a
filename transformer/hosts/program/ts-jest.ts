// What ts-jest lets an expansion rely on. A transformer has no say in the key of a file in Jest's cache.
import type TS from "typescript";
import type { Project } from "../../contract.js";
import { mocksUnder } from "../mocks.js";
import { diskProject } from "./disk.js";

/** The parts that we use of what ts-jest hands a transformer. */
export interface JestCompiler {
  readonly configSet: {
    readonly compilerModule: typeof TS;
    readonly parsedTsConfig?: { readonly options: TS.CompilerOptions };
    readonly rootDir: string;
    readonly isolatedModules?: boolean;
    /** Absent under --no-cache. */
    readonly tsCacheDir?: string;
    readonly _jestCfg?: { readonly collectCoverage?: boolean };
  };
  readonly runtimeCacheFS?: Map<string, string>;
  /** The files that are part of the key: those that the file imports, and those that they import, outside packages. */
  getResolvedModules?(text: string, fileName: string, cache: Map<string, string>): string[];
}

const treesByCompiler = new WeakMap<JestCompiler, Map<string, TS.SourceFile>>();

export function jestProjectOf(compiler: JestCompiler, file: TS.SourceFile): Project | undefined {
  const { compilerModule: ts, parsedTsConfig, isolatedModules, tsCacheDir } = compiler.configSet;
  if (!parsedTsConfig || (isolatedModules && tsCacheDir)) return undefined;
  const trees = treesByCompiler.get(compiler) ?? new Map<string, TS.SourceFile>();
  treesByCompiler.set(compiler, trees);
  const disk = diskProject(ts, { options: parsedTsConfig.options, trees });
  // A watcher keeps what it has transformed in memory only for one run.
  if (!tsCacheDir) return disk;

  const inKey = new Set(compiler.getResolvedModules?.(file.text, file.fileName, compiler.runtimeCacheFS ?? new Map()));
  // A watcher lists those files again only when this one is edited, so the further ones may be out of date.
  const isWatching = process.argv.some((argument) => /^--watch(All)?(=true)?$/.test(argument));
  return {
    ...disk,
    resolve(specifier, from) {
      const found = isWatching && from !== file.fileName ? undefined : disk.resolve(specifier, from);
      return found && inKey.has(found.fileName) ? found : undefined;
    },
  };
}

const mocksByCompiler = new WeakMap<JestCompiler, (file: string) => boolean>();

export function isMockedIn(compiler: JestCompiler, file: string): boolean {
  if (!mocksByCompiler.has(compiler)) mocksByCompiler.set(compiler, mocksUnder(compiler.configSet.rootDir));
  return mocksByCompiler.get(compiler)!(file);
}

export const isCollectingCoverage = ({ configSet }: JestCompiler): boolean =>
  configSet._jestCfg?.collectCoverage === true;
