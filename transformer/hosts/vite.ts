import path from "node:path";
import { cluesIn } from "./bundlers/clues.js";
import { HAS_IMPORT } from "./bundlers/glance.js";
import { RollupHost } from "./bundlers/rollup-plugin.js";
import { NOT_OURS } from "./bundlers/sources.js";
import { checkOptions, type Options } from "./options.js";
import { PACKAGE_NAME } from "./package.js";
import { canImportPackage, installedPackageOf, nearestFile } from "./packages.js";

/** What compiled code may import where its source does not, so that Vite's scan for dependencies would miss it. */
const BROWSER_ENTRIES = ["", "/async", "/compiled/v1"].map((entry) => PACKAGE_NAME + entry);

interface Config {
  readonly root?: string;
  readonly optimizeDeps?: { readonly exclude?: readonly string[] };
  readonly test?: TestConfig;
}

interface ResolvedConfig {
  readonly command: string;
  readonly root: string;
  readonly build: { readonly outDir: string; readonly watch?: unknown };
  readonly resolve: { readonly alias: readonly { readonly replacement: unknown }[] };
  /** Up to Vite 7. */
  readonly esbuild?: { readonly jsxFactory?: string; readonly jsxFragment?: string };
  readonly oxc?: { readonly jsx?: { readonly pragma?: string; readonly pragmaFrag?: string } };
}

interface TestConfig {
  readonly root: string;
  readonly coverage?: { readonly enabled?: boolean };
  readonly experimental?: { readonly fsModuleCache?: boolean };
  readonly fsModuleCache?: boolean;
}

/** `false` keeps the module out of the cache. */
type CacheKeyGenerator = (module: {
  id: string;
  sourceCode: string;
  environment: { name: string };
}) => false | undefined;

interface VitestContext {
  readonly vitest: { readonly config: TestConfig };
  readonly project: { readonly config: TestConfig };
  readonly defineCacheKeyGenerator?: (generator: CacheKeyGenerator) => void;
  readonly experimental_defineCacheKeyGenerator?: (generator: CacheKeyGenerator) => void;
}

interface ModuleGraph {
  getModulesByFile(file: string): Iterable<object> | undefined;
  invalidateModule(module: object): void;
}

interface Server {
  readonly watcher: { prependListener(event: string, listener: (file: string) => void): unknown };
  /** Since Vite 6. */
  readonly environments?: Record<string, { readonly moduleGraph: ModuleGraph }>;
  readonly moduleGraph: ModuleGraph;
}

/** Expands macros in Vite and Vitest: `plugins: [streamMacros()]`. */
export default function streamMacros(options?: Options): { name: string } {
  const settings = checkOptions(options);
  const host = new RollupHost(settings);
  const workerPlugin = (): object => {
    const worker = new RollupHost(settings);
    worker.settings = { ...host.settings, isLenient: true };
    return worker.plugin();
  };
  let resolved: ResolvedConfig;
  const hooks = {
    config: (config: Config) => ({
      // A build bundles each worker apart, without the page's plugins.
      worker: { plugins: () => [workerPlugin()] },
      optimizeDeps: { include: isPrebundled(config) ? BROWSER_ENTRIES : [] },
    }),
    configResolved(config: ResolvedConfig) {
      const { pragma = config.esbuild?.jsxFactory, pragmaFrag = config.esbuild?.jsxFragment } = config.oxc?.jsx ?? {};
      host.settings = { jsx: { factory: pragma, fragment: pragmaFrag } };
      // The filter is fixed, so only a build that ends before any file can be edited may narrow it.
      const isOneOff = config.command === "build" && !config.build.watch;
      host.filter.code = (isOneOff && cluesFor(config)) || HAS_IMPORT;
      resolved = config;
    },
    configureServer: (server: Server) => followEdits(server, host),
    configureVitest(context: VitestContext) {
      const { vitest, project } = context;
      host.isCollectingCoverage = () => vitest.config.coverage?.enabled === true;
      host.testRoot = project.config.root;
      if (!(project.config.fsModuleCache ?? project.config.experimental?.fsModuleCache)) return;
      const defineKey = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      defineKey?.(keepMacrosOutOfCache(host, resolved));
      host.canFollowImports = defineKey !== undefined;
    },
  };
  return { ...host.plugin(), ...hooks };
}

/** Vitest's cache on disk knows a module by its own text alone, and would miss an edit of a macro that it uses. */
function keepMacrosOutOfCache(host: RollupHost, config: ResolvedConfig): CacheKeyGenerator {
  const clues = new WeakMap<object, RegExp>();
  return ({ id, sourceCode, environment }) => {
    const build = host.buildOf({ environment });
    if (NOT_OURS.test(id) || build.sources.isPlain(sourceCode, id.split("?")[0])) return undefined;
    if (!clues.has(build)) clues.set(build, cluesFor(config) ?? HAS_IMPORT);
    return clues.get(build)!.test(sourceCode) ? false : undefined;
  };
}

function cluesFor({ root, build, resolve }: ResolvedConfig): RegExp | undefined {
  const manifest = nearestFile("package.json", root);
  if (manifest === undefined) return undefined;
  const folder = path.dirname(manifest);
  const isOutside = (target: unknown): boolean =>
    typeof target !== "string" ||
    (/^[./]|:/.test(target) &&
      !installedPackageOf(target) &&
      path.relative(folder, path.resolve(root, target)).startsWith(".."));
  if (resolve.alias.some(({ replacement }) => isOutside(replacement))) return undefined;
  return cluesIn(folder, [path.resolve(root, build.outDir)]);
}

function isPrebundled({ root = ".", optimizeDeps, test }: Config): boolean {
  return !test && !optimizeDeps?.exclude?.includes(PACKAGE_NAME) && canImportPackage(path.resolve(root, "index.html"));
}

/** When a file changes, the dev server keeps the code of its importers, and only refreshes their imports. */
function followEdits(server: Server, host: RollupHost): void {
  const users = new Map<string, Set<string>>();
  host.onExpanded = (id, dependencies) => {
    for (const file of dependencies.map(path.normalize))
      users.set(file, (users.get(file) ?? new Set<string>()).add(id));
  };
  const invalidate = (file: string): void => {
    host.forget();
    for (const { moduleGraph } of server.environments ? Object.values(server.environments) : [server]) {
      for (const id of users.get(path.normalize(file)) ?? []) {
        // A component's blocks are modules of their own.
        for (const module of moduleGraph.getModulesByFile(id.split("?")[0]) ?? []) moduleGraph.invalidateModule(module);
      }
    }
  };
  for (const event of ["add", "change", "unlink"]) server.watcher.prependListener(event, invalidate);
}
