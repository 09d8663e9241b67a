import { expect, test } from "vitest";
import { defineMacro, firstValue, values } from "../../runtime/index.js";

test("defineMacro returns its function", () => {
  expect(defineMacro(Math.max)).toBe(Math.max);
  expect(() => defineMacro("f")).toThrow(new TypeError('defineMacro needs a function, not "f".'));
});

test("values is a tuple, and firstValue its first element", () => {
  expect([values(), values(1, "a"), firstValue(values(1, "a"))]).toEqual([[], [1, "a"], 1]);
});
