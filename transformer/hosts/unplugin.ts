// The one plugin behind the Vite, Rollup, esbuild and webpack entries.
import { createUnplugin, type UnpluginInstance } from "unplugin";
import { checkOptions, type Options } from "./options.js";
import { PACKAGE_NAME } from "./package.js";

const SCRIPT = /\.[cm]?[jt]sx?(\?|$)/;
const NOT_OURS = [/[\\/]node_modules[\\/]/, /\.d\.[cm]?ts(\?|$)/];
const IMPORTS_PACKAGE = new RegExp(`["']${PACKAGE_NAME}["'/]`);

export const unplugin: UnpluginInstance<Options | undefined, false> = createUnplugin((options) => {
  const { strict } = checkOptions(options);
  return {
    name: PACKAGE_NAME,
    // Before types are stripped, so that positions in errors are the user's own.
    enforce: "pre",
    transform: {
      filter: { id: { include: SCRIPT, exclude: NOT_OURS }, code: IMPORTS_PACKAGE },
      async handler(code, id) {
        // The compiler takes a while to load, and a build with no macros never needs it.
        const { expandModule } = await import("./text/expand-module.js");
        const result = expandModule(code, id, strict);
        if (result && "error" in result) {
          this.error(result.error);
          // Where that does not throw, esbuild reports errors only for a module that has contents.
          return code;
        }
        return result;
      },
    },
  };
});
