// Names that TypeScript's emit adds or moves, and names that mean more than they seem to.
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { BOTH_HOSTS, program, same } from "../support/same.js";

const agrees = (text, options) => same(typeof text === "string" ? program(text) : text, { builds: BOTH_HOSTS, ...options });
const OLD = { compilerOptions: { target: ts.ScriptTarget.ES2017 } };

describe("code that TypeScript moves", () => {
  test("a field's initialiser is not captured by what the constructor comes to declare", async () => {
    const { events } = await agrees(`
      const items = ["a"], rate = 2, x = "x";
      const scaled = defineMacro((n) => n * rate);
      class Cart {
        all = [items, x];
        price = scaled(5);
        constructor(xs, rate) { this.doubled = streamPipe(xs, map((x) => x * rate), toArray()); }
      }
      const cart = new Cart([1, 2], 3);
      log(cart.all.join(), cart.price, cart.doubled.join());
    `, OLD);
    expect(events).toEqual(["a,x 10 3,6"]);
  });

  test("where neither name can change, the call stays and strict passes", async () => {
    await agrees(`
      function rate() { return 2; }
      const scaled = defineMacro((n) => n * rate());
      class Cart { price = scaled(5); constructor(public rate) {} }
      log(new Cart(3).price);
    `, { ...OLD, strict: true, left: [/may move this code/] });
  });

  test("a default value is not captured by the body", async () => {
    const { events } = await agrees(`
      const options = { size: 2 };
      const size = defineMacro(() => options?.size);
      function f({ a, ...rest }, n = size()) { const options = "mine"; return [n, options].join(); }
      log(f({}));
    `, OLD);
    expect(events).toEqual(["2,mine"]);
  });
});

describe("names that TypeScript writes", () => {
  test("exports, a namespace, Object and Math", async () => {
    const { events } = await agrees(`
      export let count = 1;
      const next = defineMacro((o) => ({ ...o, n: ++count ** 2 }));
      log(((exports, Object, Math) => next({ exports, Object, Math }))(1, 2, 3));
      namespace Config {
        export let size = 4;
        const read = defineMacro(() => size);
        log(((Config) => read() + Config)(1));
      }
    `, OLD);
    expect(events).toEqual(["{ exports: 1, Object: 2, Math: 3, n: 4 }", "5"]);
  });

  test.each([
    ["h", "", { jsxFactory: "h" }],
    ["dom", "", { jsxFactory: "dom" }],
    ["make", "/** @jsx make */\n", {}],
  ])("the JSX factory %s", async (name, pragma, options) => {
    const text = program(`
      const ${name} = (tag, _props, ...children) => "<" + tag + ">" + children;
      const cell = defineMacro((x) => <td>{x}</td>);
      const area = (w, ${name}) => cell(w * ${name});
      log(area(2, 3), streamPipe([1], map((x) => <i>{x}</i>), join()));
    `);
    const compilerOptions = { jsx: ts.JsxEmit.React, ...options };
    expect((await agrees({ "main.tsx": pragma + text }, { compilerOptions })).events).toEqual(["<td>6 <i>1"]);
  });

  test("the types that decorators record", async () => {
    const { events } = await agrees(`
      Object.assign(Reflect, { metadata: (key, value) => () => void log(key, value.name) });
      class items {}
      (function (xs) {
        log(streamPipe(xs, toArray()).length);
        class A { @(() => {}) field: items; }
      })([1]);
      delete Reflect.metadata;
    `, { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } });
    expect(events).toEqual(["1", "design:type items"]);
  });

  test("a decorated class's name is not moved into the class", async () => {
    const { events } = await agrees(`
      const replace = (Class) => class extends Class { static k = 5; };
      const getK = defineMacro(() => A.k);
      @replace class A { static k = 2; static f() { return getK(); } }
      log(A.f());
    `, { compilerOptions: { experimentalDecorators: true }, strict: true, left: [/inside that class/] });
    expect(events).toEqual(["5"]);
  });

  test("a class with temporaries is not copied", async () => {
    const { events } = await agrees(`
      const key = "id";
      const maker = defineMacro((start) => () => class { [key] = start; });
      log({ ...new (maker(1)())() });
      for (const n of streamPipe(Object.values([2]), map((x) => x))) log({ ...new (class { [key] = n; })() });
    `, { ...OLD, strict: true, left: [/each copy would share/] });
    expect(events).toEqual(["{ id: 1 }", "{ id: 2 }"]);
  });
});

describe("what a name means", () => {
  test("a namespace's variables may be assigned from outside", async () => {
    const { events } = await agrees(`
      namespace Config {
        export let step = 1;
        export const last = 6;
        export const all = () => streamPipe(range(0, last, step), join());
      }
      Config.step = 2;
      (Config as any).last = 4;
      log(Config.all());
    `);
    expect(events).toEqual(["0,2"]);
  });

  test("require in a list of declarations", async () => {
    const text = `const { streamSum } = require("stream-macros"), xs = Object.values([1, 2]), total = streamSum(xs); log(total);`;
    const { events } = await same({ "main.cts": text }, { builds: [{ esm: false }, { esm: false, asText: true }] });
    expect(events).toEqual(["3"]);
  });

  test("our helpers are loaded before a cycle can call for them", () => {
    const main = `"use client";\nimport "./user.js";\n${program("export function f(xs) { return streamSum(xs); }")}`;
    for (const asText of [false, true]) {
      const { code } = compile({ "main.ts": main, "user.ts": "" }, { esm: true, asText });
      expect(code).toMatch(/^"use client";\s+import \* as sm from "stream-macros\/compiled\/v1";\s+import "\.\/user\.js"/);
    }
  });

  test("a macro that is called too early throws, and one that cannot be is not checked", async () => {
    const early = await agrees(`attempt(f); const m = defineMacro((x) => x + 1); function f() { return g(); } function g() { return m(1); }`);
    expect(early.events).toEqual(["threw ReferenceError: …"]);
    const { code } = await agrees({
      "main.ts": program(`import "./other.js"; log(0); const m = defineMacro((x) => x + 1); export function f(x) { return m(x); } log(f(1));`),
      "other.ts": "export {};",
    });
    expect(code).toMatch(/function f\(x\) {\s*return x \+ 1;\s*}/);
  });
});

describe("scope and order", () => {
  const RESOURCES = `
    Symbol.dispose ??= Symbol.for("dispose");
    const open = (n) => ({ [Symbol.dispose]: () => void log("close", n) });`;

  test.each(["", "if (n === 1) break;", "if (n === 0) continue;"])("a fused loop's body disposes at its end: %s", async (jump) => {
    await agrees(`${RESOURCES}
      for (const n of streamPipe(traced("xs", [0, 1, 2]), take(3))) { using _lock = open(n); ${jump} log("use", n); }
      for (const n of streamPipe(iterate((x) => log("next", x + 1), 0), take(2))) { using _lock = open(n); ${jump} log("use", n); }
    `);
  });

  test("so does an async one", async () => {
    await agrees({ "main.ts": `import { iterate, streamPipe, take } from "stream-macros/async"; ${RESOURCES}
      export default async function () {
        for await (const n of streamPipe(iterate((x) => log("next", x + 1), 0), take(2))) { await using _lock = open(n); log("use", n); }
      }` });
  });

  test("a function keeps its name when its variable is renamed", async () => {
    await agrees(`
      const f = 1;
      const one = defineMacro(() => f);
      for (const name of [
        () => { const f = () => {}; return f.name + one(); },
        () => { let f; f ??= class {}; return f.name + one(); },
        () => { let f; (f) = () => {}; return f.name + one(); },
        () => { let f; (f as any) = () => {}; return f.name + one(); },
        () => { let f; [f = () => {}] = []; return f.name + one(); },
        () => { let f; ({ f = () => {} } = {}); return f.name + one(); },
        ({ f = function () {} } = {}) => f.name + one(),
        (f = (async () => {}) as any) => ({ f }).f.name + one(),
      ]) log(name());
    `);
  });
});
