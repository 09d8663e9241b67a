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
  readonly items: Value | undefined;
}

export interface Guard {
  readonly kind: "guard";
  readonly needsItems: boolean;
  /** Passes exactly if the prefix is not empty. */
  readonly provesProgress?: boolean;
  check(block: Block, prefix: Prefix, fail: Fill): void;
}

export type Take =
  | { readonly kind: "count"; readonly count: Value }
  | { readonly kind: "while"; readonly test: Callback }
  /** Any take at all, left to the runtime's reader. If it `mayBeCount` and proves one, it needs no reader. */
  | { readonly kind: "taker"; readonly taker: Value; readonly mayBeCount: boolean };

export type Clause = { readonly mark: (block: Block) => void } & (
  | Guard
  | Take
  | { readonly kind: "pattern"; readonly machine: Machine }
  | { readonly kind: "end" | "more" | "repeat" }
);

export type Thread = Automaton<Clause>;

export const guardsOf = ({ guards }: Step<Clause>): Guard[] => guards.filter((clause) => clause.kind === "guard");

/** Whether a guard reads the elements of the prefix that `step` makes. */
export const isRead = (step: Step<Clause>): boolean => guardsOf(step).some(({ needsItems }) => needsItems);
