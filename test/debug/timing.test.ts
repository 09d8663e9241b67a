import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { timeBlock, timed } from "../../runtime/debug/index.js";
import { compile } from "../support/compile.js";
import { run } from "../support/run.js";
import { debugProgram, same } from "../support/same.js";

describe("on a clock of our own", () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void (vi.useRealTimers(), vi.restoreAllMocks()));
  const spend = (ms) => void vi.advanceTimersByTime(ms);
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const reporter = () => {
    const reports = [];
    const report = ({ ms, blocks }) => reports.push([ms, ...blocks.map(({ calls, ms }) => `${calls}× ${ms}`)]);
    return { reports, report };
  };

  test("adds up each block, through calls", () => {
    const { reports, report } = reporter();
    const part = (ms) => timeBlock(() => spend(ms));
    expect(timed(() => (part(1), spend(10), part(2), timeBlock(() => "result")), report)).toBe("result");
    expect(reports).toEqual([[13, "2× 3", "1× 0"]]);
  });

  test("counts recursion once", () => {
    const { reports, report } = reporter();
    const down = (n) => timeBlock(() => n > 0 && (spend(1), down(n - 1)));
    timed(() => down(3), report);
    expect(reports).toEqual([[3, "4× 3"]]);
  });

  test("keeps concurrent calls apart", async () => {
    const { reports, report } = reporter();
    const work = async (ms, times) => {
      for (let i = 0; i < times; i++) await timeBlock(() => sleep(ms));
      return times;
    };
    const results = Promise.all([timed(() => work(7, 3), report), timed(() => work(5, 2), report), work(1, 30)]);
    await vi.runAllTimersAsync();
    expect([await results, reports]).toEqual([
      [3, 2, 30],
      [
        [10, "2× 10"],
        [21, "3× 21"],
      ],
    ]);
  });

  test("an inner timed's blocks count for both, and one left running counts so far", () => {
    const { reports, report } = reporter();
    timed(() => (timed(() => void timeBlock(() => sleep(99)), report), spend(4)), report);
    expect(reports).toEqual([
      [0, "1× 0"],
      [4, "1× 4"],
    ]);
  });

  test("a throw or a rejection is reported, and goes on", async () => {
    const { reports, report } = reporter();
    const fail = () => (spend(2), JSON.parse("{"));
    expect(() => timed(() => timeBlock(fail), report)).toThrow(SyntaxError);
    await expect(timed(async () => timeBlock(async () => fail()), report)).rejects.toThrow(SyntaxError);
    expect(reports).toEqual([
      [2, "1× 2"],
      [2, "1× 2"],
    ]);
  });

  test("prints to standard error by default", () => {
    const error = vi.spyOn(console, "error").mockImplementation(() => {});
    const tick = () => spend(1);
    const once = () => timeBlock(tick);
    const all = () => Array.from({ length: 12 }, once);
    timed(all);
    expect(error.mock.calls).toEqual([["%s", `12.0 ms  ${all}\n12.0 ms    12× ${tick}`]]);
  });
});

test("outside timed, timeBlock only runs", () => {
  const promise = Promise.resolve();
  expect(timeBlock(() => promise)).toBe(promise);
});

test("a thenable is not started", () => {
  const query = { then: vi.fn() };
  expect(timed(() => query, vi.fn())).toBe(query);
  expect(query.then).not.toHaveBeenCalled();
});

test("values, errors and order are the same compiled", () =>
  same(
    debugProgram(`
      const report = ({ blocks }) => log(blocks.map(({ calls }) => calls));
      export default async function () {
        log(timed(log(0) || (() => streamPipe([1, 2], map((x) => timeBlock(() => log(x))), sum())), log(1) && report));
        await attempt(() => timed(async () => timeBlock(() => fail("no")), report));
        attempt(() => timed(5 as any));
        attempt(() => timed(() => log("ran"), 5 as any));
        attempt(() => timeBlock(null as any));
      }`),
  ));

test("compiled, a source is the TypeScript that was timed", async () => {
  const { files } = compile(
    debugProgram(`
      const work = () => timeBlock(() => streamSum([1] as number[])) + timeBlock(() => { return "%s"; });
      timed(work, ({ source, blocks }) => log([source, ...blocks.map((block) => block.source)].join(" | ")));`),
  );
  expect(await run(files)).toEqual([`work | streamSum([1] as number[]) | { return "%s"; }`]);
});
