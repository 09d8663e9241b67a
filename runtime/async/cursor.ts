// The async twin of streams/cursor.ts, with the same invariants, and one more: no element is ever a promise.
import { checkResult, DONE, PLAN, type Done } from "../streams/cursor.js";
import type { Sink } from "../streams/sinks.js";
import type { Source } from "./types.js";
import { claim, watchPromises } from "./watch.js";

/** How one of our own streams is read, if it has a quicker way than its iterator. */
export interface AsyncPlan<T> {
  iterate(): AsyncIterator<T>;
  /** Does what `feed` does. */
  run(sink: Sink<T>): Promise<boolean>;
}

/** What a source or a stage returns. Compiled, it is made from a generator function. */
export class AsyncLazy<T> implements AsyncIterable<T> {
  declare readonly [PLAN]: () => AsyncPlan<T> | (() => AsyncIterator<T>);

  constructor(plan: AsyncPlan<T> | (() => AsyncIterator<T>)) {
    this[PLAN] = () => plan;
  }

  [Symbol.asyncIterator](): AsyncIterator<T> {
    const plan = this[PLAN]();
    return typeof plan === "function" ? plan() : plan.iterate();
  }
}

export function planOf<T>(xs: Source<T>): AsyncPlan<T> | undefined {
  const plan = xs instanceof AsyncLazy ? (xs as AsyncLazy<T>)[PLAN]() : undefined;
  return typeof plan === "function" ? undefined : plan;
}

/** Lets a loop skip the cost of `await` on a plain value. */
export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  (typeof value === "object" ? value !== null : typeof value === "function") &&
  typeof (value as PromiseLike<unknown>).then === "function";

/**
 * `xs` for a `for await` loop. A sync stream's elements pass unawaited, for the loop to await:
 * engines differ on whether `for await` itself closes such a stream when an element rejects.
 */
export function asAsync<T>(xs: Source<T>): AsyncIterable<T> {
  const open = (xs as Partial<AsyncIterable<T>>)[Symbol.asyncIterator];
  if (open != null) return { [Symbol.asyncIterator]: () => claim<T>(xs) ?? Reflect.apply(open, xs, []) };
  watchPromises(xs);
  // `for await` takes results that are not promises.
  return { [Symbol.asyncIterator]: () => (xs as Iterable<T>)[Symbol.iterator]() as unknown as AsyncIterator<T> };
}

/** Speaks the async iterator protocol step for step as `for await` does. */
export class AsyncCursor<T> {
  readonly #source: Source<T>;
  #iterator: AsyncIterator<T> | undefined;
  #next: AsyncIterator<T>["next"] | undefined;
  #isOpen = false;

  constructor(source: Source<T>) {
    this.#source = source;
  }

  start(): void {
    this.#iterator = asAsync(this.#source)[Symbol.asyncIterator]();
    this.#next = this.#iterator.next;
    this.#isOpen = true;
  }

  async next(): Promise<T | Done> {
    if (this.#iterator === undefined) this.start();
    this.#isOpen = false;
    const result = checkResult((await Reflect.apply(this.#next!, this.#iterator, [])) as IteratorResult<T>);
    if (result.done) return DONE;
    const value = result.value;
    this.#isOpen = true;
    return value;
  }

  async close(): Promise<void> {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    const finish = this.#iterator!.return;
    if (finish != null) checkResult(await Reflect.apply(finish, this.#iterator, []));
  }

  /** Closes it in the middle of a pull, which `for await` never does. */
  interrupt(): Promise<void> {
    this.#isOpen = true;
    return this.close();
  }
}

type Closable = { close(): Promise<void> } | undefined;

/** Closes after a throw. As in `for await`, the error under way wins over any from closing. */
export async function abandonAsync(...cursors: Closable[]): Promise<void> {
  for (const open of cursors) await open?.close().catch(() => {});
}

/** Closes all, in order, even if one throws. */
export async function closeAsync(...cursors: Closable[]): Promise<void> {
  try {
    for (const open of cursors) await open?.close();
  } catch (error) {
    await abandonAsync(...cursors);
    throw error;
  }
}

/** The elements of `xs`, each awaited. */
export function settled<T>(xs: Source<T>): AsyncIterable<T> {
  return xs instanceof AsyncLazy ? (xs as AsyncIterable<T>) : awaitEach(xs);
}

export async function* awaitEach<T>(xs: Source<T>): AsyncGenerator<T, void> {
  for await (const x of asAsync(xs)) yield x;
}

/** Pushes each element until `sink` says to stop, and says whether it did. */
export async function feed<T>(xs: Source<T>, sink: Sink<T>): Promise<boolean> {
  const plan = planOf(xs);
  if (plan) return await plan.run(sink);
  for await (const x of asAsync(xs)) {
    const flow = sink.push(isThenable(x) ? await x : x);
    if (flow !== false && (flow === true || (await flow))) return true;
  }
  return false;
}

/** Visits each element until `visit` gives, or promises, a truthy value, and says whether it did. */
export function drain<T>(xs: Source<T>, visit: (value: T, index: number) => unknown): Promise<boolean> {
  let index = 0;
  return feed(xs, {
    push(x) {
      const isLast = visit(x, index++);
      return isThenable(isLast) ? Promise.resolve(isLast).then(Boolean) : !!isLast;
    },
  });
}
