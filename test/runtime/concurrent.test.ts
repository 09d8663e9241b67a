import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { forEach, mapConcurrent, range, streamPipe, take, toArray } from "../../runtime/async/index.js";
import { fail, failureOf, Trace } from "./trace.js";

test("results keep the order of the input, whichever task ends first", async () => {
  const ended = [];
  const work = async (ms, index) => (await sleep(ms), ended.push(index), `${index}:${ms}`);
  expect(await streamPipe([40, 0, 1], mapConcurrent(work, 3), toArray())).toEqual(["0:40", "1:0", "2:1"]);
  expect(ended.at(-1)).toBe(0);
});

test.each([[Array.from({ length: 20 }, (_, i) => i)], [range(0, 20)]])(
  "the limit counts tasks that are started and not yet passed on",
  async (source) => {
    let [held, most] = [0, 0];
    const work = (n) => ((most = Math.max(most, ++held)), sleep(n % 5 === 0 ? 5 : 0));
    await streamPipe(source, mapConcurrent(work, 3), forEach(() => held--));
    expect([most, held]).toEqual([3, 0]);
  },
);

// Vitest fails the run if one of the aborted sleeps is left unhandled.
test.each([
  ["an early end", (n) => n, "no error"],
  ["an error", () => fail(), "Error: boom"],
])("%s aborts the other tasks and closes the source", async (_name, head, outcome) => {
  const trace = new Trace();
  const signals = [];
  const work = async (n, _index, signal) => (signals.push(signal), n === 1 ? head(n) : sleep(60_000, n, { signal }));
  const run = () => streamPipe(trace.source("a", [1, 2, 3, 4, 5]), mapConcurrent(work, 3), take(1), toArray());
  expect(await failureOf(run)).toBe(outcome);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true, true]);
  expect(`${trace}`).toBe("a.open a:1 a:2 a:3 a.close");
});

test("a result is passed on while the source is quiet", async () => {
  async function* quiet() {
    yield 1;
    await new Promise(() => {});
  }
  expect(await streamPipe(quiet(), mapConcurrent(async (n) => n * 2, 5), take(1), toArray())).toEqual([2]);
});

test.each([0, -1, NaN, "2", undefined])("a limit of %s is refused", async (limit) => {
  expect(await failureOf(() => mapConcurrent(String, limit))).toMatch(/^(Range|Type)Error: mapConcurrent/);
});
