// The clauses of a thread, as the loop sees them.
import type TS from "typescript";
import type { Automaton, Step } from "../../../runtime/threads/automaton.js";
import type { Block, Fill } from "../../code/block.js";
import type { Value } from "../../code/value.js";
import type { Callback } from "../callback.js";
import type { Machine } from "./machine.js";

export interface Prefix {
  /** Where it starts in the stream. */
  start(): Value;
  length(): Value;
  isEmpty(): TS.Expression;
  /** Present if any guard on it needs more than its length. */
  items?(block: Block): Value;
  /** Its elements, for a failure to show. */
  shown(): TS.Expression;
  /** The history keeps it in sight, until told otherwise. */
  readonly isRetained?: boolean;
  /** Must be called once all the code that uses it has been written. */
  close?(): void;
}

/** What is asked of a prefix, beside its length: so many of its first elements there and then, or an array to keep. */
export type Need = number | "array";

export const greatest = (needs: readonly Need[]): Need =>
  needs.every((need) => need !== "array") ? Math.max(0, ...needs) : "array";

export interface Guard {
  readonly kind: "guard";
  readonly need: Need;
  /** It cannot reach the stream, let alone change it. */
  readonly isBlind?: boolean;
  /** Passes exactly if the prefix is not empty. */
  readonly provesProgress?: boolean;
  check(block: Block, prefix: Prefix, fail: Fill): void;
}

/** The prefix that a take function is choosing. */
export interface Choice {
  /** How many elements it has so far. */
  readonly length: Value;
  add(block: Block, x: Value): void;
  /** Throws unless the stream has room for one more. */
  checkRoom(block: Block): void;
  /** Throws unless the stream has as many. */
  checkLength(block: Block): void;
}

/** Writes the code of a take function, which reads `view`. */
export type Chooser = (block: Block, view: Value, choice: Choice) => void;

export type Take =
  | { readonly kind: "count"; readonly count: Value }
  | { readonly kind: "while"; readonly test: Callback }
  /** Any take at all, left to the runtime's reader unless it has a `chooser`, or `mayBeCount` and proves one. */
  | { readonly kind: "taker"; readonly taker: Value; readonly mayBeCount: boolean; readonly chooser?: Chooser };

export type Clause = { readonly mark: (block: Block) => void } & (
  | Guard
  | Take
  | { readonly kind: "pattern"; readonly machine: Machine }
  | { readonly kind: "end" | "more" | "repeat" }
);

export type Thread = Automaton<Clause>;

export const guardsOf = ({ guards }: Step<Clause>): Guard[] => guards.filter((clause) => clause.kind === "guard");
