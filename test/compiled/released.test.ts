// Libraries that the first release compiled call today's helpers.
import fs from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { ENTRIES, run } from "../support/run.js";

const read = (name) => fs.readFileSync(new URL(`data/${name}`, import.meta.url), "utf8");

test.each([
  [
    "stream-macros/compiled/v1",
    `AsyncCursor AsyncGroups AsyncLazy AsyncReader Groups HashSet Lazy Peeker Reader abandon abandonAsync add asAsync
    checkCount checkEntry checkFunction checkOptionalFunction checkRange checkSeparator checkStart checkStep
    checkTakeArgument checkTaker close closeAsync compiledStruct cursor equal grow inherit isDone isGuard isIndexed isNew
    isThenable lengthOf notAByte notSummable remainder room stageCount start trim verdict`,
  ],
  ["stream-macros/compiled/v1/debug", "Steps imported scope timeBlock timed"],
])("%s has every name that it had", (entry, names) => {
  expect(names.split(/\s+/).filter((name) => typeof ENTRIES[entry][name] !== "function")).toEqual([]);
});

test("code that it compiled does what its source does", async () => {
  const events = await run(compile(read("released.source.txt"), { transform: false }).files);
  expect(events.at(-2)).toBe("timed");
  expect(await run({ main: read("released.compiled.txt") }, { esm: true })).toEqual(events);
});
