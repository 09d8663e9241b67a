import { inspect } from "node:util";
import { expect, test } from "vitest";
import { defineStruct, HashMap } from "../../runtime/index.js";

const Box = defineStruct("Box", ["value"], { transparent: true });
const Secret = defineStruct("Secret", ["value"]);

class Money extends defineStruct("Money", ["cents"], { transparent: true }) {
  toString() {
    return `${this.cents}¢`;
  }
}

const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 0);

test.each([
  [[-0, 1n, null, undefined, 'a"', Symbol("s")], '[-0, 1n, null, undefined, "a\\"", Symbol(s)]'],
  [Object.assign(Object.create(null), { a: [new Box(1)] }), '{"a": [Box(1)]}'],
  [Object.create(Object.create(null)), "#<object>"],
  [[new HashMap([[1, 2]]), new Set(["a"]), Uint8Array.of(1)], '[Map([1, 2]), Set("a"), Uint8Array(1)]'],
  [[new Date(0), /a/g, Math.abs], '[Date("1970-01-01T00:00:00.000Z"), /a/g, #<function abs>]'],
  [[new Secret("hidden"), new Money(5)], "[#<Secret>, 5¢]"],
])("a field prints: %#", (value, text) => {
  expect(String(new Box(value))).toBe(`Box(${text})`);
});

test("a cycle is marked, and a shared child is not", () => {
  const shared = new Box(1);
  const box = new Box([shared, shared]);
  box.value.push({ box });
  expect(String(box)).toBe('Box([Box(1), Box(1), {"box": #<cycle>}])');
  expect(inspect(box, { depth: 5 })).toContain("[Circular *1]");
});

test("console.log hides an opaque struct's fields at any depth", () => {
  expect(inspect(new Box([new Secret("hidden")]))).toBe("Box { value: [ #<Secret> ] }");
});

test("depth and sharing are cut short", () => {
  expect(String(nest(100_000, (x) => new Box(x)))).toMatch(/^(Box\(){200}\.\.\.\){200}$/);
  expect(String(nest(80, (x) => new Box([x, x]))).length).toBeLessThan(2e6);
});

test("a throw while printing leaves nothing behind", () => {
  const box = new Box(Object.assign(new Money(1), { toString: () => JSON.parse("{") }));
  expect(() => String(box)).toThrow(SyntaxError);
  box.value = 1;
  expect(String(box)).toBe("Box(1)");
});
