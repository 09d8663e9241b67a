import type { Options } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Expands macros in Vite and Vitest: `plugins: [streamMacros()]`. */
const streamMacros: (options?: Options) => { name: string } = unplugin.vite;

export default streamMacros;
