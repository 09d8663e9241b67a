// Where this package's own built files are.
import path from "node:path";
import { fileURLToPath } from "node:url";

/** The path of a file of the CommonJS build, such as `runtime/index.js`, whether this runs from dist or as source. */
export function builtFile(name: string): string {
  const tree = path.resolve(ownFile(), "../../..");
  const isBuilt = path.basename(path.dirname(tree)) === "dist" && ["esm", "cjs"].includes(path.basename(tree));
  return path.join(tree, isBuilt ? ".." : "dist", "cjs", name);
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
