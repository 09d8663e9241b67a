import { describe, expect, test } from "vitest";
import * as A from "../../runtime/async/index.js";
import { either, end, many, more, nonEmpty, one, optional, repeat, sequence, take } from "../../runtime/index.js";
import { assertStreamThread, explainStreamThread, monitor, streamThread, ThreadError } from "../../runtime/index.js";
import { streamPipe, takeWhile, toArray, violations } from "../../runtime/index.js";

const transaction = sequence("b", many("w"), either("c", "r"));
const anything = () => true;

function* counted(items, pulls) {
  for (const item of items) yield (pulls.push(item), item);
}

function messageOf(xs, ...clauses) {
  try {
    assertStreamThread(xs, ...clauses);
  } catch (error) {
    expect(error).toBeInstanceOf(ThreadError);
    return error.message;
  }
}

describe("a test", () => {
  test.each([
    [{ type: "a" }, { type: "a", id: 1 }, true],
    [{ type: "a", id: 2 }, { type: "a", id: 1 }, false],
    [{ at: [1, { x: NaN }] }, { at: [1, { x: NaN }] }, true],
    [{ at: { x: 1 } }, { at: { x: 1, y: 2 } }, false],
    [{ gone: undefined }, {}, true],
    [{ gone: undefined }, null, false],
    [{}, undefined, false],
    [{ length: 2 }, "ab", true],
    [{ [Symbol.for("k")]: 1 }, {}, false],
    [[1, 2], [1, 2], true],
    [new Date(5), new Date(5), true],
    [NaN, NaN, true],
    [0, -0, true],
    [1, "1", false],
    [undefined, undefined, true],
  ])("%o on %o gives %s", (part, x, answer) => expect(streamThread([x], one(part))).toBe(answer));

  test("is not changed by a change to its object", () => {
    const shape = { type: "a" };
    const pattern = one(shape);
    shape.type = "b";
    expect([streamThread([{ type: "a" }], pattern), Object.isFrozen(pattern)]).toEqual([true, true]);
  });

  test("is tried once at each element where it could come next, in written order", () => {
    const calls = [];
    const [a, b] = ["a", "b"].map((name) => (x) => (calls.push(name + x), true));
    streamThread("12", sequence(either(b, sequence(b, b), a), many(optional(a), 0, 3)));
    expect(calls).toEqual(["b1", "a1", "b2", "a2"]);
  });

  test("has a label", () => {
    const isOdd = (n) => n % 2;
    const pattern = either(isOdd, (n) => n > 9, one(5, "five"), "word", " ", 7n, { type: "a" }, [1], "word");
    const labels = ["isOdd", "an unnamed test", "five", "word", '" "', "7n", '{ type: "a" }', "[1]"];
    expect(explainStreamThread([0], pattern).expected).toEqual(labels);
  });

  test("may give a promise only in an async thread", async () => {
    const isOne = one(async (x) => x === 1);
    expect(() => streamThread([2], isOne)).toThrow(/gave a promise/);
    expect([await A.streamThread([1], isOne), await A.streamThread([2], isOne)]).toEqual([true, false]);
  });
});

describe("a pattern as a clause", () => {
  test("pulls no further once no longer match is possible", () => {
    const pulls = [];
    expect(streamThread(counted("bwcb", pulls), transaction)).toBe(true);
    expect(pulls.join("")).toBe("bwc");
  });

  test("makes repeat mean whole rounds", () => {
    const answers = ["", "bc", "bcb", "bcbwr"].map((log) => streamThread(log, more, transaction, repeat));
    expect(answers).toEqual([true, true, false, true]);
    expect(explainStreamThread("ab", many("a"), repeat)).toMatchObject({ reason: "no-progress", index: 1 });
  });

  test("explains where it stopped", () => {
    const failure = { ok: false, reason: "pattern", clause: 0, index: 2, expected: ["w", "c", "r"] };
    expect(explainStreamThread("bcbwbc", transaction, repeat)).toEqual({ ...failure, prefix: [..."bwb"], at: 4 });
    expect(explainStreamThread("bcbw", transaction, repeat)).toEqual({ ...failure, prefix: [..."bw"], at: 4 });
  });

  test("stands in a template", () => expect(streamThread`${"bcbr"} ${transaction} #:repeat`).toBe(true));

  test("copes with what makes other matchers explode", () => {
    const ab = either("a", "b");
    const noise = Array.from({ length: 20_000 }, (_x, i) => "ab"[Math.imul(i * i, 0x9e3779b1) >>> 31]);
    const lateA = sequence(many(ab), "a", many(ab, 24, 24));
    expect(streamThread(noise, lateA, end)).toBe(noise.at(-25) === "a");
    expect(streamThread("a".repeat(200), sequence(many(many("a", 1), 2), "b"))).toBe(false);
    const deep = Array.from({ length: 9_999 }).reduce((pattern) => sequence(pattern, "a"), one("a"));
    expect(streamThread("a".repeat(10_000), deep, end)).toBe(true);
    expect(streamThread("", many(sequence(), 1e9, 1e9))).toBe(true);
  });
});

test.each([
  [() => many("a", 3, 1), RangeError, /greatest count of 3 or more, not 1/],
  [() => many("a", -1), RangeError, /least count/],
  [() => many("a", 1.5), RangeError, /least count/],
  [() => many("a", "2"), TypeError, /least count/],
  [() => many(many("a", 0, 101), 100), RangeError, /10,000 tests/],
  [() => either(), TypeError, /at least one part/],
  [() => sequence("a", end), TypeError, /clause of its own/],
  [() => optional(take(1)), TypeError, /clause of its own/],
  [() => one(transaction), TypeError, /not a pattern/],
  [() => one("a", 1), TypeError, /label/],
  [() => monitor(take((rest) => rest)), TypeError, /monitor cannot take by a function/],
  [() => A.violations({}, A.take((rest) => rest)), TypeError, /violations cannot take by a function/],
  [() => violations(transaction, repeat), TypeError, /options before its clauses/],
  [() => violations({ within: 5 }, transaction), TypeError, /needs time/],
  [() => violations({ within: -1, time: Number }, transaction), RangeError, /0 or more/],
  [() => [...violations({ within: 1, time: Number }, transaction)("b")], TypeError, /valid Date from time, not NaN/],
])("misuse %# is refused", (misuse, kind, message) => {
  expect(misuse).toThrow(kind);
  expect(misuse).toThrow(message);
});

describe("the message of assertStreamThread", () => {
  test("shows the element among its neighbours", () => {
    expect(messageOf([..."bcbwwbwcbc"], transaction, repeat).split("\n")).toEqual([
      'Clause 0 fails at index 5: expected w, c or r, but found "b".',
      '    3  "w"',
      '    4  "w"',
      '  > 5  "b"',
      '    6  "w"',
      '    7  "c"',
    ]);
  });

  test("says how far a pattern got, whatever failed", () => {
    expect(messageOf("bcbw", many(transaction), end)).toMatch(
      /^Clause 1 fails at index 2: expected the end .*\nA pattern got as far as index 4: expected w, c or r, but the/,
    );
    expect(messageOf("ac", many("a"), one("b"))).toMatch(/expected a or b, but found "c"/);
    expect(messageOf("ab", take(2), more)).toMatch(/expected another element, but the stream ended.\n.*"a"\n.*"b"$/);
    expect(messageOf("ab", takeWhile(Number), nonEmpty)).toMatch(/empty prefix.\n {2}> 0 {2}"a"/);
    expect(messageOf("ab", many("a"), repeat)).toMatch(/consumed nothing, and "b" is next/);
    expect(messageOf("bc", transaction)).toBeUndefined();
  });

  test("keeps neighbours that an iterator gave long into the stream", () => {
    for (let length = 10; length < 50; length++) {
      const xs = [...Array(length).keys()];
      const rows = messageOf(xs.values(), one((x) => x < length - 1), repeat).split("\n").slice(1);
      expect(rows.map((row) => Number(row.split(" ").at(-1)))).toEqual(xs.slice(-3));
    }
  });

  test("stays short, and runs no getter", () => {
    const cyclic = { get trap() { throw new Error("read"); } };
    cyclic.self = cyclic;
    const xs = [cyclic, "x".repeat(1e6), new Uint8Array(1e6), ...Array(1e4).fill([cyclic, cyclic])];
    expect(messageOf(xs, many(anything), () => false).length).toBeLessThan(1000);
    expect(messageOf([cyclic], either(...Array(500).keys())).length).toBeLessThan(400);
  });
});

describe("a monitor", () => {
  test("gives the failure once it is certain, and from then on", async () => {
    const [sync, async] = [monitor, A.monitor].map((make) => make(transaction, repeat));
    const answers = [..."bcwb"].map(sync.push);
    expect(answers.map((answer) => answer?.at)).toEqual([undefined, undefined, 2, 2]);
    expect(sync.end()).toBe(answers[2]);
    expect(await Promise.all([...[..."bcwb"].map(async.push), async.end()])).toEqual([...answers, answers[2]]);
  });

  test("takes no element after its end, from its own guard, or after a throw", () => {
    const ended = monitor(many("a"));
    expect([ended.end(), ended.end()]).toEqual([{ ok: true }, { ok: true }]);
    expect(() => ended.push("a")).toThrow(/has ended/);
    const nested = monitor(one(() => nested.push(1)));
    for (const use of [nested.push, nested.push, nested.end]) expect(use).toThrow(/its own tests/);
  });
});

describe("violations", () => {
  /** Each word is a letter, a key and perhaps a time. */
  const found = (text, options, ...clauses) =>
    streamPipe(text.split(" "), violations({ by: (word) => [word[1]], ...options }, ...clauses), toArray()).map(
      ({ key, reason, index, at, prefix }) => `${key} ${reason} ${index}-${at} ${prefix.join("")}`,
    );
  const [b, w, c] = [..."bwc"].map((letter) => (word) => word[0] === letter);
  const whole = sequence(b, many(w), c);
  const timed = { within: 10, time: (word) => Number(word.slice(2)) };

  test("counts in the whole stream, and ends with the open rounds, oldest first", () => {
    const reports = ["z pattern 4-4 wz", "y pattern 1-7 bywy", "x pattern 3-7 bx"];
    expect(found("bx by cx bx wz wy wz", {}, whole, repeat)).toEqual(reports);
  });

  test("makes one report of one fault", () => {
    expect(found("bx bx wx cx bx cx cx", {}, whole, repeat)).toEqual(["x pattern 0-1 bxbx", "x pattern 6-6 cx"]);
  });

  test("finishes a key that does not repeat", () => {
    expect(found("bx cx wx wy by", {}, whole)).toEqual(["y pattern 3-3 wy"]);
  });

  test("starts the next round with what the last only looked at", () => {
    const isShort = (session) => session.length < 2;
    const reports = ["x guard 0-undefined bxwx", "x guard 2-undefined bxwx"];
    expect(found("bx wx bx wx bx", {}, sequence(b, many(w)), isShort, repeat)).toEqual(reports);
  });

  test("ends rounds that stay open too long, whatever the order of times", () => {
    expect(found("bx0 by5 wx10 wy11 cx12 cy15", timed, whole, repeat)).toEqual(["x timeout 0-3 bx0wx10"]);
    expect(found("bx20 by5 bz4 cx21", timed, whole, repeat)).toEqual(["y timeout 1-3 by5", "z timeout 2-3 bz4"]);
    expect(found("bx0 wx1 bx50", timed, sequence(b, many(w)), repeat)).toEqual([]);
  });

  test("reports before it pulls again", () => {
    const pulls = [];
    const [first] = violations({}, transaction, repeat)(counted("bcwbc", pulls));
    expect([first.at, pulls.length]).toEqual([2, 3]);
  });
});
