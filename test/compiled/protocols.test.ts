// Sources that test the letter of the iterator protocols. The oracle is the engine's own `for…of` and `for await`.
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { run } from "../support/run.js";
import { asyncProgram, program, same } from "../support/same.js";

/** Each changes a well-behaved iterator, `it`, of 0, 1, 2, … */
const QUIRKS = {
  "replaces its next": "const { next } = it; it.next = () => ((it.next = () => give({ done: true })), next());",
  "has getters for methods": `for (const name of ["next", "return"]) {
    const method = it[name];
    Object.defineProperty(it, name, { get: () => (log("get", name), method) });
  }`,
  "checks its receiver and arguments": `for (const name of ["next", "return"]) {
    const method = it[name];
    it[name] = function (...args) { log(name, this === it, args.length); return method(); };
  }`,
  "has methods with their own call": "it.next.call = it.return.call = () => fail('call');",
  "has getters in its results": `let n = 0;
    it.next = () => give({ get done() { return log("done", n > 2); }, get value() { return log("value", n++); } });`,
  "has a value that throws": "it.next = () => give({ get value() { return fail('value'); } });",
  "is done by a truthy value": "it.next = () => give({ done: 'yes', value: 1 });",
  "gives a primitive": "it.next = () => give(7);",
  "has no next": "delete it.next;",
  "has a null return": "it.return = null;",
  "has a return that is no function": "it.return = 7;",
  "returns a primitive": "it.return = () => give(7);",
  "throws on return": "it.return = () => fail('return');",
  "is a primitive": "it = 7;",
};

/** Each reads two elements, as a loop would that then leaves by `break` or by a throw. */
const READERS = [
  "streamPipe(xs, take(2), forEach(see))",
  "streamPipe(xs, chunk(1), take(2), forEach(([x]) => see(x)))",
  "streamPipe(zip(xs), take(2), forEach(([x]) => see(x)))",
  "streamPipe(concat(xs, []), take(2), forEach(see))",
  "streamPipe([1], flatMap(() => xs), take(2), forEach(see))",
  "streamPipe(escape(streamPipe(xs, take(2))), forEach(see))",
];

test.each([
  ["sync", program, "iterator", "", ""],
  ["async", asyncProgram, "asyncIterator", "await", "async"],
])("a %s iterator is read as a loop would read it", async (_kind, programOf, symbol, wait, mark) => {
  const loop = `{ let n = 0; for ${wait} (const x of xs) { see(x); if (++n === 2) break; } }`;
  const quirks = Object.entries(QUIRKS).map(([name, quirk]) => `"${name}"(it) { ${quirk} return it; }`);
  const text = (readers) =>
    programOf(`const give = ${mark} (result) => result, escape = Object;
      for (const [name, spoil] of Object.entries({ ${quirks} })) {
        const xs = { [Symbol.${symbol}]() {
          let i = 0;
          return spoil({ next: () => give({ value: log("pull", i++) }), return: () => give(log("close", {})) });
        } };
        for (const see of [(x) => log(name, x), (x) => x === 1 && fail(name)]) {
          ${readers.map((reader) => `${wait} attempt(${mark} () => ${reader});`).join("\n")}
        }
      }`);
  const { events } = await same(text(READERS));
  expect(events).toEqual(await run(compile(text(READERS.map(() => loop)), { transform: false }).files));
});

describe("a typed array without its buffer", () => {
  const prelude = `const lose = (xs) => void structuredClone(xs.buffer, { transfer: [xs.buffer] });
    const fresh = () => Uint8Array.of(1, 2, 3, 4);`;
  const outcomes = async (programOf, cases) => {
    const { events } = await same(programOf(prelude + cases.join("\n")));
    return events.map((event) => event.replace(/^threw (\w+).*/, "$1"));
  };

  test.each([
    "streamPipe(xs, tap(touch), count())",
    "streamPipe(xs, tap(touch), toArray())",
    "streamPipe(xs, chunk(2), tap(touch), count())",
    "streamPipe(xs, chunk(2), map(([a]) => touch(a)), count())",
    "streamPipe(xs, windows(2), map(([a]) => touch(a)), count())",
    "streamPipe(zip(xs, fresh()), tap(touch), count())",
    "streamPipe(zip(range(0, 9), fresh(), xs), tap(touch), count())",
    "streamPipe(concat(xs, [1]), tap(touch), count())",
    "streamPipe([1], flatMap(() => xs), tap(touch), count())",
    "{ for (const x of streamPipe(xs, map((x) => x))) touch(); }",
  ])("is a TypeError in %s", async (pipeline) => {
    const attempt = (first, touch) => `{ const xs = fresh(), touch = () => ${touch}; ${first}; attempt(() => ${pipeline}); }`;
    expect(await outcomes(program, [attempt("lose(xs)", "0"), attempt("", "xs.length && lose(xs)")])).toEqual(["TypeError", "TypeError"]);
  });

  test("is no error where it is not pulled again", async () => {
    const cases = ["streamPipe(xs, tap(touch), take(1), count())", "streamPipe(zip(fresh().subarray(3), xs), tap(touch), count())"];
    const attempts = cases.map((text) => `{ const xs = fresh(), touch = () => lose(xs); attempt(() => ${text}); }`);
    expect(await outcomes(program, attempts)).toEqual(["gave 1", "gave 1"]);
  });
});

test("async pipelines need none of TypeScript's helpers at the oldest target", async () => {
  const { code, events } = await same(
    asyncProgram(`
      log(await streamPipe([1, 2], map((x) => x), sum()));
      log(await streamThread(tracedAsync("a", [1, 2]), take(1), (p) => log(p, true), repeat));
      const lazy = log("lazy", 0) || streamPipe(tracedAsync("b", [1, 2, 3], "close"), flatMap((x) => [x, x]));
      log(await toArray()(lazy));
      for (const leave of ["return", "throw"]) {
        const iterator = lazy[Symbol.asyncIterator]();
        log(await Promise.all([iterator.next(), iterator.next(), iterator.next()]));
        await attempt(() => iterator[leave](new Error("thrown in")));
        log(await iterator.next());
      }`),
    { builds: [{ esm: true, target: ts.ScriptTarget.ES2017 }], compilerOptions: { noEmitHelpers: true } },
  );
  expect(events[0]).toBe("3");
  expect(code).not.toMatch(/__a/);
});
