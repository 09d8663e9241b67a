import { expectTypeOf, test } from "vitest";
import { check, timeBlock, timed } from "../../runtime/debug/index.js";

test("check narrows", () => {
  const value = null as string | number | null;
  check(typeof value === "string");
  expectTypeOf(value).toEqualTypeOf<string>();
});

test("the timers give what their function does", () => {
  expectTypeOf(timed(async () => 1)).toEqualTypeOf<Promise<number>>();
  expectTypeOf(timeBlock(() => [""])).toEqualTypeOf<string[]>();
});
