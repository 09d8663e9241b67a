// What every host that runs on Node lends the driver.
import path from "node:path";
import type { ExpandRequest } from "../contract.js";
import { memoised } from "./memo.js";
import { nodeSandbox } from "./node-sandbox.js";
import { packageFolder } from "./packages.js";

/** No host is shown Babel's configuration, so to be installed is taken for being in use. */
const seesReactCompiler = memoised((folder) => !!packageFolder("babel-plugin-react-compiler", path.join(folder, "_")));

export const ON_NODE: Pick<ExpandRequest, "sandbox" | "hasReactCompiler"> = {
  sandbox: nodeSandbox,
  hasReactCompiler: (fileName) => seesReactCompiler(path.dirname(fileName)),
};
