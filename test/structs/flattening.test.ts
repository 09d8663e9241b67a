// A struct's subclass becomes a base class where it cannot tell.
import { describe, expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { program } from "../support/same.js";
import { eventsOf } from "./compiled.js";

const HEAD = `export class P extends defineStruct("P", ["x", "y"], { transparent: true, mutable: ["x"] })<{}>`;

const EXERCISE = `
  class Sub extends P { z = this.x; }
  log(P.length, P.name, P.fields, Object.getPrototypeOf(P).name, Object.getOwnPropertyNames(P.prototype));
  attempt(() => [new P(1, 2), new P(1), new Sub(1, 2, 3)].map((p) => [String(p), { ...p }, P.is(p)]));
  attempt(() => new P(1, 2).with({ y: 3 }).equals(new P(1, 3)));
  attempt(() => P(1, 2));`;

const SETTER = `set x(value) { log("set", value, this.y, this.extra); } get x() { return 0; }`;

describe.each([true, false])("with useDefineForClassFields %s", (useDefineForClassFields) => {
  async function isFlattened(text) {
    const options = { compilerOptions: { useDefineForClassFields } };
    await eventsOf(text + EXERCISE, options);
    return !/class P extends/.test(compile(program(text), options).code);
  }

  test.each([
    "",
    "declare x: number; static origin = new P(0, 0); static { log(this.fields, P.origin); }",
    "static length() {}",
    "static get length() { return log('length', 7); }",
    `toString() { return "my " + super.toString(); } static is(value) { return log("is", super.is(value)); }`,
    `[log("key", "a")]() {} static [log("key", "b")] = log("value");`,
    "static #count = 0; static next() { return P.#count++; } static { log(this.next(), P.next()); }",
    "async *steps() { yield super.toString(); } static { new P(1, 2).steps().next().then(log); }",
    "static Inner = class extends P { static outer = this.fields; }; static { log(P.Inner.outer); }",
    SETTER,
    `constructor(x, y = 5) { if (x < 0) throw new Error("negative"); super(x, y); log(this, new.target.name); }`,
    `constructor(x: 1); constructor(x, y?) { super(y); }`,
    `constructor(x, y) { super(x, x++); }`,
    `constructor(x, y) { super(() => x, class {}); log(this.x.name, this.y.name); }`,
    `constructor(x, y) { super(log("first", y), log("second", x)); } ${SETTER}`,
    `constructor(x, y) { super(x, streamPipe([x, y ?? 0], sum())); log((() => { return this.y; })()); }`,
  ])("flattens { %s }", async (members) => {
    expect(await isFlattened(`${HEAD} { ${members} }`)).toBe(true);
  });

  test.each([
    "extra = this.x;",
    `#secret() {} set x(value) { this.#secret(); }`,
    "static fields2 = log(super.fields);",
    "@((method) => method) method() {}",
    "constructor(x, y, public extra = 1) { super(x, y); }",
    "constructor(...values) { super(...values); }",
    `constructor(x, y) { super(x, y, log("extra")); }`,
    "constructor(x, y) { if (y) super(x, y); }",
    "constructor(x, y) { const early = () => this; attempt(early); super(x, y); }",
    "constructor(x, y = this) { super(x, y); }",
    "constructor(x, y) { super(x, y); if (!y) super(x, y); }",
    "constructor(x, y) { super(x, y); return 1; }",
  ])("leaves { %s }", async (members) => {
    expect(await isFlattened(`${HEAD} { ${members} }`)).toBe(false);
  });

  test("leaves a definition whose arguments have effects", async () => {
    expect(await isFlattened(`class P extends defineStruct(log("name", "P"), ["x", "y"]) { [log("key")]() {} }`)).toBe(
      false,
    );
  });

  test.each([
    ["abstract", `abstract class A extends BASE implements Object { abstract size: number; }`],
    ["a default export", `export default class A extends BASE { constructor(x = 0) { super(x); } }`],
    ["merged with a namespace", `class A extends BASE {} namespace A { export const zero = new A(0); }`],
    ["in a namespace", `namespace N { export class A extends BASE {} } const { A } = N;`],
    [
      "in a function",
      `const make = () => { class A extends BASE { constructor(x) { super(x); } } return A; }; const A = make();`,
    ],
    ["in a static block", `let A; class Outer { static { class B extends BASE {} A = B; log(this.name); } }`],
  ])("flattens a class that is %s", async (_, declaration) => {
    const text = `${declaration.replace("BASE", `defineStruct("A", ["x"], { prefab: true })<{}>`)}
    log(String(new A(1)));`;
    // The harness calls a default export, which for a class is an error.
    expect(await eventsOf(text, { compilerOptions: { useDefineForClassFields }, mayThrow: true })).toContain("A(1)");
    expect(compile(program(text)).code).toContain(".inherit(this,");
  });

  test("makes a class of its own in each turn of a loop", async () => {
    const events = await eventsOf(
      `const made = [];
      for (const i of [0, 1]) { class P extends defineStruct("P", ["x"]) {} made.push(P); }
      log(made[0].is(new made[0](1)), made[0].is(new made[1](1)));`,
      { compilerOptions: { useDefineForClassFields } },
    );
    expect(events).toEqual(["true false"]);
  });
});
