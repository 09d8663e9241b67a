import path from "node:path";
import { fileURLToPath } from "node:url";

export const bench = fileURLToPath(new URL("..", import.meta.url));
export const root = path.dirname(bench);
export const tspc = path.join(root, "node_modules/ts-patch/bin/tspc.js");

/** Where the JavaScript of a suite's module goes. */
export const outputOf = (suite, module, compiled) => path.join(outputFolder(compiled), suite, `${module}.js`);

export const outputFolder = (compiled) => path.join(bench, "dist", compiled ? "compiled" : "plain");
