// What a host lends to the macros that compute. Only text crosses into a realm or out of it.

/** Where `comptime` and expanders run. It is there to make builds repeatable, and is no security boundary. */
export interface Sandbox {
  /** A new JavaScript context that has the language's own globals, and `ask` as one more. */
  open(ask: (question: string) => string): Realm;
  /** The text of a file under dist/cjs/runtime, such as `streams/pipe.js`. */
  readRuntime(path: string): string;
}

export interface Realm {
  /**
   * Runs a script, and gives the string that it ends with; or nothing, if it had to be stopped after `milliseconds`.
   * While one realm waits for `ask`, another may be opened and run.
   */
  run(script: string, milliseconds?: number): string | undefined;
  close(): void;
}

/** One macro's call, replaced. */
export interface MacroStep {
  /** Where the file's own call that led to it starts. */
  readonly start: number;
  readonly macro: string;
  /** How many expansions it lies within. */
  readonly depth: number;
  readonly before: string;
  readonly after: string;
}

export interface Facilities {
  /** Without one, `comptime` and the macros that have an expander stay calls. */
  readonly sandbox?: Sandbox;
  /** Is told of each step, outer ones first. */
  readonly onStep?: (step: MacroStep) => void;
}
