// What became of each site, and what is wrong with the file.
import type TS from "typescript";
import type { Diagnostic, Site, Span } from "./contract.js";
import { leftAsCall, type Problem } from "./diagnostics.js";
import type { Compiler } from "./syntax/nodes.js";

/** Code may be expanded more than once, so everything is kept by position. */
export class Report {
  readonly #ts: Compiler;
  readonly #file: TS.SourceFile;
  readonly #sites = new Map<string, Site>();
  readonly #errors = new Map<string, Diagnostic>();

  constructor(ts: Compiler, file: TS.SourceFile) {
    this.#ts = ts;
    this.#file = file;
  }

  get sites(): Site[] {
    return inOrder(this.#sites.values());
  }

  /** A site that is left anywhere counts as left. */
  site(node: TS.Node, macro: string, leftBecause?: string): void {
    const span = this.spanOf(node);
    const key = `${span?.start}+${span?.length}`;
    if (!span || this.#sites.get(key)?.leftBecause) return;
    this.#sites.set(key, leftBecause ? { ...span, macro, leftBecause } : { ...span, macro });
  }

  error(at: TS.Node | Span, problem: Problem): void {
    const span = "kind" in at ? this.spanOf(at) : at;
    if (span) this.#errors.set(`${span.start}:${problem.code}`, { start: span.start, length: span.length, ...problem });
  }

  diagnostics(strict: boolean): Diagnostic[] {
    const left = (strict ? this.sites : []).flatMap(({ start, length, macro, leftBecause }) =>
      leftBecause ? { start, length, ...leftAsCall(macro, leftBecause) } : [],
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

const inOrder = <S extends Span>(spans: Iterable<S>): S[] =>
  [...spans].sort((a, b) => a.start - b.start || b.length - a.length);
