// The async twin of streams/cursor.ts, with the same invariants, and one more: no element is ever a promise.
import { checkResult, DONE, type Done } from "../streams/cursor.js";
import type { Source } from "./types.js";

/** What a source or a stage returns, compiled or not. */
export class AsyncLazy<T> implements AsyncIterable<T> {
  readonly #iterate: () => AsyncIterator<T>;

  constructor(iterate: () => AsyncIterator<T>) {
    this.#iterate = iterate;
  }

  [Symbol.asyncIterator](): AsyncIterator<T> {
    return this.#iterate();
  }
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
  if ((xs as AsyncIterable<T>)[Symbol.asyncIterator]) return xs as AsyncIterable<T>;
  // `for await` takes results that are not promises.
  return { [Symbol.asyncIterator]: () => (xs as Iterable<T>)[Symbol.iterator]() as unknown as AsyncIterator<T> };
}

/** Speaks the async iterator protocol step for step as `for await` does. */
export class AsyncCursor<T> {
  readonly #source: Source<T>;
  #iterator: AsyncIterator<T> | undefined;
  #isOpen = false;

  constructor(source: Source<T>) {
    this.#source = source;
  }

  start(): void {
    this.#iterator = asAsync(this.#source)[Symbol.asyncIterator]();
    this.#isOpen = true;
  }

  async next(): Promise<T | Done> {
    if (this.#iterator === undefined) this.start();
    this.#isOpen = false;
    const result = checkResult(await this.#iterator!.next());
    if (result.done) return DONE;
    const value = result.value;
    this.#isOpen = true;
    return value;
  }

  async close(): Promise<void> {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    const finish = this.#iterator!.return;
    if (finish != null) checkResult(await finish.call(this.#iterator));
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

async function* awaitEach<T>(xs: Source<T>): AsyncGenerator<T, void> {
  for await (const x of asAsync(xs)) yield x;
}

/** Visits each element until `visit` gives true, and says whether it did. */
export async function drain<T>(xs: Source<T>, visit: (value: T, index: number) => unknown): Promise<boolean> {
  let index = 0;
  for await (const x of asAsync(xs)) {
    const isLast = visit(isThenable(x) ? await x : x, index++);
    if (isThenable(isLast) ? await isLast : isLast) return true;
  }
  return false;
}
