import { createUnplugin } from "unplugin";
import { bundlerPlugin, type ModuleContext } from "./bundler-plugin.js";
import type { Options } from "./options.js";
import { PACKAGE_NAME } from "./package.js";

const REQUIRES_PACKAGE = new RegExp(`\\brequire\\(["']${PACKAGE_NAME}["'/]`);

interface Loader {
  readonly path: string;
  readonly options?: { readonly transpileOnly?: boolean };
}

/** Expands macros in webpack, beside a loader that strips types: `plugins: [streamMacros()]`. */
export default function streamMacros(options?: Options): { apply(compiler: unknown): void } {
  // ts-loader checks the types of whatever it is handed. That must be the user's code, so there we go second.
  return createUnplugin<void, true>(() => [
    bundlerPlugin(options, (context) => !isTypeChecked(context)),
    { ...bundlerPlugin(options, acceptsChecked), name: `${PACKAGE_NAME}:after-ts-loader`, enforce: "post" },
  ]).webpack();
}

function isTypeChecked(context: ModuleContext): boolean {
  const { loaderContext } = context.getNativeBuildContext?.() as { loaderContext: { loaders: readonly Loader[] } };
  return loaderContext.loaders.some(({ path, options }) => /[\\/]ts-loader[\\/]/.test(path) && !options?.transpileOnly);
}

function acceptsChecked(context: ModuleContext, code: string): boolean {
  if (!isTypeChecked(context)) return false;
  if (REQUIRES_PACKAGE.test(code)) {
    context.warn(
      `${PACKAGE_NAME}: ts-loader made CommonJS of this file, so its macros stay run-time calls. ` +
        `Set "module" to "Preserve" in tsconfig.json, or give ts-loader transpileOnly: true.`,
    );
  }
  return true;
}
