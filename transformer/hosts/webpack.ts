import { COMPONENT, NOT_OURS, PAGE, SCRIPT } from "./bundlers/sources.js";
import { isTsLoader, type Loader, type LoaderOptions } from "./bundlers/webpack-loader.js";
import { checkOptions, type Options } from "./options.js";
import { builtFile } from "./own-files.js";
import { PACKAGE_NAME, PACKAGE_VERSION } from "./package.js";

/** These make a string or a URL of a file, as a module's `type` does in webpack 5. */
const TEXT_LOADER = /[\\/](raw|file|url)-loader[\\/]/;

/** The parts that we use of webpack's own objects. */
interface Compiler {
  readonly options: { readonly plugins: readonly unknown[] };
  readonly hooks: { readonly normalModuleFactory: Hook<{ readonly hooks: { readonly afterResolve: Hook<Resolved> } }> };
}

interface Hook<Argument> {
  tap(name: string, callback: (argument: Argument) => void): void;
}

interface Resolved {
  readonly createData: {
    request: string;
    readonly resourceResolveData?: { readonly path?: string };
    readonly settings: { readonly type: string };
    readonly loaders: (Omit<Loader, "path"> & { readonly loader: string })[];
  };
}

/** Expands macros in webpack, beside a loader that strips types: `plugins: [streamMacros()]`. */
export default function streamMacros(options?: Options): { apply(compiler: unknown): void } {
  const settings = checkOptions(options);
  const ours = builtFile("transformer/hosts/bundlers/webpack-loader.js");

  /** Only once the rules have been applied is it known whether a file is code, and what else loads it. */
  function addLoader({ createData: module }: Resolved, compiler: Compiler): void {
    const { loaders } = module;
    const file = module.resourceResolveData?.path ?? "";
    const isCode =
      [SCRIPT, COMPONENT, PAGE].some((kind) => kind.test(file)) && module.settings.type.startsWith("javascript/");
    if (!isCode || NOT_OURS.test(file)) return;
    if (loaders.some(({ loader }) => loader === ours || TEXT_LOADER.test(loader))) return;

    // ts-loader checks the types of whatever it is handed. That must be the user's code, so there we go second.
    const checker = loaders.findIndex(({ loader, options }) => isTsLoader(loader) && checksTypes(options, compiler));
    // As text, the options survive thread-loader, and are part of the module's name in the persistent cache.
    const options = JSON.stringify({
      ...settings,
      isSecond: checker >= 0,
      version: PACKAGE_VERSION,
    } satisfies LoaderOptions);
    loaders.splice(checker >= 0 ? checker : loaders.length, 0, { loader: ours, options });
    module.request = `${ours}?${options}!${module.request}`;
  }

  return {
    apply(given) {
      const compiler = given as Compiler;
      compiler.hooks.normalModuleFactory.tap(PACKAGE_NAME, (factory) =>
        factory.hooks.afterResolve.tap(PACKAGE_NAME, (resolved) => addLoader(resolved, compiler)),
      );
    },
  };
}

function checksTypes(options: Loader["options"], compiler: Compiler): boolean {
  if (typeof options === "string") return !/transpileOnly|happyPackMode/.test(options);
  const isChecker = (plugin: unknown): boolean => plugin?.constructor?.name === "ForkTsCheckerWebpackPlugin";
  return !options?.happyPackMode && !(options?.transpileOnly ?? compiler.options.plugins.some(isChecker));
}
