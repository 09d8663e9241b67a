import { createUnplugin } from "unplugin";
import { bundlerPlugin } from "./bundler-plugin.js";
import type { Options } from "./options.js";

/** Expands macros in Vite and Vitest: `plugins: [streamMacros()]`. */
export default function streamMacros(options?: Options): { name: string } {
  return createUnplugin<void, false>(() => bundlerPlugin(options)).vite();
}
