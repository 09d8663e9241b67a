import path from "node:path";
import { Build, type Trees } from "./bundlers/build.js";
import type { Message } from "./bundlers/message.js";
import { NOT_OURS, SCRIPT, type Resolve } from "./bundlers/sources.js";
import { checkOptions, type Options } from "./options.js";
import { PACKAGE_NAME } from "./package.js";

/** The parts that we use of what esbuild hands a plugin. */
interface PluginBuild {
  readonly initialOptions: {
    readonly loader?: Record<string, string>;
    readonly jsxFactory?: string;
    readonly jsxFragment?: string;
  };
  onStart(callback: () => void): void;
  onLoad(
    options: { filter: RegExp; namespace: string },
    callback: (file: Loading) => Promise<object | undefined>,
  ): void;
  resolve(specifier: string, options: object): Promise<Loading & { namespace: string; external: boolean }>;
}

interface Loading {
  readonly path: string;
  readonly suffix: string;
  readonly with?: { readonly type?: string };
}

/** Expands macros in esbuild: `plugins: [streamMacros()]`. */
export default function streamMacros(options?: Options): { name: string; setup(build: unknown): void } {
  const settings = checkOptions(options);
  return { name: PACKAGE_NAME, setup: (esbuild) => setUp(esbuild as PluginBuild, settings) };
}

function setUp(esbuild: PluginBuild, settings: Required<Options>): void {
  const trees: Trees = new Map();
  let build = new Build(trees);
  esbuild.onStart(() => void (build = new Build(trees)));

  const jsx = { factory: esbuild.initialOptions.jsxFactory, fragment: esbuild.initialOptions.jsxFragment };
  const resolve: Resolve = async (specifier, importer) => {
    const resolveDir = path.dirname(importer);
    const found = await esbuild.resolve(specifier, {
      importer,
      resolveDir,
      namespace: "file",
      kind: "import-statement",
    });
    const isCode = found.namespace === "file" && !found.external && languageOf(found, esbuild) !== undefined;
    return isCode ? found.path : undefined;
  };

  esbuild.onLoad({ filter: SCRIPT, namespace: "file" }, async (loading) => {
    const file = loading.path;
    const language = NOT_OURS.test(file) ? undefined : languageOf(loading, esbuild);
    const code = language && build.sources.read(file);
    const outcome = code ? await build.expand({ ...settings, code, file, language, jsx, resolve }) : undefined;
    if (!outcome) return undefined;
    const { printed, dependencies, error, warning } = outcome;
    const contents = printed && (await import("./bundlers/source-maps.js")).withInlineMap(printed, code!, file);
    const watchFiles = [file, ...dependencies].map(path.normalize);
    return { contents, loader: "default", watchFiles, errors: messagesOf(error), warnings: messagesOf(warning) };
  });
}

/** Nothing for a script that is imported as text or as an asset. */
function languageOf(loading: Loading, { initialOptions: { loader = {} } }: PluginBuild): string | undefined {
  if (loading.with?.type !== undefined || /\b(raw|url|text)\b/.test(loading.suffix)) return undefined;
  const [ending] = Object.keys(loader)
    .filter((key) => loading.path.endsWith(key))
    .sort((a, b) => b.length - a.length);
  const language = loader[ending] ?? "default";
  return language === "default" ? path.extname(loading.path) : /^[jt]sx?$/.exec(language)?.[0];
}

function messagesOf(message: Message | undefined): object[] {
  if (!message) return [];
  const { text, ...location } = message;
  return [{ text, location }];
}
