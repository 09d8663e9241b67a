import type { Options } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Expands macros in esbuild: `plugins: [streamMacros()]`. */
const streamMacros: (options?: Options) => { name: string; setup(build: unknown): void | Promise<void> } = unplugin.esbuild;

export default streamMacros;
