// A coverage report is the same with the plugin as without it.
import path from "node:path";
import { expect, test } from "vitest";
import { tsconfig, tspcConfig } from "./support/sample.js";
import { project } from "./support/toolchains.js";

const SOURCES = {
  "src/shop.ts": `import { defineStruct, filter, map, streamPipe, sum, toArray } from "stream-macros";
    import { discounted } from "./discount.js";

    export class Order extends defineStruct("Order", ["cents"])<{ cents: number }> {}

    export function takings(orders: Order[]) {
      return streamPipe(
        orders,
        map((order) => (order.cents > 500 ? discounted(order.cents) : order.cents)),
        sum(),
      );
    }

    export function refunds(amounts: number[]) {
      return streamPipe(
        amounts,
        filter((cents) => cents < 0),
        map((cents) => {
          return cents < -100 ? "large" : "small";
        }),
        toArray(),
      );
    }`,
  "src/discount.ts": `import { defineMacro } from "stream-macros";
    export const discounted = defineMacro((cents: number) => {
      return cents - 50;
    });`,
  "src/hole.ts": `import { _, streamThread, take } from "stream-macros";
    const hasLength = (xs: readonly number[], length: number) => xs.length === length;
    export const isPair = (xs: number[]) => streamThread(xs, take(2), hasLength(_, 2));`,
  "src/shop.test.ts": `import { isPair } from "./hole.js";
    import { Order, refunds, takings } from "./shop.js";
    declare const process: any;
    const test = (globalThis as any).test ?? ((_name: string, body: () => void) => body());
    test("shop", () => {
      const isRight = takings([new Order(250), new Order(900)]) === 1100 && refunds([1]).length === 0;
      if (!isRight || !(process.env.PLAIN || isPair([1, 2]))) throw new Error("wrong");
    });`,
};

/** How often each statement, function and branch ran, by the line on which it starts. */
function countsOf(app) {
  const files = Object.values(JSON.parse(app.read("coverage/coverage-final.json")));
  const byLine = (places, counts) =>
    Object.entries(places).map(([id, place]) => `${(place.loc ?? place).start.line}: ${counts[id]}`);
  const compared = files.filter((file) => ["shop.ts", "discount.ts"].includes(path.basename(file.path)));
  expect(compared).toHaveLength(2);
  return compared.map((file) => [
    byLine(file.statementMap, file.s),
    byLine(file.fnMap, file.f),
    byLine(file.branchMap, file.b),
  ]);
}

test.each(["v8", "istanbul"])("Vitest with %s", async (provider) => {
  const app = await project("frameworks", {
    ...SOURCES,
    "vitest.config.js": `import streamMacros from "stream-macros/vite";
      const coverage = { provider: "${provider}", include: ["src/**"], reporter: ["json"] };
      export default { plugins: process.env.PLAIN ? [] : [streamMacros()], test: { globals: true, coverage } };`,
  });
  await app.run("env", "PLAIN=1", "vitest", "run", "--coverage");
  const plain = countsOf(app);
  await app.run("vitest", "run", "--coverage");
  expect(countsOf(app)).toEqual(plain);
});

test.each(["babel", "v8"])("Jest with %s, also after a run that filled its cache", async (provider) => {
  const app = await project("typescript-6", {
    ...SOURCES,
    "package.json": {},
    "tsconfig.json": tsconfig({ module: "CommonJS" }),
    "jest.config.js": `const before = process.env.PLAIN ? [] : ["stream-macros/transformer"];
      module.exports = {
        transform: { "\\\\.ts$": ["ts-jest", { astTransformers: { before } }] },
        moduleNameMapper: { "^(\\\\./.*)\\\\.js$": ["$1", "$1.js"] },
        cacheDirectory: "<rootDir>/cache", coverageProvider: "${provider}", coverageReporters: ["json"],
      };`,
  });
  await app.run("env", "PLAIN=1", "jest", "--runInBand", "--coverage");
  const plain = countsOf(app);
  await app.run("jest", "--runInBand");
  await app.run("jest", "--runInBand", "--coverage");
  expect(countsOf(app)).toEqual(plain);
});

test("c8 after tspc, with the option coverage", async () => {
  const app = await project("typescript-6", { ...SOURCES, "tsconfig.json": tspcConfig({}, { coverage: true }) });
  const measure = ["c8", "--reporter=json", "node", "dist/shop.test.js"];
  await app.run("tsc");
  await app.run("env", "PLAIN=1", ...measure);
  const plain = countsOf(app);
  await app.run("tspc");
  await app.run(...measure);
  expect(countsOf(app)).toEqual(plain);
});
