import type { Blame, Stepping } from "../streams/types.js";

export type Awaitable<T> = T | PromiseLike<T>;

/** What an async pipeline reads. Elements that are promises are awaited. */
export type Source<T> = AsyncIterable<T> | Iterable<Awaitable<T>>;

export type Sources<T extends readonly unknown[]> = { [K in keyof T]: Source<T[K]> };

export type Settled<T extends readonly unknown[]> = { [K in keyof T]: Awaited<T[K]> };

/** A lazy step of a pipeline: one stream in, another out. */
export type Stage<T, U> = Stepping<NoInfer<Awaitable<T>>, Source<T>, AsyncIterable<U>, Blame<T, Source<T>>>;

/** A step that runs a pipeline and promises its result. */
export type Collector<T, R> = Stepping<NoInfer<Awaitable<T>>, Source<T>, Promise<R>, Blame<T, Source<T>>>;

/** `index` counts the elements that reached this very stage, from 0. A promise is awaited before anything else runs. */
export type Callback<T, R> = (value: T, index: number) => Awaitable<R>;

/** What `take` and `takeWhile` give. The brand exists only in types, where it tells a take from a guard. */
export interface Taken<T> extends AsyncIterable<T> {
  readonly "~taken": true;
}

export type TakeFunction<T> = (rest: AsyncIterable<T>) => Awaitable<Source<T>>;

/** The elements of any of the sources in `S`, awaited. It is used as its sync twin is. */
export type ElementOf<S> = S extends Source<infer T> ? T : never;

/** The platform's `AbortSignal`, in a program that has types for it. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer S } }
  ? S
  : { readonly aborted: boolean };
