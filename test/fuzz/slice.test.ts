// The first programs of `npm run fuzz`.
import { expect, test } from "vitest";
import { trial } from "./trial.js";

const BATCH = 100;

test.each([1, 101, 201, 301])("generated programs from seed %i behave the same compiled", async (first) => {
  const totals = { compared: 0, rewritten: 0, left: 0 };
  for (let seed = first; seed < first + BATCH; seed++) {
    const { counts, failure } = await trial(seed);
    expect(failure).toBeUndefined();
    for (const name in totals) totals[name] += counts[name];
  }
  expect(totals.compared).toBeGreaterThan(0.95 * BATCH);
  expect(totals.rewritten).toBeGreaterThan(Math.max(2 * BATCH, 10 * totals.left));
});
