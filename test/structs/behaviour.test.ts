// Each program runs compiled and not, as CommonJS and as an ES module.
import assert from "node:assert";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { eventsOf } from "./compiled.js";

const POSN = `class Posn extends defineStruct("Posn", ["x", "y"], { transparent: true })<{ x: number; y: number }> {}`;

describe("the three kinds", () => {
  const twins = (options) => `
    const [A, Twin] = [defineStruct("A", ["x", "y"], ${options}), defineStruct("A", ["y", "x"], ${options})];
    const a = new A(1, [NaN]);
    log(String(a), a);
    for (const other of [a, new A(1, [NaN]), new Twin([NaN], 1), new A(1, [2])]) {
      log(a.equals(other), equal(other, a), a.hashCode() === hash(other), A.is(other));
    }
    log([null, undefined, 1, "a", { x: 1, y: [NaN] }].some((other) => a.equals(other) || A.is(other)));`;
  const [SAME, OTHER, STRANGER] = ["true true true true", "false false false true", "false false false false"];

  test.each([
    ["{}", "#<A> #<A>", OTHER, STRANGER],
    ["{ transparent: true }", "A(1, [NaN]) A { x: 1, y: [ NaN ] }", SAME, STRANGER],
    ["{ prefab: true }", "A(1, [NaN]) A { x: 1, y: [ NaN ] }", SAME, SAME],
  ])("%s", async (options, printed, copy, twin) => {
    expect(await eventsOf(twins(options))).toEqual([printed, SAME, copy, twin, OTHER, "false"]);
  });

  test("an opaque struct may opt in to equal", async () => {
    const events = await eventsOf(`
      class Id extends defineStruct("Id", ["id", "cache"]) { [equalBy]() { return this.id; } }
      log(new Id(1, 2).equals(new Id(1, 3)), new Id(1, 2).hashCode() === hash(new Id(1, 3)),
        new Id(1).equals(new Id(2)));`);
    expect(events).toEqual(["true true false"]);
  });
});

describe("members", () => {
  test("fields are plain own properties, in order, and nothing is frozen", async () => {
    const events = await eventsOf(`${POSN}
      const p = new Posn(1);
      log(Object.getOwnPropertyDescriptor(p, "y"), Object.isFrozen(p), Reflect.ownKeys(new Posn(1, 2, 3)));
      for (const key in p) log(key);
      const Base = Object.getPrototypeOf(Posn);
      log(Base.name, Base.length, Posn.fields, Object.isFrozen(Posn.fields), Object.keys(Base));
      attempt(() => Base(1, 2));`);
    expect(events).toEqual([
      "{ value: undefined, writable: true, enumerable: true, configurable: true } false [ 'x', 'y' ]",
      ...["x", "y", "Posn 2 [ 'x', 'y' ] true []", "threw TypeError: …"],
    ]);
  });

  test("with copies through the value's own constructor", async () => {
    const events = await eventsOf(`${POSN}
      class Sub extends Posn { constructor(...values) { log("new", values); super(...values); } }
      const p = new Sub(1, 2);
      log(p.with({ y: undefined }), p.with({ get y() { return log("y", 4); }, get x() { return log("x", 3); } }));
      log(p.with(new Posn(5, 6)), p.with({}) !== p, p);`);
    expect(events).toEqual([
      ...["new [ 1, 2 ]", "new [ 1, undefined ]", "y 4", "x 3", "new [ 3, 4 ]"],
      "Sub { x: 1, y: undefined } Sub { x: 3, y: 4 }",
      ...["new [ 5, 6 ]", "new [ 1, 2 ]", "Sub { x: 5, y: 6 } true Sub { x: 1, y: 2 }"],
    ]);
  });

  test("with refuses an unknown key", async () => {
    const events = await eventsOf(`${POSN}
      const Unit = defineStruct("Unit", []);
      for (const [value, changes] of [[new Posn(1, 2), { x: 0, z: 3 }], [new Unit(), { equals: 1 }]]) {
        try { value.with(changes); } catch (error) { log(String(error)); }
      }`);
    expect(events).toEqual(['TypeError: Posn has no field "z"', 'TypeError: Unit has no field "equals"']);
  });

  test("is works detached, and tells sibling subclasses apart", async () => {
    const events = await eventsOf(`${POSN}
      class Left extends Posn {}
      class Right extends Posn {}
      log([new Left(1, 2), 3].filter(Posn.is).length, Left.is(new Left()), Left.is(new Right()),
        Left.is(new Posn()));`);
    expect(events).toEqual(["1 true false false"]);
  });

  test("overriding equals and hashCode leaves equal and hash alone", async () => {
    const events = await eventsOf(`${POSN}
      class Loose extends Posn { equals(other) { return super.equals(other) || other === 0; } hashCode() { return 0; } }
      const p = new Loose(1, 2);
      log(p.equals(0), equal(p, new Posn(1, 2)), equal(p, 0), new HashMap([[p, "found"]]).get(new Posn(1, 2)));`);
    expect(events).toEqual(["true true false found"]);
  });

  test("accessors in a subclass see the same reads and writes", async () => {
    const events = await eventsOf(`${POSN}
      class Spy extends Posn { get y() { return log("get", [0]); } set y(value) { log("set", value); } }
      const p = new Spy(1, 2);
      log(p.equals(new Posn(1, [0])), p.hashCode() === hash(new Posn(1, [0])), p.with({ x: 0 }).x);`);
    expect(events.at(-1)).toBe("true true 0");
  });

  test("long lists, cycles and sharing", async () => {
    const events = await eventsOf(`
      const Link = defineStruct("Link", ["val", "next"], { transparent: true, mutable: true });
      const grow = (count, wrap) => Array.from({ length: count }).reduce(wrap, null);
      const ring = (length) => {
        const last = new Link(0);
        return (last.next = grow(length - 1, (n) => new Link(0, n ?? last)) ?? last);
      };
      for (const make of [() => grow(30_000, (n) => new Link(1, n)), () => grow(200, (n) => new Link(n, n))]) {
        log(make().equals(make()), make().hashCode() === hash(make()));
      }
      log(ring(1).equals(ring(3)), ring(2).hashCode() === hash(ring(300)), String(ring(2)));`);
    expect(events).toEqual(["true true", "true true", "true true Link(0, Link(0, #<cycle>))"]);
  });
});

describe("parents", () => {
  test.each(["{}", "{ transparent: true }", "{ prefab: true }"])("under %s", async (options) => {
    const events = await eventsOf(`
      class Base extends defineStruct("Base", ["b"], ${options}) {
        constructor(b = "default", ...rest) { super(b); log(rest); }
      }
      class Child extends defineStruct("Child", ["a"], { parent: Base }) {}
      const Leaf = defineStruct("Leaf", [], { parent: Child });
      const child = new Child(undefined, 2);
      log(Child.fields, { ...child }, Base.is(child), Child.is(new Base(1)), Leaf.is(child), child instanceof Base);
      log(new Leaf(1, 2).equals(new Child(1, 2)), new Child(1, 2).equals(new Leaf(1, 2)),
        new Base(1).equals(new Child(1)));
      log(String(new Leaf(1, 2).with({ b: 3 })), child.equals(child.with({})), child.hashCode() === hash(child));`);
    expect(events.filter((event) => event !== "[]")).toEqual([
      "[ 'b', 'a' ] { b: 'default', a: 2 } true false false true",
      "false false false",
      options === "{}" ? "#<Leaf> false true" : "Leaf(3, 2) true true",
    ]);
  });

  test("a parent's own toString is inherited", async () => {
    const events = await eventsOf(`
      class Base<T> extends defineStruct("Base", ["b"])<{ b: T }> { toString() { return "mine"; } }
      log(String(new (defineStruct("Child", ["a"], { parent: Base<number> }))(1, 2)));`);
    expect(events).toEqual(["mine"]);
  });
});

describe("field names", () => {
  const NAMES = [
    ..."size length name class a-b aB _class 0 10 -1 toString valueOf hasOwnProperty prototype then undefined".split(
      " ",
    ),
    ..."Parent SHAPE id alike hash seed mixHash noField hashPart".split(" "),
    ..."sm other pending code changes key exports require _a $0 $1 arguments eval await".split(" "),
    ..."yield let static this null async Object größe 名前 🙂 #x $struct".split(" "),
    ...["", " ", '"', "'", "\\", "a\nb", "\u2028", "\ud800", "`${x}`", "*/", '"]); fail("injected"); (["'],
  ];
  const exercise = (inherited, own) => `
    const Base = defineStruct("Base", ${JSON.stringify(inherited)}, { prefab: true });
    export class Odd extends defineStruct('"Odd\\n', ${JSON.stringify(own)}, { parent: Base }) {}
    const odd = new Odd(...Odd.fields.keys());
    log(Odd.fields.every((field, i) => Object.hasOwn(odd, field) && odd[field] === i), String(odd));
    log(Odd.fields.every((field) => odd.with({ [field]: -1 })[field] === -1 && !odd.equals(odd.with({ [field]: -1 }))));
    log(odd.equals(odd.with({})), odd.equals(deserialize(serialize(odd))),
      odd.hashCode() === hash(deserialize(serialize(odd))));`;
  const expected = (names) => [`true "Odd\n(${[...names.keys()].join(", ")})`, "true", "true true true"];

  test("all at once", async () => {
    expect(await eventsOf(exercise([], NAMES))).toEqual(expected(NAMES));
  });

  test("in any order, and split between parent and child", async () => {
    const holds = async (names, split) => {
      assert.deepEqual(await eventsOf(exercise(names.slice(0, split), names.slice(split))), expected(names));
    };
    await fc.assert(fc.asyncProperty(fc.shuffledSubarray(NAMES, { maxLength: 8 }), fc.nat(8), holds), {
      seed: 4,
      numRuns: 25,
    });
  });

  test("two thousand of them", async () => {
    const names = Array.from({ length: 2000 }, (_, i) => `field${i}`);
    const text = `const Wide = defineStruct("Wide", ${JSON.stringify(names)}, { transparent: true });
      log(new Wide().with({ field1999: 1 }).equals(new Wide(...Array(1999), 1)));`;
    expect(await eventsOf(text, { builds: [{ esm: true }] })).toEqual(["true"]);
  });
});

describe.each([true, false])("subclasses, with useDefineForClassFields %s", (useDefineForClassFields) => {
  const run = (text, more) => eventsOf(text, { compilerOptions: { useDefineForClassFields, ...more } });

  test("fields, private names, statics and parameter properties", async () => {
    const events = await run(`
      export class Box<T> extends defineStruct("Box", ["value"], { transparent: true })<{ value: T }> {
        static empty = new Box(null);
        declare readonly value: T;
        label = "box of " + this.value;
        #reads = 0;
        constructor(value: T, public extra = 1) { super(value); }
        read() { return ++this.#reads; }
      }
      const box = new Box(1, 2);
      log({ ...box }, box.read(), box.with({ value: 2 }).label, box.equals(new Box(1, 3)), String(Box.empty));`);
    expect(events).toEqual(["{ value: 1, extra: 2, label: 'box of 1' } 1 box of 2 true Box(null)"]);
  });

  test.each([true, false])("decorators, experimental %s", async (experimentalDecorators) => {
    const events = await run(
      `const noted = (target, context) => void log("decorated", context?.name ?? context ?? target.name);
      const extended = (Class) => class extends Class { get extra() { return this.x + 1; } };
      @extended @noted
      export class Posn extends defineStruct("Posn", ["x"], { prefab: true })<{ x: number }> {
        static count = 0;
        @noted method() { return Posn.count; }
      }
      @noted
      export class Child extends defineStruct("Child", ["y"], { parent: Posn })<{ y: number }> {}
      log(new Posn(1).with({ x: 2 }).extra, new Child(1, 2).method(), String(new Child(1, 2)));`,
      { experimentalDecorators, emitDecoratorMetadata: experimentalDecorators },
    );
    expect(events).toEqual(["decorated method", "decorated Posn", "decorated Child", "3 0 Child(1, 2)"]);
  });

  test.each([
    `export default class extends defineStruct("D", ["x"], { transparent: true })<{ x: 1 }> {}`,
    `export default class D extends defineStruct("D", ["x"], { transparent: true })<{ x: 1 }> { static a = 1; }`,
    `export default defineStruct("D", ["x"], { transparent: true })<{ x: 1 }>;`,
  ])("%s", async (text) => {
    const files = {
      "main.ts": `import D from "./default.js"; log(String(new D(1)), D.name);`,
      "default.ts": `import { defineStruct } from "stream-macros";\n${text}`,
    };
    expect((await run(files))[0]).toMatch(/^D\(1\) \w+$/);
  });
});
