import type { Options } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Expands macros in webpack, ahead of the loader that strips types: `plugins: [streamMacros()]`. */
const streamMacros: (options?: Options) => { apply(compiler: unknown): void } = unplugin.webpack;

export default streamMacros;
