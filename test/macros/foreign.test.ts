// Macros of other files.
import { SourceMap } from "node:module";
import { expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { BOTH_HOSTS, program, same } from "../support/same.js";

const files = (macros, main, name = "main.ts") => ({
  "macros.ts": program(macros),
  [name]: `import { m } from "./macros";\n${program(main)}`,
});

test("an expander uses its file's private functions, and its code the exported ones", async () => {
  const { code } = await same(
    files(
      `const parse = (text: string) => text.split(",").map(Number); const STEP = 2; export const show = (n) => "#" + n;
      export const m = defineMacro((text, k) => streamPipe(parse(text), map((n) => show(n * k * STEP)), toArray()),
        ({ code }, text, k) => code\`streamPipe([\${parse(text.value).map((n) => code\`\${n} * \${k}\`)}], map((n) => show(n * STEP)), toArray())\`);`,
      `const show = 1, STEP = 5; log(m("1,2", log(3)), show, STEP);`,
    ),
    { builds: BOTH_HOSTS },
  );
  expect(code).not.toMatch(/\.m\)?\(|"1,2"/);
});

test("a library that was built with the transformer still expands", async () => {
  const library = program(`const double = (xs) => streamPipe(xs, map((x) => x * 2), toArray());
    export const m = defineMacro((xs, k) => streamPipe(double(xs), map((x) => x + k), toArray()),
      ({ code }, xs, k) => code\`streamPipe(\${double(xs.value)}, map((x) => x + \${k}), toArray())\`);`);
  const published = compile(library, { esm: true }).code;
  const { code } = await same({ ...files("", "log(m([1, 2], log(3)));"), "macros.ts": published });
  expect(code).not.toMatch(/\.m\)?\(|streamPipe/);
});

test("code that uses a name which cannot be reached stays a call", () =>
  same(
    files(
      "const hidden = () => 1; export const m = defineMacro(() => hidden(), ({ code }) => code`hidden()`);",
      "log(m());",
    ),
    {
      left: [/hidden, which this file cannot reach/],
    },
  ));

test("an expander's code uses its own macro, and one that its file imports", () =>
  same(
    {
      "twice.ts": program("export const twice = defineMacro((x) => x * 2);"),
      ...files(
        `import { twice } from "./twice"; export { twice };
        export const m = defineMacro((x, n) => x * 2 ** n, ({ code }, x, n) => (n.value ? code\`twice(m(\${x}, \${n.value - 1}))\` : x));`,
        "log(m(log(3), 2));",
      ),
    },
    { builds: BOTH_HOSTS },
  ));

test("an error names the file of the definition", () => {
  const { diagnostics } = compile(
    files("\nexport const m = defineMacro(() => 1, () => { throw new Error('no'); });", "m();"),
  );
  expect(diagnostics).toMatchObject([{ text: "m()", message: expect.stringContaining("m (macros.ts:3)") }]);
});

test("comptime in a macro's body sees the caller's constants", async () => {
  const macros = "const square = (n) => n * n; export const m = defineMacro((n) => comptime(() => square(n)));";
  const { code } = await same(files(macros, "const N = 3 + 4; log(m(N));"));
  expect(code).toContain("log(49)");
});

test.each(["main.tsx", "main.js"])("types stay behind when a macro lands in %s", (name) =>
  same(
    files(
      "export const m = defineMacro((x: unknown) => [x!].map(<T>(y: T): number => <number>(y as any) + 1)[0]);",
      "log(m(log(1)));",
      name,
    ),
    {
      builds: BOTH_HOSTS,
      compilerOptions: { allowJs: true, outDir: "/", rootDir: "/", suppressOutputPathCheck: true, jsx: 1 },
    },
  ),
);

test.each([false, true])("comments that a bundler acts on come along (as text: %s)", (asText) => {
  const { code } = compile(
    files(
      "export const m = defineMacro((url) => [new URL(/* webpackIgnore: true */ url), /* @__PURE__ */ String(url).trim(), /* chatter */ 1]);",
      `const own = defineMacro((name) => import(/* @vite-ignore */ name));
      const written = defineMacro((name) => name, ({ code }, name) => code\`import(/* webpackChunkName: "a" */ \${name})\`);
      export const f = (a, b, c) => [m(a), own(b), written(c)];`,
    ),
    { asText, esm: true },
  );
  const expanded = code.slice(code.indexOf("const f ="));
  expect(expanded).toMatch(/new URL\(\s*\/\* webpackIgnore: true \*\/ a\)/);
  expect(expanded).toMatch(/\/\* @__PURE__ \*\/ ?String\(a\)\.trim\(\)/);
  expect(expanded).toMatch(/import\(\s*\/\* @vite-ignore \*\/ b\)/);
  expect(expanded).toMatch(/import\(\s*\/\* webpackChunkName: "a" \*\/ c\)/);
  expect(expanded).not.toContain("chatter");
});

test.each([
  "defineMacro((x, f) => { f(x);\n if (x) throw new RangeError('mark'); })",
  "defineMacro((x, f) => [f(x), RangeError('mark')])",
  "defineMacro((x, f) => streamPipe([x], map(f), map(() => { return RangeError('mark'); }), toArray()))",
  "defineMacro((x, f) => 0, ({ code }, x, f) => code`[${f}(${x}), RangeError('mark')]`)",
])("the source map gives the call site for the code of %s", (macro) => {
  const main = "export function f(a) {\n  return [a,\n    m(a, (x) =>\n      log(x)),\n  ];\n}";
  const { files: output } = compile(files(`export const m = ${macro};`, main), {
    compilerOptions: { sourceMap: true },
  });
  const map = JSON.parse(output["main.js.map"]);
  const before = output.main.slice(0, output.main.search(/(new )?RangeError/)).split("\n");
  expect(map.sources).toEqual(["main.ts"]);
  expect(new SourceMap(map).findEntry(before.length - 1, before.at(-1).length)).toMatchObject({
    originalLine: 4,
    originalColumn: 4,
  });
});
