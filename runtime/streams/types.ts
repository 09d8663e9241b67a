/**
 * A function of one argument. Where two of these meet, TypeScript compares their type arguments in order, so a wrong
 * `_Element` is reported in one line, and not by way of the iterator protocol. `_Blame` only guides inference.
 */
export interface Stepping<in _Element, in In, out Out, _Blame> {
  (input: In): Out;
}

export interface Accepts<in T> {
  (source: T): void;
}

/**
 * TypeScript lets the first step decide the source's type, which a literal such as `[[1, 2]]` needs to be read as
 * pairs, and then blames the source for a mismatch. A step that no literal could need says that any source will do,
 * so the source keeps its type and the step gets the blame. For any other, `T[]` keeps the message short.
 */
export type Blame<T, In> = Narrow<T> extends never ? Accepts<unknown> : Accepts<NoInfer<T[] | In>>;

/** The tuples and literal types in `T`. Past two levels, any object counts. */
type Narrow<T> = Parts<Parts<Literal<T>>>;

type Parts<T> = T extends readonly unknown[] ? (number extends T["length"] ? Literal<T[number]> : T)
  : T extends object ? Literal<T[keyof T]>
  : T;

type Literal<T> = T extends object ? (T extends Date | ((...args: never) => unknown) ? never : T)
  : string extends T ? never
  : number extends T ? never
  : T extends boolean | bigint | null | undefined ? never
  : T;

/** A lazy step of a pipeline: one stream in, another out. */
export type Stage<T, U> = Stepping<NoInfer<T>, Iterable<T>, Iterable<U>, Blame<T, Iterable<T>>>;

/** A step that runs a pipeline and gives its result. */
export type Collector<T, R> = Stepping<NoInfer<T>, Iterable<T>, R, Blame<T, Iterable<T>>>;

// Where a step passes its elements on, `<T extends Wider, Wider = T>` lets its callback accept a wider type,
// as `Boolean` and `console.log` do, while the elements keep their own.

/** `index` counts the elements that reached this very stage, from 0. */
export type Callback<T, R> = (value: T, index: number) => R;

/** What `min` and `max` can compare. */
export type Ordered = number | bigint | string | Date;

/** What a key of `sortBy` may give. */
export type Sortable = Ordered | boolean | null | undefined;

/** What `descending` gives. */
export interface Descending<Key> {
  readonly descending: Key;
}

export type Streams<T extends readonly unknown[]> = { [K in keyof T]: Iterable<T[K]> };

/**
 * The elements of any of the iterables in `S`. From a union of iterables TypeScript would infer those of just one, so
 * a function takes `xs: Iterable<T> | S`, with `S extends Iterable<unknown> = never`, and reads `T | ElementOf<S>`.
 */
export type ElementOf<S> = S extends Iterable<infer T> ? T : never;

/** What `chunk(N)` gives: at least one element. */
export type ChunkOf<T, N extends number> = number extends N ? T[] : [T, ...T[]];

/** What `windows(N)` gives: a tuple, if `N` is a small whole number. */
export type WindowOf<T, N extends number> = number extends N ? T[] : Fill<T, Places<N, []>>;

type Fill<T, List> = { [K in keyof List]: T };

type Places<N, List extends 0[]> = N extends List["length"] ? List
  : List["length"] extends 32 ? [0, ...0[]]
  : Places<N, [...List, 0]>;

/** The elements that every function in `Parts` can read. */
export type ReadByAll<Parts> = {
  [K in keyof Parts]: (x: Parts[K] extends (xs: infer S) => unknown ? Read<S> : never) => void;
}[keyof Parts] extends (x: infer T) => void ? T : never;

type Read<S> = [Extract<S, AsyncIterable<unknown>>] extends [never] ? ElementOf<S>
  : S extends AsyncIterable<infer T> ? T
  : never;

/**
 * A collector that needs no argument is easily left uncalled. Each has a last overload that takes this and is never
 * matched, so that the error is at the step, and shows the mend.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would fail before the other steps are read
export type Uncalled<Name extends string> = [stream: any, mistake: `${Name} needs its parentheses`];
