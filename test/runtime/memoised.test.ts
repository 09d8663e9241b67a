import { expect, test } from "vitest";
import { emptyStream, first, streamCons, streamMap, streamPipe, take, toArray, toStream } from "../../runtime/index.js";
import { Trace } from "./trace.js";

const firstOf = (count, xs) => streamPipe(xs, take(count), toArray());

test("toStream computes each element once, and only on demand", () => {
  const trace = new Trace();
  const stream = toStream(trace.source("a", [1, 2]));
  expect(`${trace}`).toBe("");
  expect([stream.isEmpty, stream.first, stream.first]).toEqual([false, 1, 1]);
  expect(stream.rest).toBe(stream.rest);
  expect(`${trace}`).toBe("a.open a:1");
  expect([[...stream], [...stream], [...stream.rest]]).toEqual([[1, 2], [1, 2], [2]]);
  expect(stream.rest.rest.isEmpty).toBe(true);
  expect(`${trace}`).toBe("a.open a:1 a:2 a.end");
});

test("stopping early leaves the source open for the next reader", () => {
  const trace = new Trace();
  const stream = toStream(trace.source("a", [1, 2, 3]));
  expect([first()(stream), firstOf(2, stream), `${trace}`]).toEqual([1, [1, 2], "a.open a:1 a:2"]);
});

test("toStream gives a Stream back as it is", () => {
  const stream = toStream([1]);
  expect(toStream(stream)).toBe(stream);
});

test("undefined is an element", () => {
  expect([toStream([undefined]).isEmpty, streamCons(undefined, () => []).isEmpty]).toEqual([false, false]);
});

test("the empty stream has no parts", () => {
  expect([emptyStream.isEmpty, [...emptyStream]]).toEqual([true, []]);
  expect(() => emptyStream.first).toThrow(new RangeError("An empty stream has no first."));
  expect(() => emptyStream.rest).toThrow(new RangeError("An empty stream has no rest."));
});

test("streamCons calls for its rest once, when that is needed", () => {
  const trace = new Trace();
  const stream = streamCons(1, trace.callback("rest", () => [2]));
  expect([stream.first, firstOf(1, stream), `${trace}`]).toEqual([1, [1], ""]);
  expect([[...stream], [...stream], `${trace}`]).toEqual([[1, 2], [1, 2], "rest()"]);
});

test("streamCons needs a function", () => {
  expect(() => streamCons(1, emptyStream)).toThrow(new TypeError("streamCons needs a function, not an object."));
});

test("a stream may be defined by itself", () => {
  let additions = 0;
  const add = (a, b) => (additions++, a + b);
  const fibonacci = streamCons(0, () => streamCons(1, () => streamMap(add, fibonacci, fibonacci.rest)));
  expect(firstOf(51, fibonacci).at(-1)).toBe(12586269025);
  expect(additions).toBe(49);
});

test("a part that needs itself is an error, not an overflow", () => {
  const stream = streamCons(1, () => stream.rest);
  expect(() => stream.rest).toThrow(new TypeError("This part of the stream needs itself to be computed."));
});

test("an error is remembered, and the source is not asked again", () => {
  const trace = new Trace();
  const stream = toStream(trace.source("a", [1, new Error("torn"), 3]));
  expect(() => [...stream]).toThrow("torn");
  expect(() => stream.rest.first).toThrow("torn");
  expect([stream.first, `${trace}`]).toEqual([1, "a.open a:1 a.throw"]);
});

test("a long stream needs no deep stack", () => {
  const from = (n) => streamCons(n, () => from(n + 1));
  expect(firstOf(100_000, from(0)).at(-1)).toBe(99_999);
});
