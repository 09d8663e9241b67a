// What a suite declares. A suite is a folder with a tables.ts, which exports `tables: Table[]`,
// and one module for each contestant, which exports a function for each case that it enters.

export interface Table {
  /** Names the table in filters, and its place in docs/performance.md. */
  readonly id: string;
  readonly title: string;
  /** Runs on the Node of the `node` package, not on the one that runs the benchmark. */
  readonly newerNode?: boolean;
  /**
   * The first is the baseline, and enters every case. If its name starts with "hand", the summary counts
   * the times of the contestants named "compiled" and "uncompiled".
   */
  readonly contestants: readonly Contestant[];
  /** By the name under which contestants export them. */
  readonly cases: Readonly<Record<string, Case>>;
  readonly targets?: readonly Target[];
}

export interface Contestant {
  readonly name: string;
  /**
   * A file of the suite, without its extension. Besides its cases it may export `prepare`, an object
   * whose method for a case turns the input into the contestant's own values before the clock starts.
   */
  readonly module: string;
  /** Built with the plugin, under `strict`. */
  readonly compiled?: boolean;
  /** Handed to each case's `input`; 1 by default. */
  readonly scale?: number;
  /** The contestant to divide by, if not the first. */
  readonly baseline?: string;
}

export interface Case {
  readonly title: string;
  /** The one argument of each contestant's function. Must be the same in every process. */
  input(scale: number): unknown;
  /** For a case that builds a result: an input of 1,000,000 elements, which gets a row of its own. */
  atMillion?(): unknown;
  /** Time per call (the default), the heap that one call's result retains, or the process's peak memory. */
  readonly measure?: "time" | "retained" | "peak";
  /** How many operations or instances a call stands for; the baseline's figure is shown divided by it. */
  readonly per?: number;
  /** Turns a result into plain data on which all contestants must agree. */
  summarise?(result: never): unknown;
  /** In place of the table's. */
  readonly targets?: readonly Target[];
}

/** `contestant` takes at most `atMost` times what each of `of` takes; by default, what its baseline takes. */
export interface Target {
  readonly contestant: string;
  readonly atMost: number;
  readonly of?: readonly string[];
}
