// Macros that reach a project through another package.
import fs from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { bundleOf, HOSTS } from "./support/bundlers.js";
import { tsconfig, tspcConfig } from "./support/sample.js";
import { bareFolder, project, QUICKLY, toolchain } from "./support/toolchains.js";

describe("a packed library", () => {
  const MAIN = `import { streamThread } from "stream-macros";
    import { positive, power, total, transaction } from "ledger-rules";
    declare const console: any;

    const report = (log: string[]) => [streamThread(log, transaction), total([1, 2]), positive(5), power(log.length, 3)];
    let stack;
    try {
      positive(-1);
    } catch (error) {
      stack = (error as Error).stack;
    }
    console.log(JSON.stringify({ values: report(["begin", "write", "commit"]), code: String(report), stack }));`;
  let tarball: string;

  beforeAll(async () => {
    const library = await project("typescript-6", {
      "package.json": {
        name: "ledger-rules",
        version: "1.0.0",
        type: "module",
        files: ["dist"],
        exports: { import: "./dist/index.js", require: "./dist/cjs/index.js" },
        peerDependencies: { "stream-macros": "*" },
      },
      "tsconfig.json": tspcConfig({ declaration: true, module: "Preserve" }),
      "dist/cjs/package.json": { type: "commonjs" },
      "src/index.ts": `export * from "./rules.js";`,
      "src/rules.ts": `import { defineMacro, many, map, sequence, streamPipe, sum, type Pattern } from "stream-macros";
        export const transaction: Pattern<string> = sequence("begin", many("write"), "commit");
        export const cents = (amount: number): number => amount * 100;
        export const total = defineMacro((xs: number[]) => streamPipe(xs, map((x) => cents(x)), sum()));
        export const positive = defineMacro((n: number) => {
          if (n < 0) throw new RangeError("negative");
          return n;
        });
        export const power = defineMacro(
          (x: number, n: number) => x ** n,
          ({ code }, x, n) => (n.value === 3 ? code\`((base) => base * base * base)(\${x})\` : undefined),
        );`,
    });
    await library.run("tspc");
    await library.run("tspc", "--module", "CommonJS", "--outDir", "dist/cjs");
    await library.run("npm", "pack");
    tarball = library.at("ledger-rules-1.0.0.tgz");
  });

  async function consumer(toolchainName: string, files) {
    const app = await project(toolchainName, { "src/main.ts": MAIN, ...files });
    // Its peer is in the toolchain, around the project.
    await app.run("npm", "install", tarball, "--legacy-peer-deps", ...QUICKLY);
    return app;
  }

  function expectExpanded({ values, code, stack }) {
    expect(values).toEqual([true, 300, 5, 27]);
    expect(code).not.toMatch(/\b(total|positive|power)\)?\(/);
    expect(code).toMatch(/(\w+) \* \1 \* \1/);
    // The pattern's tests stand in the consumer's own loop.
    expect(code).toContain(`"commit"`);
    expect(stack.split("\n")[1]).toContain("src/main.ts:8:");
  }

  test.each([
    ["ES modules", { type: "module" }],
    ["CommonJS", {}],
  ])("expands under tspc, to %s", async (_name, manifest) => {
    const app = await consumer("typescript-6", { "package.json": manifest, "tsconfig.json": tspcConfig() });
    await app.run("tspc");
    expectExpanded(await app.execute("dist/main.js"));
  });

  test.each(HOSTS.slice(0, 4))("expands in %s, on %s", async (_name, toolchainName, script) => {
    const app = await consumer(toolchainName, { "tsconfig.json": tsconfig(), "build.js": script() });
    await app.run("node", "build.js");
    expectExpanded(await app.execute(bundleOf(app)));
  });

  test("an incremental build follows an upgrade of it", async () => {
    const app = await consumer("typescript-6", { "tsconfig.json": tspcConfig({ incremental: true }) });
    await app.run("tspc");
    const rules = "node_modules/ledger-rules/dist/rules.js";
    app.write({ [rules]: app.read(rules).replace("return n;", "return n + 1;") });
    await app.run("tspc");
    expect((await app.execute("dist/main.js")).values).toEqual([true, 300, 6, 27]);
  });
});

test("a package that has the macros only through another, as pnpm lays them out, gets calls", async () => {
  const tools = await toolchain("typescript-6");
  const base = tspcConfig({ composite: true, paths: { kit: ["../kit/src/index.ts"] } });
  const workspace = bareFolder({
    "kit/package.json": {
      name: "kit",
      type: "module",
      exports: "./dist/index.js",
      dependencies: { "stream-macros": "*" },
    },
    "kit/tsconfig.json": base,
    "kit/src/index.ts": `export { map, streamPipe, sum } from "stream-macros";`,
    "app/package.json": { name: "app", type: "module", dependencies: { kit: "workspace:*" } },
    "app/tsconfig.json": { ...base, references: [{ path: "../kit" }] },
    "app/src/main.ts": `import { map, streamPipe, sum } from "kit";
      declare const console: any;
      console.log(streamPipe(new Set([1, 2]), map((x) => x * 10), sum()));`,
  });
  const links = {
    "kit/node_modules/stream-macros": tools.at("node_modules/stream-macros"),
    "app/node_modules/kit": workspace.at("kit"),
  };
  for (const [name, target] of Object.entries(links)) {
    fs.mkdirSync(workspace.at(`${name}/..`));
    fs.symlinkSync(target, workspace.at(name), "junction");
  }
  // pnpm's scripts find the plugin by this variable, which `import` pays no heed to.
  const inPnpm = ["env", `NODE_PATH=${tools.at("node_modules")}`] as const;
  await workspace.run(...inPnpm, tools.at("node_modules/.bin/tspc"), "--build", "app");
  expect(await workspace.execute("app/dist/main.js")).toBe(30);
  const explained = await workspace.run(
    tools.at("node_modules/.bin/stream-macros"),
    "expand",
    "-p",
    "app",
    "--explain",
  );
  expect(explained).toContain("not among the dependencies of this file's package");
});
