import type { Options } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Expands macros in Rollup. List it before the plugin that strips types: `plugins: [streamMacros(), …]`. */
const streamMacros: (options?: Options) => { name: string } = unplugin.rollup;

export default streamMacros;
