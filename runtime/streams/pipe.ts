import { checkStep } from "./checks.js";
import type { Accepts, Stepping } from "./types.js";

/** What can follow a value of type `In`. */
type Next<In, Out> = Stepping<Yielded<In>, Input<In>, Out, unknown>;

/** The first step has as much say as the source: see `Blame`. */
type First<In, Out> = Stepping<Yielded<In>, Input<In>, Out, Accepts<Input<In>>>;

/** From within an intersection, `In` is inferred only until the step before is read. So a mismatch is this step's. */
type Input<In> = In & Joined<In>;

/** `T`, inferred no more firmly than an `Input`. `NoInfer` keeps a conditional source from matching part by part. */
type Weak<T> = T & NoInfer<T extends never ? unknown : unknown>;

type Yielded<S> = 0 extends 1 & S ? never
  : S extends Iterable<infer T> ? T
  : S extends AsyncIterable<infer T> ? T
  : never;

/** A union of streams as one stream, from which a step can infer the elements of all. */
type Joined<S, All = S> = S extends unknown ? ([All] extends [S] ? unknown : Join<All>) : never;

type Join<S> = [S] extends [Iterable<unknown>] ? Iterable<Yielded<S>>
  : [S] extends [AsyncIterable<unknown>] ? AsyncIterable<Yielded<S>>
  : unknown;

/** Whether no other overload takes as many steps. */
type IsMany<Steps extends unknown[]> = number extends Steps["length"] ? true
  : Steps extends { 20: unknown } ? true
  : false;

/**
 * Passes `source` through each step in turn: `streamPipe(x, f, g)` is `g(f(x))`.
 * Compiled, a run of stages and the collector after it become one loop.
 *
 * @example
 * streamPipe(orders, filter((o) => o.paid), map((o) => o.cents), sum());
 */
export function streamPipe<A>(source: A): A;
export function streamPipe<A, B>(source: Weak<A>, b: First<A, B>): B;
export function streamPipe<A, B, C>(source: Weak<A>, b: First<A, B>, c: Next<B, C>): C;
export function streamPipe<A, B, C, D>(source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>): D;
export function streamPipe<A, B, C, D, E>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>,
): E;
export function streamPipe<A, B, C, D, E, F>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>,
): F;
export function streamPipe<A, B, C, D, E, F, G>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
): G;
export function streamPipe<A, B, C, D, E, F, G, H>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
  h: Next<G, H>,
): H;
export function streamPipe<A, B, C, D, E, F, G, H, I>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
  h: Next<G, H>, i: Next<H, I>,
): I;
export function streamPipe<A, B, C, D, E, F, G, H, I, J>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
  h: Next<G, H>, i: Next<H, I>, j: Next<I, J>,
): J;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
  h: Next<G, H>, i: Next<H, I>, j: Next<I, J>, k: Next<J, K>,
): K;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
  h: Next<G, H>, i: Next<H, I>, j: Next<I, J>, k: Next<J, K>, l: Next<K, L>,
): L;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
  h: Next<G, H>, i: Next<H, I>, j: Next<I, J>, k: Next<J, K>, l: Next<K, L>, m: Next<L, M>,
): M;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
  h: Next<G, H>, i: Next<H, I>, j: Next<I, J>, k: Next<J, K>, l: Next<K, L>, m: Next<L, M>, n: Next<M, N>,
): N;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
  h: Next<G, H>, i: Next<H, I>, j: Next<I, J>, k: Next<J, K>, l: Next<K, L>, m: Next<L, M>, n: Next<M, N>,
  o: Next<N, O>,
): O;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
  h: Next<G, H>, i: Next<H, I>, j: Next<I, J>, k: Next<J, K>, l: Next<K, L>, m: Next<L, M>, n: Next<M, N>,
  o: Next<N, O>, p: Next<O, P>,
): P;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
  h: Next<G, H>, i: Next<H, I>, j: Next<I, J>, k: Next<J, K>, l: Next<K, L>, m: Next<L, M>, n: Next<M, N>,
  o: Next<N, O>, p: Next<O, P>, q: Next<P, Q>,
): Q;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
  h: Next<G, H>, i: Next<H, I>, j: Next<I, J>, k: Next<J, K>, l: Next<K, L>, m: Next<L, M>, n: Next<M, N>,
  o: Next<N, O>, p: Next<O, P>, q: Next<P, Q>, r: Next<Q, R>,
): R;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
  h: Next<G, H>, i: Next<H, I>, j: Next<I, J>, k: Next<J, K>, l: Next<K, L>, m: Next<L, M>, n: Next<M, N>,
  o: Next<N, O>, p: Next<O, P>, q: Next<P, Q>, r: Next<Q, R>, s: Next<R, S>,
): S;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
  h: Next<G, H>, i: Next<H, I>, j: Next<I, J>, k: Next<J, K>, l: Next<K, L>, m: Next<L, M>, n: Next<M, N>,
  o: Next<N, O>, p: Next<O, P>, q: Next<P, Q>, r: Next<Q, R>, s: Next<R, S>, t: Next<S, T>,
): T;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U>(
  source: Weak<A>, b: First<A, B>, c: Next<B, C>, d: Next<C, D>, e: Next<D, E>, f: Next<E, F>, g: Next<F, G>,
  h: Next<G, H>, i: Next<H, I>, j: Next<I, J>, k: Next<J, K>, l: Next<K, L>, m: Next<L, M>, n: Next<M, N>,
  o: Next<N, O>, p: Next<O, P>, q: Next<P, Q>, r: Next<Q, R>, s: Next<R, S>, t: Next<S, T>, u: Next<T, U>,
): U;
/** Any number of steps that each keep the type. */
// For a few steps it takes none, so that TypeScript sees one overload fail and gives that error alone.
export function streamPipe<A, Steps extends unknown[] = unknown[]>(
  source: A,
  ...steps: IsMany<Steps> extends true ? ((input: A) => A)[] : Steps extends never ? Steps : []
): A;
export function streamPipe(source: unknown, ...steps: ((input: unknown) => unknown)[]): unknown {
  let value = source;
  for (let i = 0; i < steps.length; i++) value = checkStep(steps[i])(value);
  return value;
}
