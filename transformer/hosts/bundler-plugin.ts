// The one plugin behind the Vite, Rollup, esbuild and webpack entries.
import type { UnpluginBuildContext, UnpluginContext, UnpluginOptions } from "unplugin";
import { checkOptions, type Options } from "./options.js";
import { PACKAGE_NAME } from "./package.js";

const SCRIPT = /\.[cm]?[jt]sx?(\?|$)/;
const NOT_OURS = [/[\\/]node_modules[\\/]/, /\.d\.[cm]?ts(\?|$)/];
const NAMES_PACKAGE = new RegExp(`["']${PACKAGE_NAME}["'/]`);

export type ModuleContext = UnpluginBuildContext & UnpluginContext;

/** `accepts` is asked only about modules that name the package. */
export function bundlerPlugin(
  options: Options | undefined,
  accepts?: (context: ModuleContext, code: string) => boolean,
): UnpluginOptions {
  const { strict } = checkOptions(options);
  // We go before whatever strips types and lowers syntax. Rollup reads that from `order`, the others from `enforce`.
  const transform = {
    order: "pre",
    filter: { id: { include: SCRIPT, exclude: NOT_OURS }, code: NAMES_PACKAGE },
    async handler(this: ModuleContext, code: string, id: string) {
      if (accepts && !accepts(this, code)) return undefined;
      // The compiler takes a while to load, and a build with no macros never needs it.
      const { expandModule } = await import("./text/expand-module.js");
      const { printed, error } = expandModule(code, id, strict);
      if (error) this.error(error);
      return printed;
    },
  };
  return { name: PACKAGE_NAME, enforce: "pre", transform };
}
