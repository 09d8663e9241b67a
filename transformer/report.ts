// What became of each site, and what is wrong with the file.
import type TS from "typescript";
import type { Diagnostic, Diagram, Drawing, Site, Span } from "./contract.js";
import { leftAsCall, type Problem } from "./diagnostics.js";
import { passesStrict } from "./diagnostics/excused.js";
import { EXPORTS } from "./modules/entries.js";
import type { Compiler } from "./syntax/nodes.js";

/** Code may be expanded more than once, so everything is kept by position. */
export class Report {
  readonly #ts: Compiler;
  readonly #file: TS.SourceFile;
  readonly #sites = new Map<string, Site>();
  readonly #notes = new Map<string, Span & { readonly text: string }>();
  readonly #sharings = new Map<string, readonly [definition: Span, use: Span]>();
  readonly #spared = new Set<string>();
  readonly #errors = new Map<string, Diagnostic>();
  readonly #diagrams = new Map<string, Diagram>();
  readonly isDrawing: boolean;

  constructor(ts: Compiler, file: TS.SourceFile, isDrawing = false) {
    this.isDrawing = isDrawing;
    this.#ts = ts;
    this.#file = file;
  }

  get sites(): Site[] {
    const sites = inOrder(this.#sites.values());
    const notes = new Map<Site | undefined, Set<string>>();
    const give = (at: Span, text: string): void => {
      const site = innermostAround(at, sites);
      notes.set(site, (notes.get(site) ?? new Set<string>()).add(text));
      if (site) return;
      for (const [definition, use] of this.#sharings.values()) if (isWithin(at, definition)) give(use, text);
    };
    for (const note of this.#notes.values()) give(note, note.text);
    const hasNotes = (site: Site): boolean => notes.has(site) && !this.#spared.has(keyOf(site));
    return sites.map((site) => (hasNotes(site) ? { ...site, notes: [...notes.get(site)!] } : site));
  }

  /** A site that is left anywhere counts as left. */
  site(node: TS.Node, macro: string, leftBecause?: string, isExcused = false): void {
    const span = this.spanOf(node);
    if (!span || this.#sites.get(keyOf(span))?.leftBecause) return;
    const passes = isExcused || passesStrict(macro, leftBecause ?? "");
    const outcome = leftBecause ? { leftBecause, ...(passes && { isExcused: true }) } : {};
    this.#sites.set(keyOf(span), { ...span, macro, ...outcome });
  }

  /** Takes back the rewriting of each site within these nodes, and says whether they hold any. */
  spare(nodes: readonly TS.Node[], leftBecause: string): boolean {
    const within = [...this.#sites].filter(([, { start }]) =>
      nodes.some(({ pos, end }) => pos <= start && start < end),
    );
    for (const [key, site] of within) {
      if (site.leftBecause || EXPORTS.debug.has(site.macro)) continue;
      this.#sites.set(key, { ...site, leftBecause, isExcused: true });
      this.#spared.add(key);
    }
    return within.length > 0;
  }

  /** Says what still costs time at the site that is or holds `node`, and what to change. */
  note(node: TS.Node, text: string): void {
    const span = this.spanOf(node);
    if (span) this.#notes.set(`${keyOf(span)} ${text}`, { ...span, text });
  }

  /** A step in a constant is in no site, so what is noted of it goes to the site that uses it. */
  shareNotes(definition: TS.Node, use: TS.Node): void {
    const [from, to] = [this.spanOf(definition), this.spanOf(use)];
    if (from && to && to.start >= from.start + from.length) this.#sharings.set(keyOf(to), [from, to]);
  }

  draw(node: TS.Node, drawing: () => Drawing): void {
    const span = this.isDrawing ? this.spanOf(node) : undefined;
    if (span) this.#diagrams.set(keyOf(span), { ...span, ...drawing() });
  }

  get diagrams(): Diagram[] {
    return inOrder(this.#diagrams.values());
  }

  error(at: TS.Node | Span, problem: Problem): void {
    const span = "kind" in at ? this.spanOf(at) : at;
    if (span) this.#errors.set(`${span.start}:${problem.code}`, { start: span.start, length: span.length, ...problem });
  }

  diagnostics(strict: boolean): Diagnostic[] {
    const left = (strict ? this.sites : []).flatMap(({ start, length, macro, leftBecause, isExcused }) =>
      leftBecause && !isExcused ? { start, length, ...leftAsCall(macro, leftBecause) } : [],
    );
    return inOrder([...this.#errors.values(), ...left]);
  }

  /** Nothing for a node of another file, which has a report of its own. */
  spanOf(node: TS.Node): Span | undefined {
    const placed = node.pos < 0 ? this.#ts.getOriginalNode(node) : node;
    if (placed.pos < 0) return undefined;
    const start = placed.getStart(this.#file);
    return { start, length: placed.end - start };
  }
}

const keyOf = ({ start, length }: Span): string => `${start}+${length}`;

const inOrder = <S extends Span>(spans: Iterable<S>): S[] =>
  [...spans].sort((a, b) => a.start - b.start || b.length - a.length);

const isWithin = (inner: Span, outer: Span): boolean =>
  outer.start <= inner.start && inner.start + inner.length <= outer.start + outer.length;

/** `sites` are in order. */
function innermostAround(span: Span, sites: readonly Site[]): Site | undefined {
  for (let i = sites.length - 1; i >= 0; i--) if (isWithin(span, sites[i])) return sites[i];
  return undefined;
}
