// A plain function of the file that gives a stream or a step fuses into its caller's loop.
import ts from "typescript";
import { expect, test } from "vitest";
import { expandFile } from "../../transformer/hosts/text/expand-file.js";
import { compile } from "../support/compile.js";
import { asyncProgram, BOTH_HOSTS, program, same } from "../support/same.js";

const MAKERS = `const above = (least) => filter((x) => log(x) > least);
  function evens(xs) { log("evens"); return streamPipe(xs, filter((x) => x % 2 === 0)); }
  const bigEvens = (xs, least = 2) => { const big = streamPipe(evens(xs), above(least)); return big; };
  const upTo = (n) => take(n), weighted = (k) => sumBy((x) => x * k);`;
const inFunction = (body) =>
  program(`${MAKERS} function uses(xs, k) { ${body} } log(uses([1, 2, 3, 4], 1), uses(traced("xs", [4, 5, 6]), 2));`);
const usesIn = (code) => code.slice(code.indexOf("function uses"));

test.each([
  "return streamPipe(evens(xs), above(k), weighted(log(k)));",
  "let t = 0; for (const x of bigEvens(xs)) { t += x; if (x > 4) break; } return t;",
  "return [[...evens(xs)], new Set(bigEvens(xs, k))];",
  "const ys = evens(xs), step = above(k); k = 100; xs = []; return streamPipe(ys, step, sum()) + streamSum(ys);",
  "return streamPipe([xs, [8]], flatMap((row) => evens(row)), toArray());",
  "const least = 50, x = 60; return streamPipe(zip(bigEvens(xs), evens([least, x])), toArray());",
  "return streamThread(xs, upTo(k), ([first]) => log(first) > 0, repeat);",
])("fuses %s", async (body) => {
  const { code } = await same(inFunction(body), { builds: BOTH_HOSTS });
  expect(usesIn(code)).not.toMatch(/Lazy|checkStep|stream_macros_1\.|\b(evens|bigEvens|above|upTo|weighted)\(/);
});

test("a call whose result is needed as an object stays a call", async () => {
  const { code } = await same(inFunction("const kept = [evens(xs), above(k)]; return [...kept[1](kept[0])];"));
  expect(usesIn(code)).toContain("[evens(xs), above(k)]");
});

test("each call keeps its own variables", async () => {
  await same(
    program(`function numbered() { let n = 0; return map((x) => x + ":" + n++); }
      const shared = numbered();
      log(streamPipe("ab", numbered(), numbered(), shared, join()), streamPipe("cd", shared, join()));`),
  );
});

test("a bad argument throws when the program runs, and fails no build", async () => {
  await same(
    program(`const upTo = (n) => take(n), pairs = (xs, n) => streamPipe(xs, windows(n)), each = (f) => map(f);
      attempt(() => streamPipe([1], upTo(-1), toArray()));
      attempt(() => streamThread([1], upTo(-1), repeat));
      attempt(() => [...pairs([1], 0)]);
      attempt(() => streamPipe([1], each(3), sum()));
      attempt(() => streamSum(upTo(1)));`),
  );
});

test("one that calls itself, is replaced or is not yet defined does as it would", async () => {
  await same(
    program(`function leaves(tree) { return streamPipe(tree, flatMap((x) => (Array.isArray(x) ? leaves(x) : [x]))); }
      log(streamSum(leaves([1, [2, [3, [4, [5]]]]])));
      attempt(() => streamSum(late([1])));
      const late = (xs) => streamPipe(xs, drop(1));
      let rest = (xs) => streamPipe(xs, drop(1));
      rest = (xs) => xs;
      log(streamSum(rest([1, 2])));`),
  );
});

test("async makers fuse", async () => {
  const { code } = await same(
    asyncProgram(`const doubled = (xs) => streamPipe(xs, map(async (x) => x * 2));
      async function uses() { for await (const y of doubled(tracedAsync("xs", [1, 2]))) log(y); }
      await uses();`),
  );
  expect(usesIn(code)).not.toMatch(/Lazy|doubled/);
});

test("under coverage, makers and what collects them are left as they are", () => {
  const text = inFunction(`const ys = evens(xs);
    for (const x of bigEvens(ys)) xs.push(...evens([x]), [...range(0, k)], new Set(streamPipe(ys, above(k))));
    return Math.max(0, ...ys, Array.from(evens(xs)).length);`);
  const file = ts.createSourceFile("main.ts", text, ts.ScriptTarget.Latest, true);
  expect(expandFile(file, { strict: true, isMinimal: true }).printed).toBeUndefined();
  expect(expandFile(file, { strict: true }).printed).toBeDefined();
});

test("the note on a maker says which callers get a generator", () => {
  const { sites } = compile(program("export const rest = (xs) => streamPipe(xs, drop(1)); streamSum(rest([1]));"));
  expect(sites.map(({ notes }) => notes)).toEqual([[expect.stringMatching(/^rest gives it .* other files/)], undefined]);
});

test("generated code grows linearly with makers that use their stream twice", () => {
  const size = (depth) => {
    const lines = Array.from({ length: depth }, (_line, i) => `const s${i + 1} = twice(twice(s${i}));`).join("\n");
    const source = `const twice = (s) => concat(s, s); export function f(s0) { ${lines} return streamSum(s${depth}); }`;
    return compile(program(source)).code.replace(/\s+/g, "").length;
  };
  expect(size(16)).toBeLessThan(size(8) * 2.6);
});
