// The package's types, as each version of TypeScript reads them.
import { describe, expect, test } from "vitest";
import { checkout, project } from "./support/toolchains.js";

const STRICTEST = {
  module: "nodenext",
  target: "es2022",
  types: [],
  strict: true,
  declaration: true,
  emitDeclarationOnly: true,
  outDir: "out",
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
};

const SETTING = `import * as A from "stream-macros/async";
  import { filter, join, map, max, streamPipe, streamThread, sum, sumBy, take, toArray } from "stream-macros";
  declare const words: string[], numbers: number[], live: AsyncIterable<number>;
  declare const orders: { id: string; tags: string[] }[];
  declare function leadingZeros(rest: Iterable<number>): number[];`;

// The error must be at the ▸, with the cause in its first two lines.
const MISTAKES = [
  ["streamPipe(words, ▸sum())", /'string' is not assignable to type 'number'/],
  ["streamPipe(orders, ▸sum())", /is not assignable to type 'number'/],
  ["streamPipe(numbers, map((n) => n.toFixed()), ▸sum(), String)", /'string' is not assignable to type 'number'/],
  ["streamPipe(numbers, ▸map((w: string) => w.length), toArray())", /'number' is not assignable to type 'string'/],
  ["streamPipe(orders, sumBy((o) => ▸o.id))", /'string' is not assignable to type 'number'/],
  ["streamPipe(numbers, sum(), ▸map(String))", /'number' is not assignable to type 'Iterable/],
  ["streamPipe(numbers, ▸sum)", /sum needs its parentheses/],
  ["streamPipe(numbers, filter((n) => n > 0), ▸sum)", /sum needs its parentheses/],
  ["streamPipe(words, ▸join)", /join needs its parentheses/],
  ["streamPipe(orders, ▸max())", /is not assignable to type 'Ordered'/],
  ["A.streamPipe(live, ▸A.sum)", /sum needs its parentheses/],
  ["A.streamPipe(live, ▸map(String), A.toArray())", /'\[Symbol.iterator\]' is missing in type 'AsyncIterable/],
  ["A.streamPipe(live, A.map((n) => n), ▸sum())", /'\[Symbol.iterator\]' is missing in type 'AsyncIterable/],
  ["A.streamPipe(live, A.map((n) => n), ▸toArray())", /Iterable<T>.*AsyncIterable<number>/],
  ["A.streamPipe(live, ▸take(2), A.toArray())", /Iterable<U>.*AsyncIterable<number>/],
  ["A.streamPipe(live, A.map(String), ▸A.sum())", /'string' is not assignable to type 'Awaitable<number>'/],
  ["streamThread(numbers, ▸leadingZeros)", /=> number\[\]' is not assignable to parameter of type 'Clause<number>'/],
];

describe.each(["typescript-5", "typescript-6", "typescript-7"])("%s", (toolchain) => {
  async function errorsOf(files) {
    const app = await project(toolchain, { ...files, "tsconfig.json": { compilerOptions: STRICTEST } });
    return (await app.attempt("tsc", "--pretty", "false")).output;
  }

  test("accepts ordinary code, and all that the first release did", async () => {
    const read = (name) => [name, checkout.read(`test/hosts/types/${name}`)];
    expect(await errorsOf(Object.fromEntries(["everyday.ts", "released.ts"].map(read)))).toBe("");
  });

  test("gives one short error for a mistake, at the step", async () => {
    const lines = [...SETTING.split("\n"), ...MISTAKES.map(([code]) => `${code.replace("▸", "")};`)];
    const errors = (await errorsOf({ "wrong.ts": lines.join("\n") })).match(/wrong\.ts\(.*(\n .*)*/g);
    const firstLine = lines.length - MISTAKES.length + 1;
    expect(errors).toHaveLength(MISTAKES.length);
    MISTAKES.forEach(([code, cause], i) => {
      expect.soft(errors[i], code).toContain(`(${firstLine + i},${code.indexOf("▸") + 1})`);
      expect.soft(errors[i].split("\n").slice(0, 2).join(" "), code).toMatch(cause);
      expect.soft(errors[i].length, errors[i]).toBeLessThan(600);
    });
  });
});
