// What a host (tspc, a bundler, the command line) gives the driver, and what it gets back.
import type TS from "typescript";
import type { Facilities } from "./compute/host.js";

export interface ExpandRequest extends Facilities {
  /** The host's own compiler: nodes of one copy of TypeScript mean nothing to another. */
  readonly ts: typeof TS;
  readonly context: TS.TransformationContext;
  readonly file: TS.SourceFile;
  /**
   * What becomes of the result: TypeScript goes on to emit it as an ES module or as CommonJS,
   * or it is printed as source text, types and all.
   */
  readonly output: "esm" | "commonjs" | "source";
  /** What source text will be compiled to, if that is known. */
  readonly target?: TS.ScriptTarget;
  /** Source text will be compiled to CommonJS, perhaps without the helper that `import * as` then needs. */
  readonly lacksInterop?: boolean;
  /** Makes every site that is left as a call an error. */
  readonly strict: boolean;
  /** Rewrites only what needs the transformer, so that a coverage tool counts the code as it was written. */
  readonly isMinimal?: boolean;
  /** Whether React Compiler may read a file after us. Its components and hooks are then expanded minimally. */
  readonly hasReactCompiler?: (fileName: string) => boolean;
  /** For an editor: only the sites that overlap these are sure to be expanded and reported. */
  readonly focus?: readonly Span[];
  /** For an editor: only the sites and the errors are wanted, so the file is given back as it came. */
  readonly isDryRun?: boolean;
  /** For a dry run: asks for `diagrams`. */
  readonly draws?: boolean;
  /** Without one, only direct imports of the package are recognised. */
  readonly project?: Project;
}

/**
 * The other files of a program, for following re-exports and finding users' macros. A host gives one only if it will
 * expand a file again after an edit of its `dependencies`. The driver caches by this object, so a host makes a new one
 * when any file has changed.
 */
export interface Project {
  /** The code that `specifier` names in the file `from`: a source as it was written, or a package's JavaScript. */
  resolve(specifier: string, from: string): TS.SourceFile | undefined;
  /** Whether `from` could import this package, as compiled code does. Asked only of a file that does not. */
  canImportPackage?(from: string): boolean;
  /**
   * Whether `strict` judges the sites of a macro that comes through these files, nearest first. By default it does
   * not, so that a build which passes goes on passing when its host learns to see further.
   */
  isHeldToStrict?(via: readonly TS.SourceFile[], isUserMacro: boolean): boolean;
}

export interface Expansion {
  /** The very node that came in, when there was nothing to do. */
  readonly file: TS.SourceFile;
  /** In source order. */
  readonly sites: readonly Site[];
  /** Any of these must fail the build. */
  readonly diagnostics: readonly Diagnostic[];
  /** Of each thread and pattern, in source order, if the request `draws`. */
  readonly diagrams?: readonly Diagram[];
  /** The names of the other files that the result relies on. */
  readonly dependencies?: readonly string[];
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

/** An automaton. It starts at state 0. An edge that consumes nothing is a guard, a keyword or a way out of a loop. */
export interface Drawing {
  readonly states: readonly { readonly accepts: boolean }[];
  readonly edges: readonly { from: number; to: number; label: string; consumes: boolean }[];
}

export interface Diagram extends Span, Drawing {}
