// The plugin behind the Rollup and Vite entries. The types here are the parts that we use of theirs.
import path from "node:path";
import type { Options } from "../options.js";
import { PACKAGE_NAME } from "../package.js";
import type { Printed } from "../text/output-text.js";
import { Build, type ModuleRequest, type Outcome, type Trees } from "./build.js";
import type { Message } from "./message.js";
import { HAS_IMPORT } from "./glance.js";
import { COMPONENT, NOT_OURS, PAGE, SCRIPT } from "./sources.js";

/** A block of a single-file component names its language in the query: App.astro?type=script&lang.ts */
const LANGUAGE_IN_QUERY = /\.([cm]?[jt]sx?)$/;
const MAY_BE_SCRIPT = /\.([cm]?[jt]sx?|svelte|vue|astro|mdx)(\?|$)/;
const ASKS_FOR_TEXT = /(^|&)(raw|url)(&|$)/;

export interface Context {
  readonly environment?: { readonly name: string };
  resolve(specifier: string, from: string): Promise<{ id: string; external?: unknown } | null>;
  addWatchFile(file: string): void;
  warn(log: object): void;
  error(log: object): never;
}

type Result = (Partial<Printed> & { meta?: object }) | undefined;

export class RollupHost {
  /** Vitest knows these only after the plugin is made. */
  isCollectingCoverage = (): boolean => false;
  canFollowImports = true;
  testRoot: string | undefined;
  /** Part of each request. */
  settings: Pick<ModuleRequest, "jsx" | "isLenient"> = {};
  /** Is told what each expanded module relies on. */
  onExpanded?: (id: string, dependencies: readonly string[]) => void;
  /** A host that does not know filters calls the handler for every module. */
  filter = { id: { include: MAY_BE_SCRIPT, exclude: /[\\/]node_modules[\\/]/ }, code: HAS_IMPORT };
  readonly #options: Required<Options>;
  readonly #trees: Trees = new Map();
  /** By environment, since each has its own conditions for resolving. */
  readonly #builds = new Map<string, Build>();

  constructor(options: Required<Options>) {
    this.#options = options;
  }

  /** Called whenever a file may have changed. */
  forget(): void {
    this.#builds.clear();
  }

  /** `isDone` tells of a module that another hook has expanded. */
  plugin(isDone?: (id: string) => boolean): { name: string } {
    const transform = (context: Context, code: string, id: string, isSsr?: boolean): Promise<Result> | undefined => {
      const module = isDone?.(id) ? undefined : moduleOf(id);
      if (!module) return undefined;
      const build = this.buildOf(context, isSsr);
      if (build.sources.isPlain(code, module.file)) return undefined;
      const request = { ...this.requestFor(context, code, id), ...module };
      return build.expand(request).then((outcome) => outcome && this.deliver(context, id, outcome));
    };
    const hooks = {
      buildStart: () => this.forget(),
      // We go before whatever strips types and lowers syntax. Rollup reads that from `order`, and Vite from both.
      enforce: "pre",
      transform: {
        order: "pre",
        filter: this.filter,
        handler(this: Context, code: string, id: string, options?: { ssr?: boolean }) {
          return transform(this, code, id, options?.ssr);
        },
      },
      // Rollup's `cache` option compares only a module's own code.
      shouldTransformCachedModule: ({ meta }: { meta: object }) => PACKAGE_NAME in meta || null,
    };
    return { name: PACKAGE_NAME, ...hooks };
  }

  buildOf(context: Pick<Context, "environment">, isSsr?: boolean): Build {
    const key = context.environment?.name ?? String(isSsr);
    return this.#builds.get(key) ?? this.#builds.set(key, new Build(this.#trees, this.testRoot)).get(key)!;
  }

  requestFor(context: Context, code: string, file: string): ModuleRequest {
    const resolve = async (specifier: string, from: string): Promise<string | undefined> => {
      const found = await context.resolve(specifier, from);
      return found && !found.external ? found.id : undefined;
    };
    const { strict, coverage } = this.#options;
    const isMinimal = coverage || this.isCollectingCoverage();
    const followed = this.canFollowImports ? resolve : undefined;
    return { ...this.settings, code, file, strict, coverage: isMinimal, resolve: followed };
  }

  deliver(context: Context, id: string, { printed, dependencies, error, warning }: Outcome): Result {
    for (const file of dependencies) context.addWatchFile(path.normalize(file));
    this.onExpanded?.(id, dependencies);
    if (warning) context.warn(logOf(warning, id));
    if (error) context.error(logOf(error, id));
    return dependencies.length > 0 ? { ...printed, meta: { [PACKAGE_NAME]: { dependencies } } } : printed;
  }
}

/** Nothing for what is not the user's own code. */
function moduleOf(id: string): Pick<ModuleRequest, "file" | "language"> | undefined {
  const [file, query = ""] = id.split("?");
  if (NOT_OURS.test(file) || ASKS_FOR_TEXT.test(query)) return undefined;
  if (SCRIPT.test(file) || (PAGE.test(file) && query === "")) return { file };
  // The blocks of these come from the whole component, which has been expanded.
  if (COMPONENT.test(file)) return /(^|&)type=/.test(query) ? undefined : { file };
  const language = LANGUAGE_IN_QUERY.exec(query)?.[1];
  return language === undefined ? undefined : { file, language };
}

/** The fault is in the user's file; our own frames would bury it. */
const logOf = ({ text, ...loc }: Message, id: string): object => ({ message: text, id, loc, stack: text });
