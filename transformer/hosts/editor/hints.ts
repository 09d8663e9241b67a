// What is worth knowing about a site, and is no error.
import type ts from "typescript";
import type { Diagnostic, Expansion } from "../../contract.js";
import { costNote, leftAsCallHint } from "../../diagnostics/hints.js";
import { nameSpanOf } from "./places.js";

export type Findings = Pick<Expansion, "sites" | "diagnostics">;

/** Each lies under the macro's name alone, as a call may take many lines. */
export function hintsOf(file: ts.SourceFile, { sites, diagnostics }: Findings): Diagnostic[] {
  return sites.flatMap((site) => {
    const { macro, leftBecause, notes = [] } = site;
    // Under `strict`, an error has said it already.
    const isRefused = diagnostics.some(({ start, length }) => start === site.start && length === site.length);
    const left = leftBecause && !isRefused ? [leftAsCallHint(macro, leftBecause)] : [];
    return [...left, ...notes.map(costNote)].map((hint) => ({ ...hint, ...nameSpanOf(file, site) }));
  });
}
