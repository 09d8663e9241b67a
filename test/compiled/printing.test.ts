// Spliced code must be read as what it is, whatever comes to stand beside it.
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { expandFile } from "../../transformer/hosts/text/expand-file.js";
import { misprintIn } from "../../transformer/hosts/text/read-back.js";
import { compile } from "../support/compile.js";
import { BOTH_HOSTS, program, same } from "../support/same.js";

const agrees = (text, options) => same(program(text), { builds: BOTH_HOSTS, ...options });
const outputsOf = (text) =>
  [false, true].map((asText) => compile(program(text), { esm: true, asText }).code);

describe("parentheses", () => {
  const BODIES = [
    ...["a + b", "a * b", "a ** b", "-a", "+a", "!a", "a < b", "a > (b)", "a >> (b)", "a | b", "a ?? b", "a || b"],
    ...["a ? b : 7", "(log(a), b)", "a as number", "a == b as number", "-a as number", "(a * b) satisfies number"],
    ...["<number>-a", "typeof a", "a in [b]", "() => a", "({ a })", "new Number", "[a]?.[b]", "Number<any>"],
  ];
  const PLACES = [
    ...["-@", "+@", "@ ** 2", "2 ** @", "0.1 * @", "1 - @", "@ < 2", "@ > (0)", "@ & 3", "@ | 1", "@ ?? 1"],
    ...["0 || @", "@ && 1", "@ ? 1 : 2", "a ? @ : 2", "@ as number > 3", "-(@ as number)", "0.1 * (@ satisfies any)"],
    ...["@!", "(@ as any).length", "[a < b, @]", "[@, a > (b)]", "Array.of(a < b, @)", "@ as any as number * 2", "<any>@"],
  ];

  test.each(BODIES)("%s keeps its meaning in every place", async (body) => {
    const lines = PLACES.map((place) => `attempt(() => shown(${place.replace("@", "m(a, b)")}));`);
    await agrees(`
      const m = defineMacro((a: any, b: any): any => ${body});
      const shown = (value) => (typeof value === "function" ? "a function" : value);
      (function (a, b) {
        ${lines.join("\n")}
        for (let x = m(a, b), once = true; once; once = false) log(shown(x));
        m(a, b)?.length;
      })(0.2, 3);
    `, { builds: [{ esm: true }, { esm: false, asText: true }] });
  });

  test("a sign before a sign is no decrement", async () => {
    const { events } = await agrees(`
      const negate = defineMacro((x: number) => -x as number);
      ((a) => log(-negate(a), a))(5);
    `);
    expect(events).toEqual(["5 5"]);
  });

  test("a decorator that needs statements is still a decorator", async () => {
    const text = `
      const tag = defineMacro((name) => { const upper = name.toUpperCase(); return (_m, { name }) => void log(upper, name); });
      class A { @tag("x") m() {} }
    `;
    expect((await agrees(text)).events).toEqual(["X m"]);
    expect(compile(program(text), { asText: true }).texts["main.ts"]).toContain("@((() => {");
  });
});

describe("braces", () => {
  test.each([
    `if (on) if (x < 0) continue; else log("in"); else log("out");`,
    `if (on) for (const y of [1]) if (x < 0) break; else {} else log("out");`,
    `if (on) if (x < 0) continue; else if (x > 1) log("big"); else continue; else log("out");`,
  ])("an else stays with its if: %s", async (body) => {
    await agrees(`for (const on of [true, false]) for (const x of streamPipe([1, -1, 0], map((x) => x * 2))) { ${body} }`);
  });
});

describe("comments", () => {
  test("one that ends a line cuts nothing off", async () => {
    const { events } = await agrees(`
      const idOf = defineMacro((o) =>
        // above
        o.id // the key
      );
      const first = defineMacro((o) => { return ( // why
        o.id /* a
        b */ ); });
      function f(row) { return idOf(row) as number; }
      function* g(row) { yield first(row)!; throw idOf(row) satisfies number; }
      const h = (row) => first(
        // the row
        row // itself
      ) as number;
      log(f({ id: 1 }), g({ id: 2 }).next().value, h({ id: 3 }));
      attempt(() => [...g({ id: 4 })]);
    `);
    expect(events).toEqual(["1 2 3", "threw 4"]);
  });

  test("one for a bundler stays in its call", () => {
    const text = `export const all = (names) => streamPipe(names, map((name) => import(/* webpackIgnore: true */ name)), toArray());
      export const one = (xs) => import(/* @vite-ignore */ streamPipe(xs, join("/")));`;
    for (const code of outputsOf(text)) {
      expect(code).not.toContain("streamPipe");
      expect(code).toMatch(/import\(\s*\/\* webpackIgnore: true \*\/ name\)/);
      expect(code).toMatch(/import\(\s*\/\* @vite-ignore \*\/ \w+\)/);
    }
  });

  test("a mark of purity does not pass to the call around it", () => {
    const text = `const list = defineMacro(() =>\n/* @__PURE__ */ shared());\nlist().push(1);`;
    for (const code of outputsOf(text)) expect(code).toMatch(/\( ?\/\* @__PURE__ \*\/ ?shared\(\)\)\.push\(1\)/);
  });

  test.each(["streamSum(xs)", "streamSum(range(0, 3))"])("those that open a file stay first, and once: %s", (call) => {
    for (const gap of ["\n", "\n\n"]) {
      const source = `// @ts-nocheck${gap}/** @vitest-environment node */\n${program(`export const f = (xs) => ${call};`)}`;
      for (const asText of [false, true]) {
        const { code } = compile(source, { esm: true, asText });
        expect(code).toMatch(/^\/\/ @ts-nocheck\s+\/\*\* @vitest-environment node \*\/\s+(import|export)/);
        expect(code.match(/@ts-nocheck|@vitest/g)).toHaveLength(2);
      }
    }
  });
});

test("a literal keeps its escapes", async () => {
  await agrees(String.raw`
    const twice = defineMacro((s) => s + s);
    for (const s of [twice("\ud83d"), twice("\udc00\u2028\0" + "1"), twice('\'"\\\r\n'), twice("😀")]) log(escape(s));
  `);
});

describe("printed text is read back", () => {
  const parse = (text) => ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true);
  const misprint = (meant, printed) => misprintIn(printed, parse(meant), parse(meant));

  test.each([
    ["f(-(-a));", "f(--a);"],
    ["x = (a?.b).c;", "x = a?.b.c;"],
    ["f((a < b), c > (d));", "f(a < b, c > (d));"],
    ["if (a) { if (b) f(); } else g();", "if (a) if (b) f(); else g();"],
    ['f("\\ud83d");', 'f("\ufffd");'],
    ["let x = 1;", "const x = 1;"],
    ["x = y as T;", "x = y\nas T;"],
  ])("%s is not %s", (meant, printed) => {
    expect(printed).toContain(misprint(meant, printed));
    expect(misprint(meant, meant)).toBeUndefined();
  });

  // TypeScript's parser takes `1 < (a > (b))` for a call with type arguments, which no parentheses can prevent.
  test("a file whose text would be misread keeps its calls, and says so", () => {
    const file = parse(program(`const m = defineMacro((a, b) => a > (b)); export const f = (a, b) => 1 < m(a, b);`));
    const { printed, warning, sites, errors } = expandFile(file, { strict: false });
    expect(printed).toBeUndefined();
    expect(errors).toEqual([]);
    expect(warning).toContain("1 < (a > (b))");
    expect(sites.at(-1).leftBecause).toContain("did not read back");
    expect(expandFile(file, { strict: true }).errors).not.toEqual([]);
  });

  test("spelling and layout do not count", () => {
    expect(misprint("f((a), 0x10, 'b')", 'f(a, /* c */ 16,\n"b");')).toBeUndefined();
  });
});
