// The async driver: runs the passes and folds of the sync entry, and awaits whatever the user's callbacks promise.
import { isDone } from "../streams/cursor.js";
import { ASYNC_FOLD, Slot, type Marked } from "../streams/driver.js";
import type { Asker, Driver, Flow, Fold, Sink, StartFold, StartPass } from "../streams/sinks.js";
import { asAsync, AsyncLazy, feed, isThenable, planOf, type AsyncPlan } from "./cursor.js";
import type { Collector, Source, Stage } from "./types.js";
import { watch } from "./watch.js";

async function inTurn<I, R>(items: readonly I[], f: (item: I) => unknown, finish: (all: unknown[]) => R): Promise<R> {
  const answers: unknown[] = [];
  for (const item of items) {
    const answer = f(item);
    answers.push(isThenable(answer) ? await answer : answer);
  }
  return finish(answers);
}

export const ASYNC: Driver = { isAsync: true, feed, inTurn: inTurn as Driver["inTurn"] };

function pushAwaiting<T>(this: Asker<T, unknown>, x: T): Flow {
  const answer = this.ask(x);
  return isThenable(answer) ? acceptLater(this, x, answer) : this.accept(x, answer);
}

const acceptLater = <T>(asker: Asker<T, unknown>, x: T, answer: PromiseLike<unknown>): Flow =>
  Promise.resolve(answer).then((settled) => asker.accept(x, settled));

function awaiting<S extends Sink<never>>(sink: S): S {
  if ("ask" in sink) sink.push = pushAwaiting;
  return sink;
}

export class Staged<T, U> implements AsyncPlan<U> {
  constructor(
    readonly source: Source<T>,
    readonly start: StartPass<T, U>,
  ) {
    watch(source);
  }

  async *iterate(): AsyncGenerator<U, void> {
    const slot = new Slot<U>();
    const pass = awaiting(this.start(slot, ASYNC));
    if (pass.isOver) return;
    for await (const x of asAsync(this.source)) {
      const flow = pass.push(isThenable(x) ? await x : x);
      if (typeof flow !== "boolean") await flow;
      const y = slot.take();
      if (!isDone(y)) yield y;
      if (pass.isOver) return;
    }
    if (pass.rest) for (const y of await pass.rest()) yield y;
  }

  async run(sink: Sink<U>): Promise<boolean> {
    const pass = awaiting(this.start(sink, ASYNC));
    if (pass.isOver || (await feed(this.source, pass))) return !pass.isOver;
    return pass.rest ? feed(await pass.rest(), sink) : false;
  }
}

/** A pass's types are those of the sync entry, so the caller states what comes out once it is awaited. */
export const stage =
  <T, U>(start: StartPass<T, unknown>): Stage<T, U> =>
  (xs) =>
    new AsyncLazy(new Staged(xs, start as StartPass<T, U>));

/** `xs`, of which no more than `limit` elements will be read. */
export function limited<T>(xs: Source<T>, limit: number): Source<T> {
  const plan = planOf(xs);
  return plan instanceof Staged && plan.start.keeping ? stage<unknown, T>(plan.start.keeping(limit))(plan.source) : xs;
}

export function collector<T, R>(start: StartFold<T, unknown>): Collector<T, R> {
  const begin = (): Fold<T, R> => awaiting(start(ASYNC)) as Fold<T, R>;
  const collect = async (xs: Source<T>): Promise<R> => {
    const fold = begin();
    await feed(xs, fold);
    return fold.result();
  };
  (collect as Marked<T, R>)[ASYNC_FOLD] = begin;
  return collect;
}
