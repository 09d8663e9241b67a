import { createUnplugin } from "unplugin";
import { bundlerPlugin } from "./bundler-plugin.js";
import type { Options } from "./options.js";

/** Expands macros in esbuild: `plugins: [streamMacros()]`. */
export default function streamMacros(options?: Options): { name: string; setup(build: unknown): void | Promise<void> } {
  // "default" reads a module as the build's `loader` option says, where unplugin would guess by the extension.
  return createUnplugin<void, false>(() => ({ ...bundlerPlugin(options), esbuild: { loader: "default" } })).esbuild();
}
