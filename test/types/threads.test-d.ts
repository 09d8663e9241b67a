import { expectTypeOf, test } from "vitest";
import { _, end, every, isEmpty, more, nonEmpty, repeat, take, takeWhile, type Clause } from "../../runtime/index.js";
import { explainStreamThread, lambdaStreamThread, streamPipe, streamThread } from "../../runtime/index.js";

declare const numbers: number[];
declare const words: Generator<string>;
declare function leadingZeros(xs: Iterable<number>): number[];
declare function firstTwo(xs: number[]): number[];
declare function isShorter(limit: number, xs: readonly unknown[]): boolean;

test("lambdas in clauses get their types from the stream", () => {
  const result = streamThread(
    words,
    takeWhile((word, index) => expectTypeOf([word, index] as const).toEqualTypeOf<readonly [string, number]>()),
    (prefix) => expectTypeOf(prefix).toEqualTypeOf<readonly string[]>(),
    every((word) => expectTypeOf(word).toEqualTypeOf<string>()),
    take((rest) => (expectTypeOf(rest).toEqualTypeOf<Iterable<string>>(), rest)),
    take((rest) => streamPipe(rest, takeWhile((word) => word.startsWith("a")))),
    take(1),
    nonEmpty,
    isEmpty,
    more,
    end,
    repeat,
  );
  expectTypeOf(result).toEqualTypeOf<boolean>();
});

test("a test may accept a wider type", () => {
  streamThread(words, takeWhile(Boolean), takeWhile((x: { length: number }) => x.length > 0), every(Boolean));
});

test("a type guard is a test like any other", () => {
  streamThread([1, "a"], takeWhile((x) => typeof x === "string"), (prefix) => prefix[0] === 1);
});

test("lambdas in templates get their types from the stream", () => {
  const result = streamThread`${words} #:take ${takeWhile((word) => word.length > 0)} ${(prefix) => prefix[0] < "b"}
    #:take ${2} ${every((word) => expectTypeOf(word).toEqualTypeOf<string>())} #:repeat`;
  expectTypeOf(result).toEqualTypeOf<boolean>();
});

test("holes", () => {
  streamThread(numbers, take(leadingZeros(_)), isShorter(4, _), repeat);
  void streamThread`${numbers} #:take ${leadingZeros(_)} ${isShorter(4, _)} #:take ${leadingZeros} #:repeat`;
  expectTypeOf(_).toBeNever();
});

test("clauses may be held in variables", () => {
  const clauses: Clause<number>[] = [takeWhile((n) => n > 0), (prefix) => prefix[0] > 1, repeat];
  const two = take(2);
  streamThread(numbers, ...clauses);
  streamThread(numbers, two, nonEmpty);
});

test("a waiting thread", () => {
  const check = lambdaStreamThread<number>(takeWhile((n) => n > 0), (prefix) => prefix[0] > 1, repeat);
  expectTypeOf(check).toEqualTypeOf<(xs: Iterable<number>) => boolean>();
  expectTypeOf(lambdaStreamThread<number>`#:take ${takeWhile((n) => n > 0)} #:end`).toEqualTypeOf(check);
  expectTypeOf(lambdaStreamThread(takeWhile((n: number) => n > 0), nonEmpty, repeat)).toEqualTypeOf(check);
  const tagged: typeof check = lambdaStreamThread`#:take ${1} ${(prefix) => prefix[0] > 1} ${takeWhile((n) => n > 0)}`;
  tagged(numbers);
  // @ts-expect-error It waits for numbers.
  check(words);
});

test("an explanation narrows by ok", () => {
  const outcome = explainStreamThread(words, take(1), (prefix) => prefix[0] === "a");
  // @ts-expect-error Only a failure has a reason.
  void outcome.reason;
  if (outcome.ok) return;
  expectTypeOf(outcome.reason).toEqualTypeOf<"guard" | "end" | "more" | "no-progress" | "pattern">();
  expectTypeOf(outcome.prefix).toEqualTypeOf<readonly string[]>();
});

test("wrong uses are rejected", () => {
  // @ts-expect-error The rest is a view, not an array.
  streamThread(numbers, take(firstTwo));
  // @ts-expect-error A take is missing.
  streamThread(numbers, leadingZeros);
  // @ts-expect-error A guard gives a boolean.
  streamThread(numbers, (prefix) => prefix.length);
  // @ts-expect-error A guard gives no promise.
  streamThread(numbers, async () => true);
  // @ts-expect-error The prefix is read-only.
  streamThread(numbers, (prefix) => prefix.pop() === 1);
  // @ts-expect-error The test wants other elements.
  streamThread(numbers, takeWhile((word: string) => word === ""));
  // @ts-expect-error The function wants other elements.
  streamThread(words, take(leadingZeros));
  // @ts-expect-error A count needs take.
  streamThread(numbers, 2);
  // @ts-expect-error A number is no stream.
  streamThread(1, end);
  // @ts-expect-error The rest is a view, not an array.
  void streamThread`${numbers} #:take ${firstTwo}`;
  // @ts-expect-error The test wants other elements.
  void streamThread`${numbers} ${takeWhile((word: string) => word === "")}`;
  // @ts-expect-error A count is a number.
  streamThread(numbers, take("2"));
});
