// Which calls are rewritten, which are left, and which are errors.
import { describe, expect, test } from "vitest";
import { defineStruct } from "../../runtime/index.js";
import { compile } from "../support/compile.js";
import { run } from "../support/run.js";
import { program } from "../support/same.js";
import { eventsOf } from "./compiled.js";

const CALL = `defineStruct("A", ["x"], { transparent: true })`;

test("the class is straight-line code", () => {
  const { code } = compile(program(`export const Posn = defineStruct("Posn", ["x", "y"], { prefab: true })<{}>;`));
  expect(code.replace(/\s+/g, " ")).toContain("constructor(x, y) { this.x = x; this.y = y; }");
  expect(code).not.toMatch(/defineStruct|\.\.\.|this\[/);
});

describe("is rewritten", () => {
  test.each([
    ["under new", `log(String(new (${CALL})(1)));`],
    ["in a parameter default", `((A = ${CALL}) => log(String(new A(1))))();`],
    [
      "in a static field",
      `class Outer { static A = class extends ${CALL}<{ x: 1 }> {}; } log(String(new Outer.A(1)));`,
    ],
    ["in a namespace", `namespace N { export const A = ${CALL}<{ x: 1 }>; } log(String(new N.A(1)));`],
    ["in a fused callback", `streamPipe([1], map((x) => new (${CALL})(x)), forEach((a) => log(String(a))));`],
    ["in a macro", `const make = defineMacro((x) => new (${CALL})(x)); log(String(make(1)));`],
    [
      "beside names that the class uses",
      `const sm = 1, id = "A"; log(String(new (defineStruct(id, ["x"], { prefab: !!sm }))(sm)));`,
    ],
    [
      "with a pipeline for its name",
      `class A extends defineStruct(streamPipe(["A"], join()), ["x"], { prefab: true }) {} log(String(new A(1)));`,
    ],
    [
      "with its arguments in constants",
      `const X = "x", F = [X] as const, O = { transparent: true }; log(String(new (defineStruct("A", F, O))(1)));`,
    ],
    [
      "with spread fields and options",
      `const F = ["x"], O = { prefab: true }; log(String(new (defineStruct("A", [...F], { ...O, mutable: F }))(1)));`,
    ],
  ])("%s", async (_, text) => {
    expect(await eventsOf(text)).toEqual(["A(1)"]);
  });

  test.each([
    `import { defineStruct as struct } from "stream-macros"; log(String(new (struct("A", ["x"]))(1)));`,
    `import * as sm from "stream-macros"; log(String(new (sm.defineStruct("A", ["x"]))(1)));`,
  ])("%s", async (text) => {
    expect(await eventsOf({ "main.ts": text })).toEqual(["#<A>"]);
  });

  test("as a new definition each time that it runs", async () => {
    const events = await eventsOf(
      `const [A, B] = [0, 1].map(() => ${CALL}); log(new A(1).equals(new B(1)), A.is(new B(1)));`,
    );
    expect(events).toEqual(["false false"]);
  });

  test("with its arguments evaluated once, in order, and a kind that is known only then", async () => {
    const events = await eventsOf(`
      const make = async (transparent) => defineStruct(log("name", await "A"), ["x"],
        { transparent: log("kind", transparent) });
      export default async () => {
        for (const A of [await make(true), await make(false)]) log(new A(1).equals(new A(1)));
      };`);
    expect(events).toEqual(["name A", "kind true", "name A", "kind false", "true", "false"]);
  });
});

describe("falls back at run time", () => {
  test.each([
    [
      "if a list has grown",
      `const F = ["x"]; F.push("y"); const A = defineStruct("A", F, { prefab: true, mutable: ["y"] });`,
    ],
    ["if options have changed", `const O = {}; O.transparent = true; const A = defineStruct("A", ["x", "y"], O);`],
    [
      "if a parent was added",
      `const O = { prefab: true }; O.parent = defineStruct("P", ["x"], O); const A = defineStruct("A", ["y"], O);`,
    ],
    [
      "if a decorator has replaced the parent",
      `@(() => defineStruct("Q", ["x"], { prefab: true })) class P extends defineStruct("P", ["v", "w"]) {}
      const A = defineStruct("A", ["y"], { parent: P });`,
    ],
  ])("%s", async (_, text) => {
    const events = await eventsOf(`${text} log(String(new A(1, 0).with({ y: 2 })), new A(1, 2).equals(new A(1, 2)));`, {
      unused: ["A"],
    });
    expect(events).toEqual(["A(1, 2) true"]);
  });
});

describe("stays a call", () => {
  test.each([
    [/fields are not known/, `const A = defineStruct("A", "x".split(","));`],
    [/fields are not known/, `const F = []; F.push("x"); const A = defineStruct("A", F);`],
    [/fields are not known/, `let field = "y"; field = "x"; const A = defineStruct("A", [field]);`],
    [/options are not known/, `const A = defineStruct("A", ["x"], Object.assign({}));`],
    [/options are not known/, `const A = defineStruct("A", ["x"], { ["mutable"]: true });`],
    [
      /parent's fields are not known/,
      `const mixin = (B) => class extends B {}; const A = defineStruct("A", [], { parent: mixin(${CALL}) });`,
    ],
    [/spread/, `const A = defineStruct(...["A", ["x"]]);`],
    [/more than three/, `const A = defineStruct("A", ["x"], {}, 0);`],
  ])("%s: %s", async (reason, text) => {
    expect(await eventsOf(`${text} log({ ...new A(1) });`, { left: [reason] })).toEqual(["{ x: 1 }"]);
  });

  test.each([
    `class A extends defineStruct("A", ["x"], { parent: A }) {}`,
    `class A extends B {} class B extends A {} defineStruct("C", [], { parent: A });`,
    `const A = B, B = A; defineStruct("C", A);`,
    `const F = [...F]; defineStruct("C", F);`,
  ])("without hanging on %s", (text) => {
    expect(compile(program(text))).toMatchObject({ diagnostics: [], sites: [{ leftBecause: expect.any(String) }] });
  });
});

describe("a misuse is a build error, and a TypeError without the transformer", () => {
  const PARENTS = `const Open = defineStruct("Open", ["x"], { transparent: true }),
    Fab = defineStruct("Fab", [], { prefab: true });`;

  test.each([
    [`"A", ["x", "y", 'x']`, 91401, `'x'`],
    [`"A", ["x"], { parent: Open }`, 91401, `"x"`],
    ...["__proto__", "constructor", "is", "fields", "with", "equals", "hashCode"].map((name) => [
      `"A", ["${name}"]`,
      91402,
      `"${name}"`,
    ]),
    [`"A", [], { frozen: true }`, 91403, "frozen"],
    [`"A"`, 91404, `defineStruct("A")`],
    [`1, []`, 91404, "1"],
    [`"A", "x"`, 91404, `"x"`],
    [`"A", { x: 0 }`, 91404, "{ x: 0 }"],
    [`"A", ["x", 1]`, 91404, "1"],
    [`"A", [], null`, 91404, "null"],
    [`"A", [], { prefab: "yes" }`, 91404, `"yes"`],
    [`"A", ["x"], { mutable: "x" }`, 91404, `"x"`],
    [`"A", [], { parent: undefined }`, 91404, "undefined"],
    [`"A", ["y"], { parent: Open, mutable: ["x"] }`, 91405, `"x"`],
    [`"A", [], { prefab: true, transparent: false }`, 91406, "transparent"],
    [`"A", [], { parent: Open, prefab: true }`, 91406, "prefab"],
    [`"A", [], { parent: Fab, prefab: false }`, 91406, "prefab"],
    [`"Fab", [], { parent: Fab }`, 91407, `"Fab"`],
  ])("defineStruct(%s)", async (args, code, text) => {
    const source = program(`${PARENTS} try { defineStruct(${args}); } catch (error) { log(String(error)); }`);
    expect(compile(source, { strict: true }).diagnostics).toMatchObject([{ code, text }]);
    expect(await run(compile(source, { transform: false }).files)).toEqual([
      expect.stringMatching(/^TypeError: Struct /),
    ]);
  });

  test("every fault of a call is reported", () => {
    const { diagnostics } = compile(program(`defineStruct(name, ["with", unknown, "a", "a"], { open: true });`));
    expect(diagnostics.map(({ code }) => code)).toEqual([91402, 91401, 91403]);
  });

  test("a parent that is no struct is found at run time", () => {
    expect(() => defineStruct("A", [], { parent: Date })).toThrow(
      new TypeError("Struct A: the parent must be a struct class"),
    );
  });
});
