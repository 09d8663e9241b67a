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

/** What is asked of a prefix: how long it is, its elements there and then, or an array to keep or change. */
export type Need = (typeof NEEDS)[number];

const NEEDS = ["length", "elements", "array"] as const;

export const greatest = (needs: readonly Need[]): Need => NEEDS[Math.max(0, ...needs.map((need) => NEEDS.indexOf(need)))];

export interface Guard {
  readonly kind: "guard";
  readonly need: Need;
  /** It cannot reach the stream, let alone change it. */
  readonly isBlind?: boolean;
  /** Passes exactly if the prefix is not empty. */
  readonly provesProgress?: boolean;
  check(block: Block, prefix: Prefix, fail: Fill): void;
}

export type Emit = (block: Block, x: Value) => void;

/** Writes the code of a take function, which reads `view` and emits the elements of the prefix. */
export type Chooser = (block: Block, view: Value, emit: Emit) => void;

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
