// The sandbox of every host that runs on Node.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import vm from "node:vm";
import type { Sandbox } from "../compute/host.js";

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
  readRuntime: (file) => fs.readFileSync(path.join(runtimeFolder(), file), "utf8"),
};

/** This file runs from dist/esm, from dist/cjs, or as source. */
function runtimeFolder(): string {
  const tree = path.resolve(ownFile(), "../../..");
  const isBuilt = path.basename(path.dirname(tree)) === "dist" && ["esm", "cjs"].includes(path.basename(tree));
  return path.join(tree, isBuilt ? ".." : "dist", "cjs/runtime");
}

/** The two module formats have no common way to ask this, but the stack knows. */
function ownFile(): string {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Error.stackTraceLimit = 1;
    Error.prepareStackTrace = (_error, [frame]) => frame.getFileName();
    const name = new Error().stack!;
    return name.startsWith("file:") ? fileURLToPath(name) : name;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
