// Each kind of fault that generated programs have shown, at its smallest.
import { transformSync } from "esbuild";
import ts from "typescript";
import { expect, test } from "vitest";
import { expandFile } from "../../transformer/hosts/text/expand-file.js";
import { compile } from "../support/compile.js";
import { run } from "../support/run.js";
import { asyncProgram, BOTH_HOSTS, program, same } from "../support/same.js";

test.each(["Object", "undefined", "Symbol", "Promise"])("a parameter named %s does not hide the global", (name) =>
  same(
    program(`
      log(streamPipe([1, 2], reduce((${name}, x) => ${name} + x, 1)), { ...[1] });
      export default async function () { for await (const x of [1]) log(x); }`),
  ),
);

test.each([
  "more, take(2), isEmpty",
  "more, take(2), (p) => log(p.length) === 2, repeat",
  "more, takeWhile((x, i) => log(i) < 2), nonEmpty, repeat",
  "take(1), takeWhile((x, i) => log(i) < 2), repeat",
])("a fused thread notes the start of a prefix once, in %s", async (clauses) => {
  await same(program(`log(streamThread(streamPipe([1, 2, 3, 4], map(log)), ${clauses}));`));
  await same(asyncProgram(`log(await streamThread([1, 2, 3, 4], ${clauses}));`));
});

test.each(["total", "[x, y = total]"])("no name of ours clashes with the head of for await (const %s …)", (head) =>
  same(
    program(`const total = 5;
      export default async function () {
        for await (const ${head} of [[1]]) { log(streamSum([1, 2]) + 1); }
      }`),
  ),
);

test.each(['import { k } from "./library.js";', 'import k = require("./library.js");'])(
  "an expansion still loads a module whose last use was dead code: %s",
  async (head) => {
    const text = `${head}\n${program("log(streamPipe([1], map(() => k), () => [2], sum()));")}`;
    const { code } = expandFile(ts.createSourceFile("main.ts", text, ts.ScriptTarget.Latest, true), true).printed;
    expect(code.match(/\bk\b/g)).toHaveLength(1);
    const { files } = compile(
      { "library.ts": 'export const k = log("loaded");', "main.ts": code },
      { transform: false },
    );
    expect(await run(files)).toEqual(["loaded", "2"]);
  },
);

test("a name that the async entry lacks is no macro there", () =>
  same(
    `import { streamSum, unfold } from "stream-macros";
    import { values } from "stream-macros/async";
    attempt(() => streamSum(unfold((n) => (n ? values(n, 0) : undefined), 1)));`,
  ));

test.each(["{ var count = () => () => 7; }", "function count() { return () => 7; }"])(
  "an import that is declared again is no macro: %s",
  async (declaration) => {
    const { events } = await same(program(`${declaration} log(streamPipe([1], map((x) => x), count()));`), {
      builds: [{ esm: false }],
      left: [/chosen at run time/],
    });
    expect(events).toEqual(["7"]);
  },
);

test("a variable that is moved takes no helper's name", () => {
  const { code, sites } = compile(program("const two = defineMacro((__rest) => [__rest, __rest]); log(two(log(1)));"));
  expect(sites).toContainEqual(expect.objectContaining({ macro: "two" }));
  expect(code).not.toMatch(/(const|let) __/);
});

test("text for a target without async iteration has none", () => {
  const source = asyncProgram("log(await streamSum(streamPipe([1], map(log))), streamPipe([1], map(log)));");
  const file = ts.createSourceFile("main.ts", source, ts.ScriptTarget.Latest, true);
  const codeFor = (target) => expandFile(file, { strict: true, compilerOptions: { target } }).printed.code;
  expect(codeFor(ts.ScriptTarget.ES2018)).toMatch(/for await[^]*function\*/);
  expect(codeFor(ts.ScriptTarget.ES2017)).not.toMatch(/for await|function\*/);
});

test.each([
  "enum E { sm = 1, Math = 2, k = 3, last = scaled(streamPipe(zip(log([1]), [2]), count())) }",
  "namespace E { export const sm = 1, k = 3; } namespace E { export const last = scaled(streamSum(log([1]))); }",
])("a member that is not mentioned hides nothing of ours, in %s", async (container) => {
  const source = program(`const k = log(10), scaled = defineMacro((x) => x * k); ${container} log(E.last);`);
  expect((await run(compile(source, { asText: true }).files)).at(-1)).toBe("10");
});

const textOf = (source) => compile(source, { asText: true }).texts["main.ts"];

test("a module is still loaded if its only import is also a word in an expander's code", () => {
  const main = program(`import { i } from "./library.js";
    const twice = defineMacro((x) => x * 2, ({ code }, x) => code\`((i) => i * 2)(\${x})\`);
    log(i(), twice(1));`);
  const library = program("log(0); export const i = defineMacro(() => 1);");
  expect(transformSync(textOf({ "library.ts": library, "main.ts": main }), { loader: "ts" }).code).toContain("library");
});

test.each(["log(log(1) ? minus() : 3);", "switch (log(1)) { case minus(): log(2); }"])(
  "esbuild can read a cast that ends before a colon, in %s",
  (statement) => {
    const text = textOf(program(`const minus = defineMacro(() => -<number>(2)); ${statement}`));
    expect(transformSync(text, { loader: "ts" }).code).toMatch(/(\?|case) -2 ?:/);
  },
);

test("a comptime may read a parameter of an inlined helper", () =>
  same(
    program(`const above = (pair) => streamPipe(pair, filter((x) => x >= comptime(() => pair.length)), count());
      log(streamPipe([1, 2, 3, 4], chunk(2), map(above), toArray()));`),
    { left: [/a parameter/] },
  ));

test.each(["/* two\nlines */", "// one line\n"])("a comment after an arrow does not end a return: %j", (comment) =>
  same(program(`const one = defineMacro(() => ${comment} 1); log((() => { return one() satisfies unknown; })());`)),
);

test("no name of ours clashes with the head of for (using …)", () =>
  same(program("for (using source of [null]) streamPipe([1, 2], forEach((x) => log(x)));")));

test.each(["(/* two\nlines */ y as any)!", "(/* two\nlines */ 1 as any) + y", "((// one line\n<any>[y])).length"])(
  "nor does a comment that opens a cast's parentheses: %j",
  (body) =>
    same(program(`const f = defineMacro((y) => ${body}); log((function (i) { return f(i); })(0));`), {
      builds: BOTH_HOSTS,
    }),
);

test.each(["p.length", "p?.length"])("a comptime may read %s, of a prefix that is only measured", (length) =>
  same(
    program(`const isPair = defineMacro((p) => log(comptime(() => ${length})) === 2);
      log(streamThread([1, 2, 3], take(2), isPair, repeat));`),
    { left: [/a parameter/], builds: BOTH_HOSTS },
  ),
);
