// mapConcurrent, which compiled code calls too.
//
// The window of tasks is filled before a result is passed on, so the steps before it and those after it take turns,
// and the order of their effects does not hang on microtask ticks. Only a source that has stalled is not waited for.
import { isDone, plainCursor, type Cursor, type Done } from "../streams/cursor.js";
import { AsyncCursor, AsyncLazy, isThenable } from "./cursor.js";
import type { Awaitable, Signal, Source } from "./types.js";
import { watch } from "./watch.js";

export type Work<T, U> = (value: T, index: number, signal: Signal) => Awaitable<U>;

/** How long closing waits for a pull that is under way. A quiet socket must not hold back an error for good. */
const PATIENCE_MS = 50;

const ignore = (): void => {};

interface Task<U> {
  isDone: boolean;
  result: U | undefined;
  next: Task<U> | undefined;
}

class Pool<T, U> {
  /** The first error, of a task or of the source. */
  failure: { readonly error: unknown } | undefined;
  readonly #source: Cursor<Awaitable<T>> | AsyncCursor<T>;
  readonly #work: Work<T, U>;
  readonly #controller = new AbortController();
  readonly #signal = this.#controller.signal;
  #room: number;
  #index = 0;
  /** The tasks that are started and not yet passed on. */
  #oldest: Task<U> | undefined;
  #newest: Task<U> | undefined;
  #pulling: Promise<void> | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #wake = ignore;
  #isEnded = false;
  #isStalled = false;
  #isStopped = false;

  constructor(xs: Source<T>, work: Work<T, U>, limit: number) {
    const isAsync = Symbol.asyncIterator in Object(xs);
    this.#source = isAsync ? new AsyncCursor(xs) : plainCursor(xs as Iterable<Awaitable<T>>);
    this.#work = work;
    this.#room = limit;
  }

  get isSync(): boolean {
    return !(this.#source instanceof AsyncCursor);
  }

  get isFinished(): boolean {
    return this.#isEnded && !this.#oldest;
  }

  /** Whether `shift` may be called. */
  get isReady(): boolean {
    return !!this.#oldest?.isDone && (!this.#pulling || this.#isStalled || this.#isStopped);
  }

  fill(): void {
    try {
      while (this.#room > 0 && !this.#pulling && !this.#isEnded && !this.#isStopped) {
        const x = this.#source.next();
        if (!isThenable(x)) this.#start(x as T | Done);
        else this.#pulling = Promise.resolve(x as PromiseLike<T | Done>).then(this.#onPulled, this.#onPullFailed);
      }
    } catch (error) {
      this.#fail(error);
    }
  }

  shift(): U {
    const { result, next } = this.#oldest!;
    this.#oldest = next;
    if (!next) this.#newest = undefined;
    this.#room++;
    return result as U;
  }

  /** Waits until something has happened. */
  change(): Promise<void> {
    if (this.#pulling && this.#oldest?.isDone) this.#timer ??= setTimeout(this.#onTurn, 0);
    return new Promise((resolve) => (this.#wake = resolve));
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    if (!this.isFinished) this.#stop();
    if (this.#pulling && !this.isSync) {
      const impatience = new Promise((resolve) => (this.#timer = setTimeout(resolve, PATIENCE_MS, true)));
      const isStuck = await Promise.race([this.#pulling, impatience]);
      clearTimeout(this.#timer);
      if (isStuck) return void (this.#source as AsyncCursor<T>).interrupt().catch(ignore);
    }
    await this.#source.close();
  }

  #start(x: T | Done): void {
    if (isDone(x)) return void (this.#isEnded = true);
    const work = this.#work;
    const result = work(x, this.#index++, this.#signal);
    const task: Task<U> = { isDone: !isThenable(result), result: result as U, next: undefined };
    this.#newest = this.#newest ? (this.#newest.next = task) : (this.#oldest = task);
    this.#room--;
    if (!task.isDone) Promise.resolve(result).then((value) => this.#finish(task, value), this.#fail);
  }

  #finish(task: Task<U>, result: U): void {
    // What an aborted task gives may be cut short.
    if (this.#isStopped) return;
    task.result = result;
    task.isDone = true;
    if (task === this.#oldest) this.#wake();
  }

  #stop(): void {
    this.#isStopped = true;
    this.#controller.abort();
  }

  readonly #onPulled = (x: T | Done): void => {
    this.#pulling = undefined;
    try {
      if (!this.#isStopped) this.#start(x);
    } catch (error) {
      this.#fail(error);
    }
    this.fill();
    if (!this.#pulling) this.#isStalled = false;
    this.#wake();
  };

  readonly #onPullFailed = (error: unknown): void => {
    this.#pulling = undefined;
    this.#fail(error);
  };

  /** The event loop has turned, so a pull that is still under way is waiting for the outside world. */
  readonly #onTurn = (): void => {
    this.#timer = undefined;
    this.#isStalled = !!this.#pulling;
    this.#wake();
  };

  readonly #fail = (error: unknown): void => {
    if (this.#isStopped) return;
    this.failure = { error };
    this.#stop();
    this.#wake();
  };
}

async function* results<T, U>(pool: Pool<T, U>): AsyncGenerator<U, void> {
  try {
    // No callback of an async pipeline runs before its caller has gone on.
    if (pool.isSync) await undefined;
    for (;;) {
      pool.fill();
      if (pool.isReady) yield pool.shift();
      else if (pool.failure) throw pool.failure.error;
      else if (pool.isFinished) return;
      else await pool.change();
    }
  } finally {
    // As in `for await`, the error under way wins over any from closing.
    await (pool.failure ? pool.close().catch(ignore) : pool.close());
  }
}

export function concurrently<T, U>(xs: Source<T>, work: Work<T, U>, limit: number): AsyncIterable<U> {
  watch(xs);
  return new AsyncLazy(() => results(new Pool(xs, work, limit)));
}
