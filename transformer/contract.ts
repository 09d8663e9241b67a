// What a host (tspc, a bundler, the command line) gives the driver, and what it gets back.
import type TS from "typescript";

export interface ExpandRequest {
  /** The host's own compiler: nodes of one copy of TypeScript mean nothing to another. */
  readonly ts: typeof TS;
  readonly context: TS.TransformationContext;
  readonly file: TS.SourceFile;
  /**
   * What becomes of the result: TypeScript goes on to emit it as an ES module or as CommonJS,
   * or it is printed as source text, types and all.
   */
  readonly output: "esm" | "commonjs" | "source";
  /** Makes every site that is left as a call an error. */
  readonly strict: boolean;
  /** Without one, only direct imports of the package are recognised. */
  readonly project?: Project;
}

/** The other files of a program, for following re-exports and finding users' macros. */
export interface Project {
  /** The project's own file that `specifier` names; nothing for a third-party package. */
  resolve(specifier: TS.StringLiteralLike, from: TS.SourceFile): TS.SourceFile | undefined;
  /**
   * Which edits elsewhere make the host expand this file again. The driver relies on nothing that
   * could change without that, so output is never stale.
   *
   * - `"any"`: every build expands every file.
   * - `"direct-exports"`: a change in the declarations of a file that this one imports directly.
   * - `"none"`: only an edit of this file.
   */
  readonly noticesEdits: "any" | "direct-exports" | "none";
}

export interface Expansion {
  /** The very node that came in, when there was nothing to do. */
  readonly file: TS.SourceFile;
  /** In source order. */
  readonly sites: readonly Site[];
  /** Any of these must fail the build. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Offsets into the text of the file that was expanded. */
export interface Span {
  readonly start: number;
  readonly length: number;
}

export interface Site extends Span {
  readonly macro: string;
  /** Why it stays a run-time call; absent when it was rewritten. */
  readonly leftBecause?: string;
  /** It is left, but `strict` lets that pass: builds that hold such a site have always passed. */
  readonly isExcused?: boolean;
  /** What still costs time in a rewritten site, each with what to change. Never an error. */
  readonly notes?: readonly string[];
}

export interface Diagnostic extends Span {
  readonly code: number;
  /** The fault, then its mend. */
  readonly message: string;
}
