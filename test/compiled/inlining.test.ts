// Callbacks mean inside a loop what they meant as functions.
import { describe, expect, test } from "vitest";
import { program, same } from "../support/same.js";

const mapped = (callback) =>
  program(`let outer = 10; attempt(() => streamPipe([1, 2, 3], map(${callback}), toArray())); log(outer);`);

test.each([
  "(x) => { if (x === 1) return 'one'; if (x === 2) return; log(x); }",
  "(x) => { for (const y of traced('ys', [1, 2])) { while (true) { if (y === x) return y; break; } } return 0; }",
  "(x) => { try { if (x === 2) throw x; return log(x); } catch { return -1; } finally { log('finally'); } }",
  "(x) => { try { for (const y of traced('ys', [1], 'close')) return y; } catch { log('caught'); } }",
  "(x) => { switch (x) { case 1: return 'a'; case 2: break; default: return 'c'; } return 'after'; }",
  "(x) => { loop: for (;;) { body: for (;;) { if (x > 1) return x; break loop; } } return 0; }",
  "(x, i) => { x *= 2; i += 5; return [x, i]; }",
  "(x) => { const later = () => y; if (x === 1) return 0; const y = x; return later(); }",
  "(x) => { if (x === 2) log(y); let y = 1; return y; }",
  "(x, i, extra = x + i, ...rest) => [x, i, extra, rest]",
  "(...all) => all",
  "() => outer++",
  "(x) => ({ x, outer, __proto__: null })",
  "(__proto__) => Object.keys({ __proto__ })",
  "(x) => { let a, b; ({ a, b = x } = { a: 1 }); const { length, y = 2 } = [x]; return [a, b, length, y]; }",
  "function (x) { return x * 2; }",
  "function (this: void, x) { return x * 2; }",
  "(x) => { type T = number; interface I {} return x as T; }",
  "(x) => streamPipe(range(0, x), map((x) => x + outer), sum())",
])("inlines %s", async (callback) => {
  const { code } = await same(mapped(callback));
  expect(code).not.toMatch(/callback/);
});

test.each([
  "function (x) { return [x, typeof this, arguments.length]; }",
  "function factorial(n) { return n ? n * factorial(n - 1) : 1; }",
  "function* (x) { yield x; }",
  "async (x) => x",
  "(x) => { var v; v = (v ?? 0) + x; return v; }",
  "(x) => { return helper(); function helper() { return x; } }",
  "(x) => { class K {} return K.name; }",
  "(x) => typeof class { static #n = x; }",
  "(x) => { try { return 1; } finally { return x; } }",
  "(x, a = b, b = 1) => a",
  "(x) => { using r = null; return x; }",
])("calls %s, and still fuses", async (callback) => {
  const { code } = await same(mapped(callback));
  expect(code).toMatch(/const callback = /);
});

test("each closure keeps its own element, index and accumulator, however the stream is read", async () => {
  await same(
    program(`const xs = traced("xs", [1, 2]);
      const call = (fs) => log([...fs].map((f) => f()));
      call(streamPipe([1, 2], map((x, i) => () => [x, i]), toArray()));
      call(streamPipe(xs, filter(() => true), map((x, i) => () => [x, i])));
      call(streamPipe(iterate((x) => x + 1, 0), take(3), map((x) => () => x), toArray()));
      call(streamPipe(xs, scan((previous, x) => () => [previous(), x], () => 0), toArray()));
      call(streamPipe(zip(streamPipe(xs, flatMap((x) => streamPipe(range(0, 2), map((y) => () => [x, y])))), naturals()), map(([f]) => f), toArray()));
      call(streamPipe(xs, flatMap((x) => { let n = 0; return streamPipe(range(0, 2), map(() => (n++, () => [x, n]))); }), chunk(9), first()));
      log(streamPipe(xs, map((x, i) => streamPipe(range(0, 2), map((y) => [x, i, y]))), toArray()).map((ys) => [...ys]));`),
  );
});

test("this, super, arguments and private names are those of the code around an arrow", async () => {
  await same(
    program(`class Base { scale(x) { return x * 2; } }
      class Derived extends Base {
        #offset = 1;
        eager(xs) { return streamPipe(xs, map((x) => super.scale(x) + this.#offset + arguments.length), toArray()); }
        lazy(xs) { return streamPipe(xs, map((x) => super.scale(x) + this.#offset + arguments.length)); }
        unbound() { return typeof this; }
        method(xs) { return streamPipe(xs, map(this.unbound), toArray()); }
      }
      const d = new Derived();
      log(d.eager([1]), [...d.lazy([1])], d.method([1]));`),
  );
});

test("arguments are evaluated once, before the loop, though the loop assigns them", async () => {
  await same(
    program(`let xs = [1, 2, 3, 4], n = 3, f = (x) => x;
      log(streamPipe(xs, tap(() => { xs = []; n = 0; f = null; }), map(f), take(n), toArray()));
      const growing = [1], shrinking = [1, 2, 3];
      log(streamPipe(growing, map((x) => (x < 4 && growing.push(x + 1), x)), toArray()));
      log(streamPipe(shrinking, map((x) => shrinking.pop()), toArray()));`),
  );
});

test("a name that is not yet initialised still throws", async () => {
  await same(
    program("const run = () => streamPipe([], map(f), toArray()); attempt(run); const f = (x) => x; attempt(run);"),
  );
});

test("a tuple that a callback changes is seen changed", async () => {
  await same(
    program(
      "log(streamPipe(zip([1, 2], [3, 4]), filter(([a]) => a), tap((t) => { t[0] = 9; }), map(([a, b]) => a + b), toArray()));",
    ),
  );
});

test("functions keep their names, or their lack of one", async () => {
  await same(
    program(`const pass = defineMacro((f) => f), make = defineMacro(() => () => {});
      const a = pass(() => {}), b = make(), [c] = values(() => {}), o = { d: make() };
      const x = 1;
      log([a, b, c, o.d].map((f) => f.name));
      log(streamPipe([1], map(() => () => {}), map((f, i, g = () => {}) => { const x = () => {}; return [f.name, g.name, x.name]; }), map((n) => [n, x]), toArray()));`),
  );
});

describe("hygiene", () => {
  test("the user's names are not captured by ours, nor ours by theirs", async () => {
    await same(
      program(`const i = 1, x = 2, total = 3, items = 4, sm = 5, error = 6, cursor = 7, result = 8, length = 9, ok = 10, rest = 11;
        function f(Array, Set, Math, undefined, Uint8Array, Infinity) {
          loop: for (const xs of [[1, 2], new Map([[1, 2]]).keys()]) {
            log(streamPipe(zip(xs, naturals()), map(([y]) => [i, x, total, items, sm, error, cursor, result, length]), take(1), toArray()));
            log(streamPipe(range(0, 2), toSet()), streamPipe(range(0, 2), toBytes()), streamPipe(xs, forEach(() => {})));
            log(streamThread([1], takeWhile(() => ok + rest + i), nonEmpty), streamPipe(xs, flatMap(() => [1, 2]), first()));
            continue loop;
          }
        }
        f(1, 2, 3, 4, 5, 6);`),
    );
  });

  test("one callback's names do not capture the next one's free names", async () => {
    await same(
      program(
        "const x = 100, y = 200; log(streamPipe([1], map((x) => { const y = x + 1; return y; }), map((z) => x + y + z), toArray()));",
      ),
    );
  });

  test("a user's own map or streamPipe is left alone", async () => {
    const { sites } = await same(
      `import { streamPipe, map, toArray } from "stream-macros";
      function own(map) { return streamPipe([1], map(2), (xs) => xs); }
      function other(streamPipe) { return streamPipe(1); }
      namespace N { export const toArray = () => (xs) => "mine"; }
      namespace N { log(streamPipe([1], map((x) => x), toArray())); }
      log(own((n) => (xs) => n), other(String), streamPipe([1], toArray()));`,
      { left: [/step 1/, /step 2/] },
    );
    expect(sites).toHaveLength(3);
  });

  test("a file with a direct eval is left as it is", async () => {
    await same(program('const total = 5; function f() { return [streamSum([1]), eval("total")]; } log(f());'), {
      left: [/eval/],
    });
  });
});
