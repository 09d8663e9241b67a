// This folder runs at build time only, inside the realm in which the transformer runs `comptime` and expanders.
// No entry exports it. These are the messages between the two, which cross as JSON.

/** A value that can be written as a literal. */
export type Data =
  | string
  | number
  | boolean
  | null
  | readonly ["undefined" | "hole"]
  | readonly ["number" | "bigint", text: string]
  | readonly ["frozen" | "Date", Data]
  | readonly ["RegExp", source: string, flags: string]
  | readonly ["array", items: readonly Data[]]
  | readonly ["object" | "dictionary", entries: readonly (readonly [string, Data])[]]
  | readonly ["new", constructor: string, items: readonly Data[]];

/** What a free name stands for. To read one that is refused ends the run. */
export type Link =
  | { readonly unit: number }
  | { readonly data: Data }
  | { readonly entry: string; readonly name?: string }
  | { readonly refusal: string };

/** One function or constant of the project. */
export interface Unit {
  /** The number under which its code was defined. That code reads `links[k]` as `$link(k)`. */
  readonly code: number;
  readonly links: readonly Link[];
  readonly constant?: ConstantFacts;
}

export interface ConstantFacts {
  readonly name: string;
  /** The least depth at which the program could change an object in it, if any. The value itself is at 0. */
  readonly exposure?: number;
  /** Any function in it is written there, and so hides no state. */
  readonly hasPlainFunctions: boolean;
}

export type Job = { readonly units: readonly Unit[] } & (
  { readonly goal: "value" | "result" } | { readonly goal: "expansion"; readonly arity: number }
);

/** A `Syntax` is known by number. The arguments are the first. */
export type Piece =
  | { readonly syntax: number }
  | { readonly template: readonly string[]; readonly splices: readonly Piece[] }
  | { readonly list: readonly Piece[] }
  | { readonly entries: readonly (readonly [string, Piece])[] }
  | { readonly data: Data };

export type Question =
  { readonly source: number } | { readonly constant: number } | { readonly match: number; readonly pattern: string };

/** For a match: null if there is none, and a string if the pattern is at fault. */
export type MatchAnswer = Readonly<Record<string, number | readonly number[]>> | string | null;

export type Outcome =
  /** `read` has the units that the run came to need. */
  | { readonly kind: "data"; readonly data: Data; readonly read: readonly number[] }
  /** With no piece, the expander asks for the ordinary expansion. */
  | { readonly kind: "code"; readonly piece?: Piece; readonly size: number }
  | { readonly kind: "refused"; readonly reason: string }
  | { readonly kind: "failed"; readonly syntax: number; readonly message: string }
  | { readonly kind: "threw" | "nonsense"; readonly message: string }
  | { readonly kind: "too large" }
  | { readonly kind: "too slow" };

/** In place of an outcome: a built-in was changed, so the realm can serve no more. */
export const SPOILED = "spoiled";

/** Each value, and each character of a string or of code, counts as one. */
export const MOST_SIZE = 1_000_000;
export const MOST_NESTING = 200;

export const TYPED_ARRAYS: readonly string[] = (
  "Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array " +
  "Float32Array Float64Array BigInt64Array BigUint64Array"
).split(" ");

/** The globals that are the same at build time and at run time, once `guardGlobals` has seen to them. */
export const STANDARD_GLOBALS: readonly string[] = [
  ...TYPED_ARRAYS,
  ...(
    "undefined NaN Infinity Object Array String Number Boolean BigInt Symbol Math JSON Reflect Proxy RegExp Date " +
    "TextEncoder Map Set WeakMap WeakSet ArrayBuffer DataView " +
    "Error AggregateError EvalError RangeError ReferenceError SyntaxError " +
    "TypeError URIError isFinite isNaN parseFloat parseInt decodeURI decodeURIComponent encodeURI encodeURIComponent"
  ).split(" "),
];
