import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { bench, outputFolder, tspc } from "./paths.js";

// Under `strict` a site that stays a call fails the build, so a compiled figure is always that of compiled code.
const PLUGIN = { transform: "stream-macros/transformer", strict: true };

/** Builds `sources`, given as globs under bench/, with tspc. The plain build checks the types for both. */
export function compile(sources, compiled) {
  const outDir = outputFolder(compiled);
  const project = path.join(outDir, "tsconfig.json");
  const config = {
    extends: "../../tsconfig.json",
    compilerOptions: { noEmit: false, noCheck: compiled, outDir: ".", plugins: compiled ? [PLUGIN] : [] },
    include: sources.map((source) => `../../${source}`),
  };
  fs.mkdirSync(outDir, { recursive: true });
  fs.writeFileSync(project, JSON.stringify(config, null, 2));
  execFileSync(process.execPath, [tspc, "-p", project], { cwd: bench, stdio: ["ignore", 2, "inherit"] });
}
