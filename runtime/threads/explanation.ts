/** What every failure of a thread says. */
export interface FailedClause<T> {
  readonly ok: false;
  /** The position of the clause that failed, from 0. */
  readonly clause: number;
  /** Where `prefix` starts in the stream. */
  readonly index: number;
  readonly prefix: readonly T[];
}

/** A guard or a keyword has failed. */
export interface ClauseFailure<T> extends FailedClause<T> {
  /** `"no-progress"` is a `repeat` whose round consumed nothing. */
  readonly reason: "guard" | "end" | "more" | "no-progress";
}

/** A pattern has no match. The attempt began at `index`, and `prefix` runs from there through `at`. */
export interface PatternFailure<T> extends FailedClause<T> {
  readonly reason: "pattern";
  /** The position of the element that did not fit, or the stream's length. */
  readonly at: number;
  /** The labels of the tests that could have come there, in written order. */
  readonly expected: readonly string[];
}

export type Failure<T> = ClauseFailure<T> | PatternFailure<T>;

/** The answer of `explainStreamThread`. */
export type Explanation<T> = { readonly ok: true } | Failure<T>;

/** A round that was ended by `within`, and failed for that. It has `at` and `expected` if it was in a pattern. */
export interface TimeoutFailure<T> extends FailedClause<T> {
  readonly reason: "timeout";
  readonly at?: number;
  readonly expected?: readonly string[];
}

/** What `violations` passes on. Positions count in the whole stream, and `prefix` has this key's elements alone. */
export type Violation<T, K> = { readonly key: K } & (Failure<T> | TimeoutFailure<T>);
