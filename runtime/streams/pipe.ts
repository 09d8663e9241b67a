import { checkStep } from "./checks.js";

type Step<In, Out> = (input: In) => Out;

/**
 * Passes `source` through each step in turn: `streamPipe(x, f, g)` is `g(f(x))`.
 * Compiled, a run of stages and the collector after it become one loop.
 *
 * @example
 * streamPipe(orders, filter((o) => o.paid), map((o) => o.cents), sum());
 */
export function streamPipe<A>(source: A): A;
export function streamPipe<A, B>(source: A, b: Step<A, B>): B;
export function streamPipe<A, B, C>(source: A, b: Step<A, B>, c: Step<B, C>): C;
export function streamPipe<A, B, C, D>(source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>): D;
export function streamPipe<A, B, C, D, E>(source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>): E;
export function streamPipe<A, B, C, D, E, F>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>,
): F;
export function streamPipe<A, B, C, D, E, F, G>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
): G;
export function streamPipe<A, B, C, D, E, F, G, H>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  h: Step<G, H>,
): H;
export function streamPipe<A, B, C, D, E, F, G, H, I>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  h: Step<G, H>, i: Step<H, I>,
): I;
export function streamPipe<A, B, C, D, E, F, G, H, I, J>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  h: Step<G, H>, i: Step<H, I>, j: Step<I, J>,
): J;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>,
): K;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>,
): L;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>,
): M;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
): N;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
  o: Step<N, O>,
): O;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
  o: Step<N, O>, p: Step<O, P>,
): P;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
  o: Step<N, O>, p: Step<O, P>, q: Step<P, Q>,
): Q;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
  o: Step<N, O>, p: Step<O, P>, q: Step<P, Q>, r: Step<Q, R>,
): R;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
  o: Step<N, O>, p: Step<O, P>, q: Step<P, Q>, r: Step<Q, R>, s: Step<R, S>,
): S;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
  o: Step<N, O>, p: Step<O, P>, q: Step<P, Q>, r: Step<Q, R>, s: Step<R, S>, t: Step<S, T>,
): T;
export function streamPipe<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U>(
  source: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
  o: Step<N, O>, p: Step<O, P>, q: Step<P, Q>, r: Step<Q, R>, s: Step<R, S>, t: Step<S, T>, u: Step<T, U>,
): U;
/** Any number of steps that each keep the type. */
export function streamPipe<A>(source: A, ...steps: Step<A, A>[]): A;
export function streamPipe(source: unknown, ...steps: Step<unknown, unknown>[]): unknown {
  let value = source;
  for (const step of steps) value = checkStep(step)(value);
  return value;
}
