// Chunks, windows and tuples that are only read are never built; and nobody can tell.
import { describe, expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { asyncProgram, BOTH_HOSTS, program, same } from "../support/same.js";

const ONE_BUILD = { builds: [{ esm: false }] };
const SOURCES = `[[], [4], [3, 1, 4, 1, 5, 9, 2], new Uint8Array([2, 7, 1, 8, 2, 8]), new Set([5, 3, 8, 1]),
  Array.from({ length: 700 }, (_x, i) => i % 13), traced("xs", [1, 2, 3, 4, 5])]`;
/** Any way of making an array for one element. */
const BUILDS_ONE = /const \w+ = (sm\.(slice|cut)\(|\[\w)|\.push\(\[/;

const READERS = [
  "([a, b = 7]) => a * b",
  "(w) => w[0] + w.length + (w[1] ?? 0) + w.at(-1) + w[w.length - 1]",
  "(w) => streamSum(w) / w.length",
  "(w) => streamPipe(w, filter((x) => x > least), map((x, i) => x * i), max())",
  "(w) => { let t = 0; for (let j = 0; j < w.length; j++) t += w[j] * j; return t; }",
  "(w) => { let t = 0; for (const x of w) { if (x === 5) break; t += x; } return t; }",
  "(w) => { const { length } = w; return [length, w[least], w[-least], w[String(least)]].join(); }",
  "(w) => w.join() + Math.max(...w)",
  "ends",
  "(w) => ends(w) * ends(w)",
  "(w) => { let t = ''; for (const x of w) { const y = x + 1; t += y; } return t; }",
  "(w) => { const [a, , c, d] = w; let [first] = w; return `${a} ${c} ${d} ${++first} ${w[0]}`; }",
  "(w) => { const [a, b = -1, c = log(a + b)] = w; return `${a} ${b} ${c}`; }",
  "(w) => w.reduce((t, x, i) => t * 2 + x + i, least) + ' ' + Math.max(...w) + Math.min(...w)",
  "(w) => `${w.every((x, i) => i === 0 || x > w[i - 1])} ${w.some((x) => log(x) > 4)} ${w.includes(least)}`",
  "(w) => (w.forEach((x, i) => log(x, i)), `${w.find((x) => x > 4)} ${w.findIndex((x) => x > 4)} ${w.join('-')}`)",
];

describe.each(["chunk(3)", "chunk(12)", "chunk(n)", "windows(3)", "windows(12)", "windows(n)"])("%s", (step) => {
  const over = (readers) =>
    program(`function ends(w) { return w[0] - w[w.length - 1]; }
      const readers = [${readers.map((reader) => `(xs, n, least) => streamPipe(xs, ${step}, map(${reader}), join())`)},
        (xs, n) => streamPipe(xs, filter((x) => x > 1), ${step}, map((w, i) => streamSum(w) + i), join())];
      for (const read of readers) for (const xs of ${SOURCES}) log(read(xs, 2, 1));`);

  test("reads as an array would", () => same(over(READERS), ONE_BUILD));

  test("makes no array", () => {
    const { code, sites } = compile(over([...READERS.slice(0, 6), ...READERS.slice(8)]));
    expect(code.slice(0, code.indexOf("for (const read"))).not.toMatch(BUILDS_ONE);
    expect(sites.flatMap(({ notes = [] }) => notes)).toEqual([]);
  });

  test("holds what the source held, whatever changes that meanwhile", async () => {
    const changers = [
      "(w) => (xs.fill(0), w[0] + w.at(-1))",
      "(w) => streamPipe(w, tap(() => xs.reverse()), join())",
      "(w) => { let t = ''; for (let j = 0; j < w.length; j++) { xs[j + 1] = -j; t += w[j]; } return t; }",
      "(w, i) => (i < 9 && xs.push(i), w.length)",
      "(w) => (xs.pop(), streamSum(w))",
      // No call is written in these, yet each runs `valueOf`.
      "(w) => streamPipe(w, filter((x) => x > sly), count())",
      "(w) => streamPipe(w, filter((x) => x > 3), count())",
    ];
    const cases = changers.map(
      (changer, i) => `reset(${i === 6}); log(streamPipe(xs, ${step}, map(${changer}), toArray()));`,
    );
    await same(
      program(`const xs = [], n = log(4), sly = { valueOf: () => (xs.fill(9), 3) };
        function reset(isSly) { xs.length = 0; for (let i = 0; i < 26; i++) xs.push(isSly && i === 1 ? sly : i % 5); }
        ${cases.join("\n")}`),
      ONE_BUILD,
    );
  });

  test("is a real, fresh array wherever it escapes", async () => {
    const keepers = [
      "(w) => w",
      "(w) => () => w[0]",
      "(w) => w.sort()",
      "(w) => (w[0] = 0, w)",
      "(w) => w.map((_x, _i, all) => all)[0]",
      "keep",
    ];
    const cases = keepers.map((keeper) => `show(streamPipe(xs, ${step}, map(${keeper}), toArray()));`);
    await same(
      program(`const n = log(2), keep = (w) => [w][0];
        const show = (all) => log(new Set(all).size, all.map((w) => (typeof w === "function" ? w() : w)));
        for (const xs of [[3, , 2, 5, 4, 1, 7, 6, 9, 8, 0, 3, 2], new Int8Array(14).fill(2),
          "strings, too"]) { ${cases.join("\n")} log(xs); }`),
      ONE_BUILD,
    );
  });
});

test("an array that is not built can stand in any position", async () => {
  const readers = [
    "w?.[0].toFixed(w?.length)",
    "w[3]?.toFixed()",
    "typeof w[9] + typeof w[0]",
    "{ let n = 0; while (n < w.length && w[n] < 4) n++; return n; }",
    "w.length > 1 && streamSum(w) > w[1] ? w[w.length - 2] : w.at(-3)",
    "({ [w[0]]: w[1], length: w.length })",
    "`${w[0]}-${w.at(1)}`",
    "{ switch (w.length) { case w[0]: return 1; default: return w[-1] ?? w[1.5] ?? w['0']; } }",
    "{ const all = w, [first] = all; return first + all.length; }",
    "streamPipe(w, map((x) => x - w[0] + streamSum(w)), toArray())",
    "{ for (let j = 0; j < w.length; j++) { if (w[j] > 2) return () => j; } return () => w.length; }",
  ];
  const cases = ["chunk(2)", "windows(9)"].flatMap((step) =>
    readers.map(
      (reader) => `log(streamPipe(xs, ${step}, map((w) => ${reader}),
      map((r) => (typeof r === "function" ? r() : r)), toArray()));`,
    ),
  );
  await same(program(`const xs = [2, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5]; ${cases.join("\n")}`), { builds: BOTH_HOSTS });
});

test("async chunks and windows are read in place too", async () => {
  const { code } = await same(
    asyncProgram(`log(await streamPipe(tracedAsync("xs", [1, 2, 3, 4, 5]), windows(2),
      map(async ([a, b]) => a * b), chunk(3),
      map(async (c) => (await log(c[0])) + c.length), toArray()));`),
  );
  expect(code).not.toMatch(BUILDS_ONE);
});

test("code that is copied for each part of a concat, and for the last chunk, shares its state", async () => {
  await same(
    program(`for (const n of [0, 3, 4, 7]) {
      const xs = () => traced("xs", [1, 2, 3, 4]);
      log(streamPipe(concat(xs(), range(0, n), streamPipe(xs(), drop(3))), windows(2),
        filter(([a, b]) => a < b), count()));
      log(streamPipe(concat(range(0, n), streamPipe(xs(), take(2))), take(5), findIndex((x, i) => x < i)));
      log(streamPipe(range(0, n), chunk(2), map(([a, b = 9], i) => a * b + i), take(3), sum()));
      log(streamPipe(xs(), take(n), chunk(3), map((c) => c.length), windows(2), last()));
    }`),
  );
});

test("a string is read by code point", async () => {
  const pipelines = [
    "streamPipe(text, filter((c) => c.length > 1), count())",
    "streamPipe(text, map((c, i) => `${i}${c}`), last())",
    "streamPipe(text, findIndex((c) => c === 'z'))",
    `streamPipe([text, [...text]], map((word) => streamPipe(word, filter((c) => c !== 'a'), map((c, i) => i),
      last())), join())`,
    "streamPipe(text, chunk(3), map((c) => c.join('')), distinct(), join())",
    "streamPipe(text, windows(2), filter(([a, b]) => a === b), count())",
    "streamPipe(zip(text, 'aa😀a'), map(([a, b]) => a + b), join())",
    "streamPipe(zip(text, text), filter(([a]) => a.length > 1), count())",
  ];
  const texts = `["", "az", "a😀\\ud800z", ...[254, 255, 256, 767].map((n) => "a".repeat(n) + "😀😀" + "é".repeat(900) + "z")]`;
  await same(program(`for (const text of ${texts}) log(${pipelines});`));
});

test("two iterators side by side are opened, pulled and closed as the runtime does it", async () => {
  const failures = `[undefined, "open", "close", 0, 1]`;
  await same(
    program(`for (const a of ${failures}) for (const b of ${failures}) for (const n of [1, 3]) for (const last of [1, 2, 9]) {
      const [xs, ys] = [traced("xs", [1, 2], a), traced("ys", [1, 2, 3].slice(0, n), b)];
      attempt(() => streamPipe(zip(xs, ys), some(([x, y]) => (x === last ? y === 1 || fail("thrown") : false))));
      attempt(() => streamPipe(zip(xs, range(0, n)), map(([x, i]) => x + i), take(last), join()));
    }`),
    ONE_BUILD,
  );
});

test.each([
  ["streamPipe(xs, windows(2), toArray())", /an array is made for each window/],
  ["streamPipe(xs, chunk(20), map((c) => send(c)), count())", /an array is made for each chunk/],
  ["streamPipe(zip(xs, xs), forEach(send))", /an array is made for each tuple/],
  ["streamPipe(xs, map((x) => x + 1))", /it is a generator/],
  ["streamPipe(xs, map((x) => x + 1), function* (ys) { yield* ys; }, count())", /step 2 is an ordinary function/],
  ["streamPipe(xs, map(function () { return this; }), count())", /map's callback is called.*its own this/],
])("notes what still costs in %s", (expression, note) => {
  const { sites } = compile(program(`export const f = (xs, send) => ${expression};`));
  expect(sites.map(({ notes }) => notes)).toEqual([[expect.stringMatching(note)]]);
});

describe.each(["windows(10)", "windows(n)"])("short arithmetic on %s", (step) => {
  const PIPELINES = [
    "map((w) => w[w.length - 1] - w[0]), max()",
    "map((w, i) => w[0] * by + i), toArray()",
    "filter((w) => w[0] === w.at(-1)), count()",
    "map((w) => w[0] + w.length), take(4), toArray()",
    "map((w) => w[0] * 2), windows(2), findIndex(([a, b]) => a - b > 11)",
  ].map((steps) => `(xs, n, by) => streamPipe(xs, ${step}, ${steps})`);

  test("reads the source where it stands", () => {
    for (const pipeline of PIPELINES) expect(compile(program(`log(${pipeline});`)).code).toMatch(/= xs\[start\b/);
  });

  test("still sees what was pulled, once a valueOf has changed the source", () =>
    same(
      program(`const xs = [], sly = { valueOf: () => (xs.reverse(), xs.length < 30 && xs.push(7), 3) };
        for (const read of [${PIPELINES}]) {
          for (const source of [...${SOURCES}, "a😀cdefghijklm", [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, , 12]]) log(read(source, 10, 2));
          for (const at of [0, 8, 9, 10, 14, 24, 99]) {
            xs.length = 0;
            for (let i = 0; i < 25; i++) xs.push(i === at ? sly : (i * i) % 17);
            log(read(xs, 10, at === 99 ? sly : 2));
          }
        }`),
    ));
});

test.each([
  "(w) => w.reduce((a, b, i) => `(${a} ${b} ${i})`)",
  "(w) => [w.includes(NaN), w.includes(log(NaN)), w.includes(-0), w.includes(log([1])), w.includes(undefined)]",
  "(w) => [w.join(), w.join(undefined), w.join(0), w.includes(2, 1)]",
  "(w) => streamSum([w.reduce((a, b) => a * 2 + b)])",
  "(w) => [Math.max(...w), Math.min(...w)]",
  "(w) => w.reduce((fs, x, i) => [...fs, () => [x, i]], []).map((f) => f())",
  "(w) => w.every(function () { return log(this?.k, arguments.length); }, { k: 1 })",
  "(w) => w.some(async () => false)",
  "([a, ...rest]) => [a, rest.length, rest[0], rest.every((x) => x !== a)]",
  "([, ...rest]) => (rest.push(0), rest)",
  "(w) => { const [, , a = () => {}, b = c, c] = w; return [a?.name, b]; }",
])("%s does as it would with an array", async (reader) => {
  const cases = ["chunk(3)", "chunk(12)", "windows(1)", "windows(3)", "windows(12)"].map(
    (step) => `attempt(() => streamPipe(xs, ${step}, map(${reader}), toArray()));`,
  );
  await same(
    program(`const odd = [0, -0, 2, , NaN, null, "7", [1], { valueOf: () => log(5) }, 1, 2, 3, 4, 5n];
      for (const xs of [[], [1], odd.slice(0, -1), odd]) {
        ${cases.join("\n")}
        for (const n of [0, 2]) attempt(() => streamThread(xs, take(n), (p) => log((${reader})(p)), take(1), repeat));
        attempt(() => streamThread(xs, take(0), ${reader}));
      }`),
    ONE_BUILD,
  );
});
