// What `--explain` prints.
import path from "node:path";
import type ts from "typescript";
import type { Site } from "../../contract.js";

const OUT_OF_SIGHT = "it comes from another file, and an incremental build would not notice every edit there";

/** A line for each site. `reachable` are the sites that the file has when all of the project may be relied on. */
export function explain(file: ts.SourceFile, sites: readonly Site[], reachable: readonly Site[]): string[] {
  const seen = new Set(sites.map(({ start }) => start));
  const unseen = reachable
    .filter(({ start }) => !seen.has(start))
    .map((site) => ({ ...site, leftBecause: OUT_OF_SIGHT }));
  return [...sites, ...unseen]
    .sort((a, b) => a.start - b.start)
    .map(({ start, macro, leftBecause }) => {
      const { line, character } = file.getLineAndCharacterOfPosition(start);
      const fate = leftBecause === undefined ? "rewritten" : `left as a call: ${leftBecause}`;
      return `${path.relative(".", file.fileName)}(${line + 1},${character + 1}): ${macro} ${fate}`;
    });
}
