import { expectTypeOf, test } from "vitest";
import { comptime, defineMacro, loop, type Syntax } from "../../runtime/index.js";

test("loop takes its state from the first one, and its result from the body", () => {
  expectTypeOf(loop([5, 1], (recur, k, product) => (k === 0 ? product : recur(k - 1, product * k)))).toEqualTypeOf<number>();
  expectTypeOf(loop([0, ""], (recur, i, text) => (i < 3 ? recur(i + 1, text + i) : { text }))).toEqualTypeOf<{ text: string }>();
  expectTypeOf(loop([0], (recur, i) => (i > 9 ? undefined : i % 7 === 6 ? i : recur(i + 1)))).toEqualTypeOf<number | undefined>();
  expectTypeOf(loop([true, 0], (recur, on, n) => (n > 3 ? n : recur(!on, n + 1)))).toEqualTypeOf<number>();
  expectTypeOf(loop([[1, 2]], (recur, xs) => (xs.length > 1 ? recur(xs.slice(1)) : xs))).toEqualTypeOf<number[]>();
  expectTypeOf(loop([[1, 2, 3] as number[], 0], (recur, [x, ...xs], n) => (x ? recur(xs, n + x) : n))).toEqualTypeOf<number>();
  const mixed = loop([0], (recur, i) => {
    if (i > 5) return "none";
    if (i === 3) return i;
    return recur(i + 1);
  });
  expectTypeOf(mixed).toExtend<string | number>();
  const nested = loop([0], (outer, i) => (i > 2 ? i : loop([0], (inner, k) => (k > i ? outer(i + 1) : inner(k + 1)))));
  expectTypeOf(nested).toEqualTypeOf<number>();
  // @ts-expect-error: the state is a number
  loop([0], (recur, i) => (i ? i : recur("1")));
  // @ts-expect-error: the state has two parts
  loop([0, 1], (recur, i) => (i ? i : recur(1)));
  // @ts-expect-error: its result can only be returned
  loop([3], (recur, n) => (n ? n * recur(n - 1) : 1));
});

test("comptime gives what its function does", () => {
  expectTypeOf(comptime(() => new Map([[1, "a"]]))).toEqualTypeOf<Map<number, string>>();
  // @ts-expect-error: it is given no arguments
  comptime((n: number) => n);
});

test("an expander gets a Syntax for each parameter, and leaves the macro's type alone", () => {
  const power = defineMacro(
    (x: number, n: number) => x ** n,
    ({ code, fail }, x, n) => {
      if (n.isConstant) expectTypeOf(n.value).toEqualTypeOf<number>();
      expectTypeOf(x.match("$f(...$args)")).toEqualTypeOf<{ readonly f: Syntax; readonly args: Syntax[] } | undefined>();
      return n.value === 2 ? code`${x} * ${x}` : n.value === 0 ? fail(n, "This is always 1.") : undefined;
    },
  );
  expectTypeOf(power).toEqualTypeOf<(x: number, n: number) => number>();
  const same = defineMacro(<T>(x: T) => x, (_tools, x) => x);
  expectTypeOf(same("a" as string)).toEqualTypeOf<string>();
  // @ts-expect-error: text is not code
  defineMacro((x: number) => x, () => "x");
  // @ts-expect-error: the pattern has no such hole
  defineMacro((x: number) => x, (_tools, x) => x.match("$a + $b")?.c);
});
