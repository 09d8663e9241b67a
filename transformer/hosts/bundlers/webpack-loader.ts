// The loader that the webpack plugin gives each script. It may run in a worker of thread-loader, far from the plugin.
import path from "node:path";
import type { Options } from "../options.js";
import { nearestFile } from "../packages.js";
import type { Printed } from "../text/output-text.js";
import { Build, type ModuleRequest, type Outcome, type Trees } from "./build.js";
import type { Message } from "./message.js";
import type { EmitterSetUp } from "./re-emit.js";

export interface LoaderOptions extends Required<Options> {
  /** It is handed what ts-loader has emitted. */
  readonly isSecond: boolean;
  readonly version: string;
}

export interface Loader {
  readonly path: string;
  readonly options?: string | TsLoaderOptions;
}

interface TsLoaderOptions {
  readonly transpileOnly?: boolean;
  readonly happyPackMode?: boolean;
  readonly configFile?: string;
  readonly compilerOptions?: object;
}

interface LoaderContext {
  readonly resourcePath: string;
  readonly loaders: readonly Loader[];
  readonly _compilation?: object;
  async(): (error: unknown, code?: string, map?: unknown, meta?: unknown) => void;
  getOptions(): LoaderOptions;
  getResolve(options: object): (folder: string, specifier: string) => Promise<string | false>;
  addDependency(file: string): void;
  emitWarning(warning: Error): void;
}

/** A loader is given nothing that outlives a module. In a worker, each module has a compilation of its own. */
const builds = new WeakMap<object, Build>();
const trees: Trees = new Map();

export const isTsLoader = (loader: string): boolean => /[\\/]ts-loader[\\/]/.test(loader);

export default function load(this: LoaderContext, code: string, map?: ModuleRequest["map"], meta?: unknown): void {
  const done = this.async();
  expand(this, code, map).then(
    (printed) => (printed ? done(null, printed.code, printed.map) : done(null, code, map, meta)),
    done,
  );
}

async function expand(context: LoaderContext, code: string, map: ModuleRequest["map"]): Promise<Printed | undefined> {
  const { strict, coverage, isSecond } = context.getOptions();
  const compilation = context._compilation ?? context;
  const build = builds.get(compilation) ?? new Build(trees);
  builds.set(compilation, build);
  const resolve = async (specifier: string, from: string): Promise<string | undefined> =>
    // webpack escapes a # that is part of a path.
    ((await context.getResolve({ dependencyType: "esm" })(path.dirname(from), specifier)) || undefined)?.replaceAll(
      "\0#",
      "#",
    );

  const request = { strict, coverage, code, map, file: context.resourcePath, resolve };
  const tsLoader = context.loaders.find(({ path }) => isTsLoader(path));
  const setUp = (): EmitterSetUp => setUpOf(tsLoader!, context.resourcePath);
  // Where ts-loader only transpiles, but was not told so in these words, its CommonJS was once not expanded.
  const wasSkipped = strict && tsLoader && !optionsOf(tsLoader).transpileOnly;
  const outcome = await (isSecond
    ? build.expandEmitted(request, setUp())
    : build.expand({ ...request, lenientForCommonJs: wasSkipped ? setUp() : undefined }));
  return outcome && deliver(context, outcome);
}

const optionsOf = ({ options }: Loader): TsLoaderOptions => (typeof options === "object" ? options : {});

function setUpOf(loader: Loader, resourcePath: string): EmitterSetUp {
  const { configFile = "tsconfig.json", compilerOptions } = optionsOf(loader);
  return {
    near: loader.path,
    configFile: nearestFile(configFile, path.dirname(resourcePath)),
    overrides: compilerOptions,
  };
}

function deliver(context: LoaderContext, { printed, dependencies, error, warning }: Outcome): Printed | undefined {
  for (const file of dependencies) context.addDependency(path.normalize(file));
  if (warning) context.emitWarning(errorOf(warning));
  if (error) throw errorOf(error);
  return printed;
}

/** The fault is in the user's file; our own frames would bury it. */
const errorOf = ({ text }: Message): Error => Object.assign(new Error(text), { stack: text, hideStack: true });
