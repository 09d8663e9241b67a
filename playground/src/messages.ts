// What the page and its workers say to each other.
import type { Diagram, Span } from "../../transformer/contract.js";

export interface CompileRequest {
  readonly source: string;
  /** Whether `comptime` and expanders, which are the source's own code, may run. */
  readonly mayCompute: boolean;
}

export interface Problem extends Span {
  readonly severity: "error" | "info";
  readonly message: string;
}

/** A piece of the source, and one that it became. */
export interface Counterparts {
  readonly source: Span;
  readonly expansion: Span;
}

export interface Compilation {
  readonly problems: readonly Problem[];
  /** Absent if there are errors. */
  readonly output?: Output;
}

export interface Output {
  readonly expansion: string;
  readonly counterparts: readonly Counterparts[];
  readonly diagrams: readonly Diagram[];
  readonly sites: { readonly all: number; readonly left: number };
  /** As CommonJS. */
  readonly scripts: Record<Way, string>;
}

export type Way = "compiled" | "uncompiled";

export type RunEvent =
  | { readonly kind: "line"; readonly text: string }
  | { readonly kind: "end"; readonly milliseconds: number; readonly error?: string };
