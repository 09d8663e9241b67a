// The sandbox of every host that runs on Node.
import fs from "node:fs";
import vm from "node:vm";
import type { Sandbox } from "../compute/host.js";
import { builtFile } from "./own-files.js";

export const nodeSandbox: Sandbox = {
  open(ask) {
    // With no prototype, the global object leads to none of the compiler's own objects.
    const globals = Object.assign(Object.create(null) as object, { ask });
    const context = vm.createContext(globals, { codeGeneration: { strings: false, wasm: false } });
    return {
      run(script, timeout) {
        try {
          return vm.runInContext(script, context, { timeout, displayErrors: false }) as string;
        } catch (error) {
          if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
          throw error;
        }
      },
      close() {},
    };
  },
  readRuntime: (file) => fs.readFileSync(builtFile(`runtime/${file}`), "utf8"),
};
