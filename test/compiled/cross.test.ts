// Every source with every stage and every collector: values, errors, callbacks, pulls and closes.
import { describe, expect, test } from "vitest";
import * as entry from "../../runtime/async/index.js";
import { OPERATORS } from "../../transformer/macros/operators.js";
import { asyncProgram, program, same } from "../support/same.js";
import {
  ASYNC_STAGES,
  COLLECTORS,
  CONSUMERS,
  PRELUDE,
  SOURCES,
  STAGES,
  VARIANT_COLLECTORS,
  VARIANT_STAGES,
} from "./operators.js";

const [sources, stages, collectors, consumers] = [SOURCES, STAGES, COLLECTORS, CONSUMERS].map(Object.values);
const allCollectors = [...collectors, ...Object.values(VARIANT_COLLECTORS)];
const allStagesOf = (kind) => Object.values({ ...STAGES, ...VARIANT_STAGES, ...(kind === "async" && ASYNC_STAGES) });

const KINDS = {
  sync: (cases) =>
    program(`${PRELUDE} const S = traced;
      function readSome(xs) { const [a, b] = xs; return [a, b, ...xs]; }
      ${cases.map((text) => `log(${JSON.stringify(text)}); attempt(() => ${text});`).join("\n")}`),
  async: (cases) =>
    asyncProgram(`${PRELUDE} const S = tracedAsync;
      async function readSome(xs) { for await (const x of xs) if (log(x) === 4) break; }
      ${cases.map((text, i) => `log(${JSON.stringify(text)}); await attempt(${i % 2 ? "async () => await" : "() =>"} ${text});`).join("\n")}`),
};
const builds = [{ esm: false }];

test("every operator has a row", () => {
  const rows = [...sources, ...allStagesOf("async"), ...allCollectors].join();
  expect(Object.keys(OPERATORS).filter((name) => !(name in entry) || !rows.includes(`${name}(`))).toEqual([]);
});

describe.each(Object.entries(KINDS))("%s", (kind, programOf) => {
  test.each(Object.entries(SOURCES))("%s, with each stage and each collector", async (_name, source) => {
    const staged = allStagesOf(kind).map((stage) => `streamPipe(${source}, ${stage}, toArray())`);
    const collected = allCollectors.map((collector) => `streamPipe(${source}, ${collector})`);
    const consumed = consumers.map((consumer) => consumer.replace("$", () => source));
    const { code } = await same(programOf([...staged, ...collected, ...consumed]), { builds });
    expect(code.replace(/^\s*log\(".*$/gm, "")).not.toMatch(/streamPipe/);
  });

  test.each(Object.entries(STAGES))("%s, before each stage, collector and consumer", async (_name, stage) => {
    const from = `streamPipe(${SOURCES.iterator}, ${stage}`;
    const staged = stages.map((next) => `${from}, ${next}, take(3), toArray())`);
    const collected = collectors.map((collector) => `${from}, ${collector})`);
    const consumed = [from, `streamPipe(numbers, ${stage}`].flatMap((start) =>
      consumers.map((consumer) => consumer.replace("$", () => `${start})`)),
    );
    await same(programOf([...staged, ...collected, ...consumed]), { builds });
  });
});
