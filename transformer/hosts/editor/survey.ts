// The sites and errors of one file, kept up to date. After an edit, only what it could affect is expanded again.
import type ts from "typescript";
import type { Diagnostic, ExpandRequest, Project, Site, Span } from "../../contract.js";
import { expand } from "../../expand.js";
import type { InternalSourceFile } from "../internals.js";
import { Edit } from "./edit.js";
import type { Findings } from "./hints.js";
import { filePartsOf, type FilePart } from "./parts.js";
import { byPosition, overlap } from "./places.js";
import { withDriver } from "./driver.js";

export interface Settings extends Pick<ExpandRequest, "strict" | "sandbox" | "hasReactCompiler"> {
  readonly project: Project;
}

/** Each import that the driver has had resolved, with the answer. */
type Answers = Map<string, readonly [specifier: string, from: string, file: ts.SourceFile | undefined]>;

interface State {
  readonly file: ts.SourceFile;
  readonly parts: readonly FilePart[];
  readonly answers: Answers;
  readonly findings: Findings;
}

export class Survey {
  /** Of the last text that parsed. */
  #last: State | undefined;

  update(file: ts.SourceFile, settings: Settings): Findings {
    const last = this.#last;
    const isCurrent = last !== undefined && stillHold(last.answers, settings.project);
    if (isCurrent && last.file === file) return last.findings;
    const parts = filePartsOf(file);
    const edit = last && new Edit(last.parts, parts);
    // Half-typed code may be misread, so nothing new is said of it, and what was said of the rest stands.
    if ((file as InternalSourceFile).parseDiagnostics.length > 0) {
      return edit ? each(last.findings, (items) => edit.move(items)) : { sites: [], diagnostics: [] };
    }

    const answers: Answers = new Map(isCurrent ? last.answers : []);
    const find = (focus?: readonly Span[]): Findings => {
      const project = recording(settings.project, answers);
      return withDriver(file, (request) => expand({ ...request, ...settings, project, focus, isDryRun: true }));
    };
    const { sites, diagnostics } = (isCurrent && revise(last.findings, edit!, find)) || find();
    this.#last = { file, parts, answers, findings: { sites, diagnostics } };
    return this.#last.findings;
  }
}

/** Nothing, where the edit reaches too far for that. */
function revise(old: Findings, edit: Edit, find: (focus: readonly Span[]) => Findings): Findings | undefined {
  // An error that ends the expansion has hidden all else.
  if (old.diagnostics.length > 0 && old.sites.length === 0) return undefined;
  const stale = edit.staleParts(complaintsIn(old));
  if (!stale) return undefined;
  const moved = each(old, (items) => edit.move(items));
  if (stale.length === 0) return moved;

  const focus = [...stale, ...moved.sites.filter((site) => stale.some((part) => overlap(part, site)))];
  const isInFocus = (item: Span): boolean => focus.some((span) => overlap(span, item));
  const found = find(focus);
  const kept = each(moved, (items) => items.filter((item) => !isInFocus(item)));
  const known = new Set(complaintsIn(kept).map((item) => JSON.stringify(item)));
  const isNews = (item: Span): boolean => !isInFocus(item) && !known.has(JSON.stringify(item));
  if (complaintsIn(found).some(isNews) || (found.diagnostics.length > 0 && found.sites.length === 0)) return undefined;
  return {
    sites: byPosition([...kept.sites, ...found.sites.filter(isInFocus)]),
    diagnostics: byPosition([...kept.diagnostics, ...found.diagnostics.filter(isInFocus)]),
  };
}

const complaintsIn = ({ sites, diagnostics }: Findings): (Site | Diagnostic)[] => [
  ...sites.filter(({ leftBecause, notes }) => leftBecause ?? notes),
  ...diagnostics,
];

function each(
  { sites, diagnostics }: Findings,
  change: <Item extends Span>(items: readonly Item[]) => Item[],
): Findings {
  return { sites: change(sites), diagnostics: change(diagnostics) };
}

function stillHold(answers: Answers, project: Project): boolean {
  return [...answers.values()].every(([specifier, from, file]) => project.resolve(specifier, from) === file);
}

/** A new object each time, so that the driver asks afresh: it keeps what it learns of a project. */
function recording(project: Project, answers: Answers): Project {
  return {
    ...project,
    resolve(specifier, from) {
      const file = project.resolve(specifier, from);
      answers.set(`${specifier}\0${from}`, [specifier, from, file]);
      return file;
    },
  };
}
