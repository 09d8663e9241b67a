// Some sources do not wait to be read. An emitter drops what it emits before its iterator is asked for, and its error
// ends the process if nothing listens; so does the rejection of a promise. Each is therefore watched from the moment
// when a step is given it, and whatever happens meanwhile is met in its turn.

/** A Node stream, a `readline` interface, or the like. */
interface Emitter extends AsyncIterable<unknown> {
  on(event: string, listener: (value: unknown) => void): unknown;
}

interface Readable extends Emitter {
  readonly readableFlowing?: boolean | null;
  off(event: string, listener: (value: unknown) => void): unknown;
  listenerCount(event: string): number;
  pause(): unknown;
  destroy(): unknown;
}

/** The iterator of each emitter that has been watched, until it is reached. */
const waiting = /* @__PURE__ */ new WeakMap<object, (() => AsyncIterator<unknown>) | undefined>();

const ignore = (): void => {};

/** Pulls nothing from `xs`, and closes nothing. */
export function watch(xs: unknown): void {
  const emitter = xs as Partial<Emitter> | undefined;
  if (typeof emitter?.on === "function" && emitter[Symbol.asyncIterator]) watchEmitter(xs as Emitter);
  else watchPromises(xs);
}

/** For a stream of streams. */
export function watchEach(streams: unknown): void {
  if (Array.isArray(streams)) for (let i = 0; i < streams.length; i++) watch(streams[i]);
}

export function watchPromises(xs: unknown): void {
  if (Array.isArray(xs)) for (let i = 0; i < xs.length; i++) watchPromise(xs[i]);
  else if ((xs as object | undefined)?.constructor === Set) (xs as Set<unknown>).forEach(watchPromise);
}

/** Any other thenable, such as a query builder, may start its work when it is asked. */
function watchPromise(x: unknown): void {
  if (x instanceof Promise && x.then === Promise.prototype.then) x.then(undefined, ignore);
}

function watchEmitter(xs: Emitter): void {
  if (waiting.get(xs)) return;
  // Its iterator reports the error.
  if (!waiting.has(xs)) xs.on("error", ignore);
  const iterator = xs[Symbol.asyncIterator]();
  waiting.set(xs, "readableFlowing" in xs ? keepDrained(xs as Readable, iterator) : () => iterator);
}

/** Node drains the output of a child process that has exited, if nothing is reading it. */
function keepDrained(xs: Readable, iterator: AsyncIterator<unknown>): () => AsyncIterator<unknown> {
  let drained: unknown[] | undefined;
  const keep = (chunk: unknown): void => void drained!.push(chunk);
  const onResume = (): void => {
    if (!xs.readableFlowing || xs.listenerCount("data") > 0) return;
    drained ??= [];
    xs.on("data", keep);
  };
  async function* replay(chunks: unknown[]): AsyncGenerator<unknown, void> {
    try {
      yield* chunks;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      xs.destroy();
    }
  }
  xs.on("resume", onResume);
  return () => {
    xs.off("resume", onResume);
    if (!drained) return iterator;
    xs.off("data", keep);
    xs.pause();
    return replay(drained);
  };
}

/** The iterator that was asked for when `xs` was watched. It serves one pass. */
export function claim<T>(xs: object): AsyncIterator<T> | undefined {
  const open = waiting.get(xs);
  if (open) waiting.set(xs, undefined);
  return open?.() as AsyncIterator<T> | undefined;
}
