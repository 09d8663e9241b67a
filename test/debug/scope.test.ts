import repl from "node:repl";
import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { scope } from "../../runtime/compiled/v1-debug.js";
import { currentScope, evalIn } from "../../runtime/debug/index.js";
import { compile } from "../support/compile.js";
import { run } from "../support/run.js";
import { debugProgram, program, same } from "../support/same.js";

/** The oracle is a direct `eval` at the same place. */
const asEval = (source) => source.replace(/\bevalIn\(currentScope\(\), /g, "eval(");

describe("sees what a direct eval would", () => {
  test.each([
    `const a = 1; function f(b: number, { c } = { c: 3 }) { var d = 4; { const a = 5; log(ASK("[a, b, c, d, f.name]")); } } f(2);`,
    `let n = 1; const read = () => ASK("n"); n++; log(read(), ASK("n += 5"), n);`,
    `let value = 1, next = 2; ASK("[value, next] = [next, value]"); log(value, next);`,
    `const early = (code: string) => ASK(code); log(early("1")); attempt(() => early("late")); const late = 2; log(early("late"));`,
    `const fixed = 1; try { ASK("fixed = 2"); } catch (error) { log(error.name, fixed); }`,
    `attempt(() => ASK("undeclared = 1")); log(ASK("typeof undeclared + typeof toString + typeof scope + typeof code"));`,
    `const __proto__ = 1, é = 2; enum E { A = 3 } class C {} log(ASK("[__proto__, é, E.A, C.name]"));`,
    `const x = "outer"; log(streamPipe([1, 2], map((x, i) => ASK("x * 10 + i")), map((y) => y + ASK("x")), toArray()));`,
    `log(streamPipe([1, 2], map((x) => { ASK("x++"); return x; }), sum()));`,
    `let left = 1; log(streamPipe([1, 2, 3], takeWhile((x) => x <= left), tap(() => ASK("left = 2")), count()));`,
    `log(streamPipe([1, 2], map((x) => () => ASK("x")), toArray()).map((f) => f()));`,
    `for (const x of streamPipe([1, 2], map((x) => x * 2))) log(ASK("x"));`,
    `const at = "home"; const ask = defineMacro((n: number) => ASK("at + n")); { const at = "call"; log(ask(1), at); }`,
    `function f(this: unknown) { out: for (const i of [1]) try { throw 2; } catch (e) { log(ASK("i + e")); } } f();`,
  ])("%s", (template) => {
    const source = template.replaceAll("ASK(", "evalIn(currentScope(), ");
    return same(debugProgram(source), { oracle: program(asEval(source)) });
  });
});

describe.each([false, true])("imports and exports, with esm %s", (esm) => {
  const library = `
    export let ticks = 0;
    export const bump = () => ++ticks;
    export interface Shape {}
    export default "default";`;
  async function events(main) {
    const files = {
      "library.ts": `log("library");${library}`,
      "first.ts": `log("first");`,
      "main.ts": debugProgram(main),
    };
    return run(compile(files, { esm }).files, { esm });
  }

  test("are live, under their local names, used elsewhere or not", async () => {
    const main = `
      import "./first.js";
      import fallback, { ticks as n, bump, Shape } from "./library.js";
      import * as all from "./library.js";
      import { Absent } from "./types-only.js";
      export let own: Absent = 1;
      let listed = 1;
      export { listed };
      const enum Erased { A }
      const scope = currentScope();
      bump();
      log(evalIn(scope, "[n, bump(), n, all.ticks, fallback, ++own, ++listed]"), own, exports.listed);
      log(["ticks", "Shape", "Absent", "Erased"].filter((name) => name in scope));`;
    // The harness turns ES modules into CommonJS, so `exports` is there in both.
    expect(await events(main)).toEqual(["first", "library", "[ 1, 2, 2, 2, 'default', 2, 2 ] 2 2", "[]"]);
  });
});

test("another file's macro sees its own file", async () => {
  const { files, sites } = compile({
    "library.ts": debugProgram(`const at = "library"; export const where = defineMacro(() => currentScope().at);`),
    "main.ts": `import { where } from "./library.js"; const at = "main"; log(where(), at);`,
  });
  expect(sites.map(({ leftBecause }) => leftBecause)).toEqual([undefined, expect.stringMatching(/currentScope/)]);
  expect(await run(files)).toEqual(["library main"]);
});

test("a scope serves as a REPL's context", async () => {
  let total = 1;
  const bindings = scope([["total", () => total, (value) => (total = value)]]);
  const [input, output] = [new PassThrough(), new PassThrough()];
  const server = repl.start({ input, output, prompt: "" }).on("exit", () => output.end());
  Object.defineProperties(server.context, Object.getOwnPropertyDescriptors(bindings));
  total = 2;
  input.end("total *= 21\n");
  expect([await text(output), total]).toEqual(["42\n", 42]);
});

test("without the transformer, evalIn takes any object and currentScope says what to do", () => {
  expect(evalIn({ a: 1 }, "const b = 2; a + b")).toBe(3);
  expect(() => evalIn(null, "1")).toThrow("evalIn needs a scope, not null.");
  expect(() => evalIn({}, 1)).toThrow("evalIn needs a string of code, not 1.");
  expect(currentScope).toThrow(/needs the stream-macros transformer/);
});
