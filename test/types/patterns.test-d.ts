import { expectTypeOf, test } from "vitest";
import * as A from "../../runtime/async/index.js";
import { either, end, many, one, optional, repeat, sequence, type Pattern } from "../../runtime/index.js";
import { assertStreamThread, explainStreamThread, lambdaStreamThread, streamThread } from "../../runtime/index.js";
import { monitor, streamPipe, take, toArray, violations, type Violation } from "../../runtime/index.js";

type Event =
  | { type: "begin" | "commit" | "rollback"; id: number; at: Date }
  | { type: "write"; id: number; at: Date; bytes: number };
declare const log: Event[];
declare const live: AsyncIterable<Event>;
declare const isBegin: (event: Event) => boolean;

const transaction: Pattern<Event> = sequence(
  { type: "begin" },
  many({ type: "write", bytes: 1 }),
  optional((event) => expectTypeOf(event).toEqualTypeOf<Event>()),
  either({ type: "commit" }, one((event) => event.id > 0, "a known id")),
);

test("tests get their element type from the stream", () => {
  streamThread(log, sequence(isBegin, many(either({ type: "write" }, (event) => event.id > 1))), repeat);
  streamThread(log, transaction, (prefix) => expectTypeOf(prefix).toEqualTypeOf<readonly Event[]>(), repeat);
  streamThread("abc", sequence("a", many((letter) => letter.length > 0), Boolean), end);
  streamThread([1, null], sequence(1, null));
  void streamThread`${log} ${sequence({ type: "begin" }, (event) => event.id > 0)} #:repeat`;
  assertStreamThread(log, one({ type: "begin" }));
  lambdaStreamThread<Event>(many((event) => event.id > 0), end);
  expectTypeOf(lambdaStreamThread(transaction, repeat)).toEqualTypeOf<(xs: Iterable<Event>) => boolean>();
  void A.streamThread(live, transaction, A.one(async (event) => event.id > 0), A.repeat);
});

test("a pattern without a type, or of a wider one, fits", () => {
  const letters = sequence("a", many("b"), null, { type: "begin" }, isBegin);
  const numbered: Pattern<{ id: number }> = one({ id: 1 });
  streamThread("ab", letters);
  streamThread(log, sequence(numbered, transaction));
  const between = <T>(open: Pattern<T>, test: (x: T) => boolean): Pattern<T> => sequence(open, many(test), open);
  streamThread(log, between(transaction, isBegin));
});

test("a source may be a union of iterables", () => {
  const mixed = [1] as number[] | Set<string>;
  streamThread(mixed, one((x) => expectTypeOf(x).toEqualTypeOf<string | number>()));
  void streamThread`${mixed} ${one((x) => expectTypeOf(x).toEqualTypeOf<string | number>())}`;
  void A.streamThread(mixed, A.one((x) => expectTypeOf(x).toEqualTypeOf<string | number>()));
  streamThread<number>([1], take(1), ([x]) => x === 1);
  void streamThread<number>`${[1]} #:take ${1}`;
  const outcome = explainStreamThread(mixed, take(1));
  if (!outcome.ok) expectTypeOf(outcome.prefix).toEqualTypeOf<readonly (string | number)[]>();
});

test("failures narrow by their reason", () => {
  const failure = monitor<Event>(sequence({ type: "begin" }), repeat).push(log[0]);
  // @ts-expect-error Only a pattern expects anything.
  void failure?.expected;
  if (failure?.reason === "pattern") expectTypeOf(failure.expected).toEqualTypeOf<readonly string[]>();
  expectTypeOf(monitor(transaction).push).parameter(0).toEqualTypeOf<Event>();
});

test("violations gets its types from the pipeline", () => {
  const found = streamPipe(
    log,
    violations({ by: (e) => e.id, within: 5, time: (e) => e.at }, many({ type: "write" }), (p) => p[0].id > 0, repeat),
    toArray(),
  );
  expectTypeOf(found).toEqualTypeOf<Violation<Event, number>[]>();
  const later = A.streamPipe(live, A.violations({ by: async (e) => e.id }, transaction, A.repeat), A.toArray());
  expectTypeOf(later).toEqualTypeOf<Promise<Violation<Event, number>[]>>();
  expectTypeOf(streamPipe(log, violations({}, transaction), toArray())).toEqualTypeOf<Violation<Event, undefined>[]>();
});

test("wrong uses are rejected", () => {
  // @ts-expect-error No event has this type.
  streamThread(log, sequence({ type: "begin" }, many({ type: "wirte" })));
  // @ts-expect-error No event has this field.
  const _misspelt: Pattern<Event> = one({ tpye: "write" });
  // @ts-expect-error No event has this type.
  streamPipe(log, violations({ by: (e) => e.id }, one({ type: "wirte" })));
  // @ts-expect-error No event has this type.
  void streamThread`${log} ${one({ type: "wirte" })}`;
  // @ts-expect-error The elements are numbers.
  streamThread([1], sequence("a"));
  // @ts-expect-error The pattern is for events.
  streamThread([1], transaction);
  // @ts-expect-error A test is no clause.
  streamThread(log, { type: "begin" });
  // @ts-expect-error A time is a number or a date.
  streamPipe(log, violations({ within: 1, time: (e) => e.type }, transaction));
});
