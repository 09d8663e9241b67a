// What a step does with an element, said once. Drivers bring the elements: pushed or pulled, sync or async, by key.
//
// Steps are small classes, each with its own `push`, because V8 then inlines a whole pipeline into its source's loop
// and keeps running totals unboxed.

/** Whether to stop. Only under the async driver may it be promised. */
export type Flow = boolean | Promise<boolean>;

export interface Sink<T> {
  /** Not called again once it has said to stop. */
  push(x: T): Flow;
}

/** A sink that calls the user. Its `push` is `accept(x, ask(x))`; the async driver awaits between the two. */
export interface Asker<T, A> extends Sink<T> {
  ask(x: T): A;
  accept(x: T, answer: A): Flow;
}

/** One run of a collector. */
export interface Fold<T, R> extends Sink<T> {
  result(): R;
}

/** One run of a stage. It pushes on at most one element for each that it gets, unless it is only ever pushed. */
export interface Pass<T, U> extends Sink<T> {
  /** It wants no more for reasons of its own, not because the next sink has stopped. */
  readonly isOver?: boolean;
  /** What it still holds when its source has ended. */
  rest?(): readonly U[] | Promise<readonly U[]>;
}

/** What a step cannot do in one way for both entries. The async driver's results are promised, where they must be. */
export interface Driver {
  readonly isAsync: boolean;
  feed<T>(xs: Iterable<T>, sink: Sink<T>): Flow;
  /** `finish(items.map(f))`. */
  inTurn<I, A, R>(items: readonly I[], f: (item: I) => A, finish: (answers: A[]) => R): R;
}

export type StartFold<T, R> = (driver: Driver) => Fold<T, R>;

export interface StartPass<T, U> {
  (next: Sink<U>, driver: Driver): Pass<T, U>;
  /** The same stage, for when no more than `limit` of its elements will be read. */
  keeping?(limit: number): StartPass<T, U>;
}
