import path from "node:path";
import { RollupHost } from "./bundlers/rollup-plugin.js";
import { checkOptions, type Options } from "./options.js";
import { PACKAGE_NAME } from "./package.js";
import { canImportPackage } from "./packages.js";

/** What compiled code may import where its source does not, so that Vite's scan for dependencies would miss it. */
const BROWSER_ENTRIES = ["", "/async", "/compiled/v1"].map((entry) => PACKAGE_NAME + entry);

interface Config {
  readonly root?: string;
  readonly optimizeDeps?: { readonly exclude?: readonly string[] };
  readonly test?: TestConfig;
  /** Up to Vite 7. */
  readonly esbuild?: { readonly jsxFactory?: string; readonly jsxFragment?: string };
  readonly oxc?: { readonly jsx?: { readonly pragma?: string; readonly pragmaFrag?: string } };
}

interface TestConfig {
  readonly coverage?: { readonly enabled?: boolean };
  readonly experimental?: { readonly fsModuleCache?: boolean };
  readonly fsModuleCache?: boolean;
}

interface ModuleGraph {
  getModuleById(id: string): object | undefined;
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
  const hooks = {
    config: (config: Config) => ({
      // A build bundles each worker apart, without the page's plugins.
      worker: { plugins: () => [Object.assign(new RollupHost(settings), { jsx: host.jsx }).plugin()] },
      optimizeDeps: { include: isPrebundled(config) ? BROWSER_ENTRIES : [] },
    }),
    configResolved({ esbuild, oxc }: Config) {
      const { pragma = esbuild?.jsxFactory, pragmaFrag = esbuild?.jsxFragment } = oxc?.jsx ?? {};
      host.jsx = { factory: pragma, fragment: pragmaFrag };
    },
    configureServer: (server: Server) => followEdits(server, host),
    configureVitest({ vitest, project }: Record<"vitest" | "project", { readonly config: TestConfig }>) {
      host.isCollectingCoverage = () => vitest.config.coverage?.enabled === true;
      // That cache knows a module by its own text alone.
      host.canFollowImports = !(project.config.fsModuleCache ?? project.config.experimental?.fsModuleCache);
    },
  };
  return { ...host.plugin(), ...hooks };
}

function isPrebundled({ root = ".", optimizeDeps, test }: Config): boolean {
  return !test && !optimizeDeps?.exclude?.includes(PACKAGE_NAME) && canImportPackage(path.resolve(root, "index.html"));
}

/** When a file changes, the dev server keeps the code of its importers, and only refreshes their imports. */
function followEdits(server: Server, host: RollupHost): void {
  const users = new Map<string, Set<string>>();
  host.onExpanded = (id, dependencies) => {
    for (const file of dependencies.map(path.normalize)) users.set(file, (users.get(file) ?? new Set<string>()).add(id));
  };
  const invalidate = (file: string): void => {
    host.forget();
    for (const { moduleGraph } of server.environments ? Object.values(server.environments) : [server]) {
      for (const id of users.get(path.normalize(file)) ?? []) {
        const module = moduleGraph.getModuleById(id);
        if (module) moduleGraph.invalidateModule(module);
      }
    }
  };
  for (const event of ["add", "change", "unlink"]) server.watcher.prependListener(event, invalidate);
}
