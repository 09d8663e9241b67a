// What `--explain` prints.
import path from "node:path";
import type ts from "typescript";
import type { Site } from "../../contract.js";

/** A line for each site, and one beneath it for each note. */
export function explain(file: ts.SourceFile, sites: readonly Site[]): string[] {
  return sites.flatMap(({ start, macro, leftBecause, notes = [] }) => {
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    const fate = leftBecause === undefined ? "rewritten" : `left as a call: ${leftBecause}`;
    const place = `${path.relative(".", file.fileName)}(${line + 1},${character + 1})`;
    return [`${place}: ${macro} ${fate}`, ...notes.map((note) => `  note: ${note}`)];
  });
}
