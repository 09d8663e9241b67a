import { describe, expect, test } from "vitest";
import { entries, fail, failureOf, isOdd, isZero, listed, Trace } from "./trace.js";

describe.each(entries)("threads of %s", (_entry, api) => {
  const { end, every, isEmpty, more, nonEmpty, repeat, take, takeWhile } = api;
  const { explainStreamThread, lambdaStreamThread, streamThread } = api;
  const runs = [takeWhile(isOdd), nonEmpty, takeWhile(isZero), repeat];
  const is = (...expected) => (prefix) => `${prefix}` === `${expected}`;
  const failed = (reason, clause, index, prefix) => ({ ok: false, reason, clause, index, prefix });
  const ok = { ok: true };

  test.each([
    ["runs", [1, 3, 0, 0, 1, 7], runs, ok],
    ["runs, broken", [5, 8], runs, failed("guard", 1, 1, [])],
    ["a take at the end answers true", [], [take(1), () => false], ok],
    ["even take(0) does", [], [take(0), () => false], ok],
    ["a short take leaves a short prefix", [1], [take(3), is(1)], ok],
    ["the prefix is empty at first", [1], [isEmpty], ok],
    ["a guard on nothing", [], [nonEmpty], failed("guard", 0, 0, [])],
    ["what remains does not matter", [1, 2], [take(1)], ok],
    ["each take replaces the prefix", [1, 2, 3], [take(1), take(2), is(2, 3), isEmpty], failed("guard", 3, 1, [2, 3])],
    ["the first to fail a test stays", [1, 2], [takeWhile(isOdd), take(1), is(2), end], ok],
    ["a test's index starts with its prefix", [7, 7, 7, 7], [take(1), takeWhile((_x, i) => i < 2), is(7, 7), more], ok],
    ["isEmpty after a run", [1, 2], [takeWhile(isOdd), more, isEmpty], failed("guard", 2, 0, [1])],
    ["isEmpty after no run", [2], [takeWhile(isOdd), isEmpty, nonEmpty], failed("guard", 2, 0, [])],
    ["a run is read by a later guard", [1, 3, 2], [takeWhile(isOdd), nonEmpty, more, is(1, 3)], ok],
    ["a guard before the take sees nothing", [1], [is(), takeWhile(isOdd), repeat], ok],
    ["take(Infinity)", [1, 2], [take(Infinity), is(1, 2), end], ok],
    ["every", [1, 3, 5, 6], [take(2), every(isOdd), repeat], failed("guard", 1, 2, [5, 6])],
    ["end", [1, 2], [take(1), end], failed("end", 1, 0, [1])],
    ["more", [1], [take(1), more], failed("more", 1, 0, [1])],
    ["end alone", [], [end], ok],
    ["repeat empties the prefix", [1, 2], [isEmpty, take(1), repeat], ok],
    ["a round runs up to its first take", [1, 2], [more, take(1), repeat], failed("more", 0, 2, [])],
    ["a round that consumes nothing", [1, 2], [takeWhile(isOdd), repeat], failed("no-progress", 1, 1, [])],
    ["take(fn) advances by what it returns", [1, 2, 3], [take(() => "ab"), is("a", "b"), take(1), is(3)], ok],
    ["take(fn) may return a lazy stream", [1, 3, 4], [take((rest) => takeWhile(isOdd)(rest)), is(1, 3), more], ok],
    ["take(fn) may return its view", [1, 2], [take((rest) => rest), is(1, 2), end], ok],
    ["take(fn) that takes nothing", [1], [take(() => []), repeat], failed("no-progress", 1, 0, [])],
    ["undefined is an element", [undefined], [more, take(1), nonEmpty, end], ok],
  ])("%s", async (_name, xs, clauses, expected) => {
    for (const source of [() => xs, () => xs.values()]) {
      expect(await explainStreamThread(source(), ...clauses)).toEqual(expected);
      expect(await streamThread(source(), ...clauses)).toBe(expected.ok);
      expect(await lambdaStreamThread(...clauses)(source())).toBe(expected.ok);
    }
  });

  test.each([Array, Int8Array, Set])("a guard may keep its prefixes of a %o, which are arrays", async (Type) => {
    const kept = [];
    const xs = Type === Array ? [1, 2, 3] : new Type([1, 2, 3]);
    await streamThread(xs, take(2), (prefix) => kept.push(prefix) > 0, repeat);
    expect(kept).toStrictEqual([[1, 2], [3]]);
  });

  test("a waiting thread can be used again, even from within itself", async () => {
    const check = lambdaStreamThread(take(1), ([x]) => (Array.isArray(x) ? check(x) : x > 0), repeat);
    expect([await check([1, [2, [3]]]), await check([1, [2, [0]], 4]), await check([5])]).toEqual([true, false, true]);
  });

  test.each([
    ["a take pulls no more than it needs", [take(2)], "a.open a:1 a:2 a.close"],
    ["take(0) looks for the end", [take(0)], "a.open a:1 a.close"],
    ["guards alone open nothing", [isEmpty], ""],
    ["looking ahead pulls once", [more, more, takeWhile(isOdd), more, take(1)], "a.open a:1 a:2 a.close"],
    ["failure closes", [take(1), isEmpty, take(1)], "a.open a:1 a.close"],
    ["the end is found once, and not closed", [take(9), end, end, take(1)], "a.open a:1 a:2 a:3 a.end"],
    ["take(fn) pulls what it claims", [take(() => [0, 0])], "a.open a:1 a:2 a.close"],
    ["leaving the view does not close the stream", [take((rest) => take(1)(rest)), take(1)], "a.open a:1 a:2 a.close"],
  ])("%s", async (_name, clauses, expected) => {
    const trace = new Trace();
    await streamThread(trace.source("a", [1, 2, 3]), ...clauses);
    expect(`${trace}`).toBe(expected);
  });

  test.each([
    ["test", [takeWhile(() => fail())]],
    ["guard", [take(1), () => fail()]],
    ["take function", [take(() => fail())]],
  ])("a throw in a %s closes the stream, and wins over an error from closing", async (_name, clauses) => {
    const trace = new Trace();
    const xs = trace.source("a", [1, 2], { closeError: new Error("stuck") });
    expect(await failureOf(() => streamThread(xs, ...clauses))).toBe("Error: boom");
    expect(`${trace}`).toBe("a.open a:1 a.close");
  });

  test("a stream that throws is not closed", async () => {
    const trace = new Trace();
    expect(await failureOf(() => streamThread(trace.source("a", [1, new Error("torn")]), take(2)))).toBe("Error: torn");
    expect(`${trace}`).toBe("a.open a:1 a.throw");
  });

  test("an endless stream fails where it goes wrong", async () => {
    const outcome = await explainStreamThread(api.naturals(), take(3), every((n) => n < 100), repeat);
    expect(outcome).toEqual(failed("guard", 1, 99, [99, 100, 101]));
  });

  describe("the view of a take function", () => {
    test("can be read many times, and what it saw is pulled once", async () => {
      const trace = new Trace();
      const pairAndSingle = (rest) => api.streamMap((x, y) => x + y, take(1)(rest), api.drop(1)(rest));
      const prefixes = [];
      const keep = (prefix) => prefixes.push(prefix) > 0;
      await streamThread(trace.source("a", [1, 2, 3]), take(pairAndSingle), keep, take(2), keep);
      expect([prefixes, `${trace}`]).toEqual([[[3], [2, 3]], "a.open a:1 a:2 a:3 a.close"]);
    });

    test("ends with its take", async () => {
      let view;
      await streamThread([1, 2], take((rest) => ((view = rest), [])));
      const failure = await failureOf(() => listed(view));
      expect(failure).toBe("TypeError: The view that a take function gets ends with its take.");
    });
  });

  describe("templates", () => {
    test("take counts, takes and functions", async () => {
      const check = (xs) =>
        streamThread`${xs} #:take ${2} ${is(1, 2)} #:take ${takeWhile(isOdd)} ${take(1)} #:take ${() => [0]} #:end`;
      expect(await check([1, 2, 3, 4, 5])).toBe(true);
      expect([await check([1, 2, 3, 4, 5, 6]), await check([2])]).toEqual([false, false]);
    });

    test("span lines, and work for a waiting thread", async () => {
      const check = lambdaStreamThread`
        #:take ${1} #:more
        #:take${1}${every(isOdd)}#:repeat
      `;
      expect([await check([0, 1, 0, 3]), await check([0, 1, 0]), await check([0, 2])]).toEqual([true, false, false]);
    });

    test("may hold keywords as values", async () => {
      expect(await streamThread`${[1, 2]} ${take(1)} ${end}`).toBe(false);
    });

    test("a template's own strings can be a stream", async () => {
      expect(await ((strings) => streamThread(strings, take(2), is("a", "b")))`a${0}b`).toBe(true);
    });
  });

  test.each([
    [() => streamThread([]), /^TypeError: A thread needs at least one clause\./],
    [() => lambdaStreamThread(), /^TypeError: A thread needs at least one clause\./],
    [() => streamThread([], take(1), repeat, end), /^TypeError: A clause after repeat can never run\./],
    [() => streamThread([], nonEmpty, repeat), /^TypeError: repeat has no take before it\./],
    [() => streamThread([], take(1), 2), /^TypeError: The clause at position 1 is 2, not a take, guard or keyword\./],
    [() => streamThread([], null), /^TypeError: The clause at position 0 is null/],
    [() => streamThread([1], take("1")), /^TypeError: take needs a count or a function, not "1"\./],
    [() => streamThread([1], take(1), (prefix) => prefix), /^TypeError: The guard at position 1 gave an object, not a/],
    [() => streamThread([1], () => 1), /^TypeError: The guard at position 0 gave 1, not a boolean/],
    [() => streamThread([1], take(() => [1, 2])), /^RangeError: A take function gave more elements than the stream/],
    [() => streamThread([1].values(), take(() => api.naturals())), /^RangeError: A take function gave more/],
    [() => streamThread([1], take(() => 1)), /^TypeError/],
    [() => streamThread`${[]} #:skip`, /^TypeError: Unknown keyword #:skip\. Use #:take, #:end, #:more or #:repeat\.$/],
    [() => streamThread`${[]} #:take`, /^TypeError: #:take has nothing to take by\./],
    [() => streamThread`${[]} #:take #:end ${1}`, /^TypeError: #:take has nothing to take by\./],
    [() => streamThread`${[]} #:take ${-1}`, /^RangeError: take needs a count of 0 or more, not -1\./],
    [() => streamThread`#:end ${[]}`, /^TypeError: A thread's template starts with its stream\./],
    [() => streamThread`${[]} #:take ${1} #:repeat #:end`, /^TypeError: A clause after repeat/],
  ])("misuse %#: %s", async (run, expected) => {
    expect(await failureOf(run)).toMatch(expected);
  });

  test.each([
    ["is read", () => streamThread([1], take(1), ((limit, xs) => xs.length < limit)(4, api._))],
    ["is iterated", () => streamThread([1], take(Array.from(api._)))],
    ["is ignored by a guard", () => streamThread([1], take(1), Boolean(api._))],
    ["is ignored by a take", () => streamThread([1], take(Array.of(api._)))],
    ["is called", () => streamThread([1], api._)],
  ])("without the transformer, a hole that %s shows the arrow to write", async (_name, run) => {
    expect(await failureOf(run)).toMatch(/^TypeError: .*write f\(a, _\) as x => f\(a, x\)/);
  });
});

test("a guard of a sync thread may not give a promise", () => {
  const [[, { streamThread }]] = entries;
  expect(() => streamThread([1], async () => true)).toThrow("The guard at position 0 gave a promise, not a boolean.");
});
