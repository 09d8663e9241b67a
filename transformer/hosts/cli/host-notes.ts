// For `--explain`: the sites that one of the project's own tools will leave, though other builds rewrite them.
import type ts from "typescript";
import type { Site } from "../../contract.js";
import { packageFolder } from "../packages.js";
import { expandFile, type TextOptions } from "../text/expand-file.js";

const TS_JEST =
  "ts-jest leaves this a call: it relies on another file, and under isolatedModules Jest's cache would miss an edit " +
  "of that. Run jest with --no-cache to have it expanded";

export function withHostNotes(file: ts.SourceFile, sites: readonly Site[], options: TextOptions): readonly Site[] {
  if (sites.length === 0 || !options.compilerOptions?.isolatedModules) return sites;
  if (packageFolder("ts-jest", file.fileName) === undefined) return sites;
  const alone = expandFile(file, { ...options, project: undefined, isDryRun: true }).sites;
  const isLeftAlone = ({ start, length }: Site): boolean =>
    !alone.some((site) => site.start === start && site.length === length && site.leftBecause === undefined);
  return sites.map((site) =>
    site.leftBecause === undefined && isLeftAlone(site) ? { ...site, notes: [...(site.notes ?? []), TS_JEST] } : site,
  );
}
