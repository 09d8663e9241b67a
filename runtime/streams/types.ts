/** A lazy step of a pipeline: one stream in, another out. */
export type Stage<T, U> = (xs: Iterable<T>) => Iterable<U>;

/** A step that runs a pipeline and gives its result. */
export type Collector<T, R> = (xs: Iterable<T>) => R;

// Where a step passes its elements on, `<T extends Wider, Wider = T>` lets its callback accept a wider type,
// as `Boolean` and `console.log` do, while the elements keep their own.

/** `index` counts the elements that reached this very stage, from 0. */
export type Callback<T, R> = (value: T, index: number) => R;

/** What `min` and `max` can compare. */
export type Ordered = number | bigint | string | Date;

export type Streams<T extends readonly unknown[]> = { [K in keyof T]: Iterable<T[K]> };

/**
 * The elements of any of the iterables in `S`. From a union of iterables TypeScript would infer those of just one, so
 * a function takes `xs: Iterable<T> | S`, with `S extends Iterable<unknown> = never`, and reads `T | ElementOf<S>`.
 */
export type ElementOf<S> = S extends Iterable<infer T> ? T : never;
