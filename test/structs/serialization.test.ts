import assert from "node:assert";
import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { defineStruct, deserialize, equal, HashMap, HashSet, serialize } from "../../runtime/index.js";
import { Pair, SEEDED, serialisable } from "../values/arbitraries.js";

class Posn extends defineStruct("Posn", ["x", "y"], { prefab: true }) {
  sum() {
    return this.x + this.y;
  }
}
const Posn3 = defineStruct("Posn3", ["z"], { parent: Posn });
const Odd = defineStruct("Odd", ["$struct", "a-b"], { prefab: true });

const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 1);

function failureOf(action) {
  try {
    action();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

// Users have stored text like this. These files must never change.
describe.each(
  Object.entries({
    "v1-values": [
      ...[null, true, 1.5, 'é\n"', undefined, NaN, Infinity, -Infinity, -0, -(2n ** 64n)],
      ...[new Date(1e12), new Date(NaN), /a\/b/gi],
    ],
    "v1-collections": {
      map: new Map([["a", 1]]).set([2], {}),
      set: new Set([1, [2]]),
      hashMap: new HashMap([[[1], 2]]),
      hashSet: new HashSet([[1]]),
      bytes: Uint8Array.of(0, 255),
      floats: Float64Array.of(0.5, NaN),
      longs: BigInt64Array.of(-1n),
    },
    "v1-structs": [
      new Posn(0, new Posn(1, 2)),
      new Posn3(1, 2, 3),
      new Odd(1, 2),
      { $struct: "Posn", $$struct: 1, $type: "Date", $ref: 2, ["__proto__"]: 3 },
    ],
  }),
)("the stored sample %s", (name, value) => {
  const text = fs.readFileSync(new URL(`samples/${name}.json`, import.meta.url), "utf8").trimEnd();
  const read = (text) => deserialize(text, [Posn, Posn3, Odd]);

  test("is what is written", () => expect(serialize(value)).toBe(text));

  test("is read", () => expect(read(text)).toStrictEqual(value));

  test("is read with a byte-order mark, tabs, CRLF and its keys in another order", () => {
    const reversed = (_, json) =>
      json?.constructor === Object ? Object.fromEntries(Object.entries(json).reverse()) : json;
    const saved = `\uFEFF ${JSON.stringify(JSON.parse(text), reversed, "\t").replaceAll("\n", "\r\n")}\r\n`;
    expect(read(saved)).toStrictEqual(value);
  });
});

describe("classes", () => {
  test("a listed class is built by its constructor, with the fields in its own order", () => {
    const calls = [];
    class Logged extends Posn {
      constructor(...values) {
        super(...values);
        calls.push(values);
      }
    }
    expect(deserialize('{"y":2,"$struct":"Posn","x":1}', [Logged])).toBeInstanceOf(Logged);
    expect(calls).toEqual([[1, 2]]);
  });

  test("an unlisted prefab comes back bare but equal, and registers nothing", () => {
    const bare = deserialize('{"$struct":"Posn","y":2,"x":1}');
    expect([new Posn(1, 2).equals(bare), bare.equals(new Posn(1, 2)), Posn.is(bare)]).toEqual([true, true, true]);
    expect([bare.hashCode(), bare.sum, bare instanceof Posn]).toEqual([new Posn(1, 2).hashCode(), undefined, false]);
    expect(deserialize(serialize(bare)).constructor).not.toBe(bare.constructor);
  });

  test("a class listed once is not remembered", () => {
    expect(deserialize(serialize(new Posn(1, 2)), [Posn]).sum()).toBe(3);
    expect(deserialize(serialize(new Posn(1, 2))).sum).toBeUndefined();
  });

  test("two versions of a struct may both be listed", () => {
    const Old = defineStruct("Posn", ["x"], { prefab: true });
    expect(deserialize(serialize([new Old(1), new Posn(1, 2)]), [Posn, Old])).toStrictEqual([
      new Old(1),
      new Posn(1, 2),
    ]);
  });

  test("what a constructor throws gets the path, and is the cause", () => {
    const refusal = new RangeError("x is negative");
    class Checked extends Posn {
      constructor() {
        super();
        throw refusal;
      }
    }
    expect(() => deserialize('{"at":[{"$struct":"Posn","x":-1,"y":0}]}', [Checked])).toThrow(
      expect.objectContaining({
        name: "RangeError",
        message: "Cannot deserialize $.at[0]: x is negative",
        cause: refusal,
      }),
    );
  });

  test.each([
    [[Date], "classes[0] is not a prefab struct"],
    [[Posn, defineStruct("T", [], { transparent: true })], "classes[1] is not a prefab struct"],
    [[Posn, class extends Posn {}], "Posn has two classes"],
    [Posn, "an array of classes"],
  ])("a bad list of classes is refused: %#", (classes, fault) => {
    expect(() => deserialize("1", classes)).toThrow(fault);
  });
});

describe("serialize refuses", () => {
  const cycle = { list: [] };
  cycle.list.push(cycle);
  const Secret = defineStruct("Secret", ["x"]);
  const Open = defineStruct("Open", ["x"], { transparent: true });

  test.each([
    [cycle, "$.list[0]: it contains itself"],
    [{ "a b": [() => 1] }, '$["a b"][0]: a function has no serialised form'],
    [new Map([[1, Symbol()]]), "$[0][1]: a symbol has no serialised form"],
    [[{ [Symbol()]: 1 }], "$[0]: a symbol key has no serialised form"],
    [new Posn(1, new URL("https://example.com")), "$.y: an instance of URL has no serialised form"],
    [new Secret(1), "$: the struct Secret is not a prefab, so it has no serialised form"],
    [[new Open(1)], "$[0]: the struct Open is not a prefab, so it has no serialised form"],
  ])("value %#", (value, fault) => {
    expect(failureOf(() => serialize(value))).toBe(`TypeError: Cannot serialize ${fault}`);
  });

  test("text that sharing makes too long for a string, without trying to write it", () => {
    expect(failureOf(() => serialize(nest(200, (x) => [x, x])))).toMatch(/^RangeError: Cannot serialize \$\[0\]/);
  });

  test("a shared value that is too deep at only its second place", () => {
    const shared = nest(999, (x) => [x]);
    expect(() => serialize([shared, shared])).not.toThrow();
    expect(() => serialize([shared, [shared]])).toThrow("nested more than 1000 deep");
  });
});

describe("nesting", () => {
  test.each([
    ["arrays", (x) => [x]],
    ["objects", (x) => ({ x })],
    ["structs", (x) => new Posn(x, 0)],
    ["sets", (x) => new Set([x])],
    ["maps", (x) => new Map([[0, x]])],
  ])("%s may be 1,000 deep and no more", (_, wrap) => {
    const text = serialize(nest(1000, wrap));
    expect(equal(deserialize(text), nest(1000, wrap))).toBe(true);
    const tooDeep = /^RangeError: Cannot (de)?serialize \$.{40,400}: nested more than 1000 deep$/;
    expect(failureOf(() => serialize(nest(1001, wrap)))).toMatch(tooDeep);
    expect(failureOf(() => deserialize(`[${text}]`))).toMatch(tooDeep);
  });

  test("a million open brackets", () => {
    expect(() => deserialize("[".repeat(1e6) + "]".repeat(1e6))).toThrow("nested more than 1000 deep");
    expect(() => deserialize("[".repeat(1e6))).toThrow("line 1, column 1000001: unexpected end of text");
  });
});

describe("deserialize refuses", () => {
  test.each([
    ["", "line 1, column 1: unexpected end of text"],
    ['{"a":[1,', "line 1, column 9: unexpected end of text"],
    ['{\r\n  "a": 1,\r\n}', 'line 3, column 1: unexpected "}"'],
    ["[1 2]", 'line 1, column 4: unexpected "2]"'],
    ["[[],{},NaN]", 'line 1, column 8: unexpected "NaN]"'],
    ["{k:1}", 'line 1, column 2: unexpected "k:1}"'],
    ['["\\x"]', 'line 1, column 2: unexpected "\\"\\\\x\\"]"'],
    ['\uFEFF["cut', 'line 1, column 2: unexpected "\\"cut"'],
    ["1 1", 'line 1, column 3: unexpected "1"'],
  ])("%j, which is not JSON", (text, fault) => {
    expect(failureOf(() => deserialize(text))).toBe(`SyntaxError: Cannot deserialize ${fault}`);
  });

  test.each([
    ['{"$struct":"Posn","x":1,"z":2}', 'Posn has the fields ["x","y"], not ["x","z"]'],
    ['{"$struct":null}', "$struct is not a string"],
    ['{"$struct":"A","__proto__":{}}', 'Struct A: a field cannot be named "__proto__"'],
    ['{"$struct":"A","constructor":{}}', 'Struct A: a field cannot be named "constructor"'],
    ['{"$type":1}', "$type is not a string"],
    ['{"$type":"Function","value":["return 1"]}', 'not a valid "Function"'],
    ['{"$type":"Array","value":[1]}', 'not a valid "Array"'],
    ['{"$type":"Int7Array","value":[1]}', 'not a valid "Int7Array"'],
    ['{"$type":"Uint8Array","value":1000000000}', 'not a valid "Uint8Array"'],
    ['{"$type":"Uint8Array","value":[256]}', 'not a valid "Uint8Array"'],
    ['{"$type":"Float32Array","value":["1"]}', 'not a valid "Float32Array"'],
    ['{"$type":"BigInt64Array","value":[1]}', 'not a valid "BigInt64Array"'],
    ['{"$type":"Map","value":[[1]]}', 'not a valid "Map"'],
    ['{"$type":"Set","value":[],"size":0}', 'not a valid "Set"'],
    ['{"$type":"bigint","value":"0x10"}', 'not a valid "bigint"'],
    ['{"$type":"number","value":"1"}', 'not a valid "number"'],
    ['{"$type":"undefined","value":null}', 'not a valid "undefined"'],
    ['{"$type":"Set","size":0}', 'not a valid "Set"'],
  ])("%s", (text, fault) => {
    expect(failureOf(() => deserialize(`{"a":[${text}]}`, [Posn]))).toBe(
      `TypeError: Cannot deserialize $.a[0]: ${fault}`,
    );
  });

  test("bytes in place of text", () => {
    expect(() => deserialize(Buffer.from("1"))).toThrow("deserialize needs a string");
  });
});

test("no text touches a prototype", () => {
  const value = deserialize('{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}');
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  expect(Object.keys(value)).toEqual(["__proto__", "constructor"]);
  expect([value.polluted, {}.polluted]).toEqual([undefined, undefined]);
});

test("long lists of every kind come back whole", () => {
  const rows = Array.from({ length: 3000 }, (_, i) => [` ${i} `, i % 7 ? { i } : { i, at: new Posn(i, [i, " "]) }]);
  const value = [rows, new Map(rows), new Set(rows.flat()), rows];
  expect(deserialize(serialize(value), [Posn])).toStrictEqual(value);
});

describe("properties", () => {
  test("what is written comes back equal, and is written the same again", () => {
    const survives = (value, classes) => {
      const text = serialize(value);
      const back = deserialize(text, classes);
      assert(equal(back, value));
      assert.equal(serialize(back), text);
    };
    fc.assert(fc.property(serialisable, fc.constantFrom([], [Pair]), survives), SEEDED);
  });

  test("damaged text gives a value or one of our own errors", () => {
    const scrap = fc.constantFrom("", ...'{}[]",:\\ \n0-e$k', "null", '"$type":', '"$struct":', "[]", "{}", '"Map"');
    const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 1, 1, 5, 1e9), scrap);
    const outcomes = new Set();
    const failsCleanly = (value, edits) => {
      let text = serialize(value);
      for (const [position, removed, inserted] of edits) {
        const at = position % (text.length + 1);
        text = text.slice(0, at) + inserted + text.slice(at + removed);
      }
      const failure = failureOf(() => deserialize(text, [Pair]));
      outcomes.add(failure?.split(":")[0]);
      if (!failure) return;
      const isJson = !failureOf(() => JSON.parse(text));
      const ours = isJson
        ? /^TypeError: Cannot deserialize \$.*: (not a valid|\$\w+ is not|Pair has the fields|Struct .*: a field)/s
        : /^SyntaxError: Cannot deserialize line \d+, column \d+: unexpected /;
      assert.match(failure, ours);
    };
    fc.assert(fc.property(serialisable, fc.array(edit, { minLength: 1, maxLength: 2 }), failsCleanly), {
      ...SEEDED,
      numRuns: 5000,
    });
    expect(outcomes).toEqual(new Set([undefined, "SyntaxError", "TypeError"]));
  });

  test("a stray character between tokens is reported at its own line and column", () => {
    const isPlaced = (json, position) => {
      const lines = JSON.stringify(json, null, 1).split("\n");
      const at = position % lines.length;
      const place = `line ${at + 1}, column ${lines[at].length + 1}: unexpected "@`;
      expect(() => deserialize(lines.with(at, `${lines[at]}@`).join("\n"))).toThrow(place);
    };
    fc.assert(fc.property(fc.jsonValue(), fc.nat(), isPlaced), { ...SEEDED, numRuns: 300 });
  });
});
