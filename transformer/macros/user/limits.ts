// Keeps the expansion of each of the file's own calls finite.
import type TS from "typescript";
import { MOST_SIZE } from "../../../runtime/realm/protocol.js";
import { expansionLimit, type Problem } from "../../diagnostics.js";
import type { Caller } from "../../rewrite/env.js";

const MOST_DEPTH = 100;
const MOST_EXPANSIONS = 5000;
/** What it costs to write out one part of an argument, beside one character of code. */
export const SIZE_OF_PART = 10;

/** Ends the expansion of the whole file. */
export class Runaway extends Error {
  constructor(
    readonly at: TS.Node,
    readonly problem: Problem,
  ) {
    super(problem.message);
  }
}

export class Limits {
  /** By outermost call. */
  readonly #spent = new Map<Caller, { expansions: number; size: number }>();

  /** `macro` names the last of `callers`. */
  spend(callers: readonly Caller[], macro: () => string, expansions: number, size = 0): void {
    const [outermost] = callers;
    const spent = this.#spent.get(outermost) ?? { expansions: 0, size: 0 };
    this.#spent.set(outermost, spent);
    spent.expansions += expansions;
    spent.size += size;
    const passed =
      callers.length > MOST_DEPTH
        ? `${MOST_DEPTH} macros inside one another`
        : spent.expansions > MOST_EXPANSIONS
          ? `${MOST_EXPANSIONS} expansions for one call`
          : spent.size > MOST_SIZE && `${MOST_SIZE.toLocaleString("en")} characters of code for one call`;
    if (passed) throw new Runaway(outermost.name, expansionLimit(macro(), passed));
  }
}
