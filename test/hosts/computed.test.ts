// Build-time code runs in the bundlers too, which carry only a part of the compiler.
import fs from "node:fs";
import { expect, test } from "vitest";
import { bundleOf, HOSTS, TSCONFIG } from "./support/bundlers.js";
import { project } from "./support/toolchains.js";

const example = (name) => [
  `src/${name}`,
  fs.readFileSync(new URL(`../../examples/computed/src/${name}`, import.meta.url), "utf8"),
];

const FILES = {
  ...TSCONFIG,
  ...Object.fromEntries(["crc.ts", "format.ts", "sql.ts"].map(example)),
  "src/units.ts": "export enum Unit { Inch = 254, Metre = 10_000 }",
  "src/main.ts": `import { comptime } from "stream-macros";
    import { crcTable } from "./crc.js";
    import { format } from "./format.js";
    import { sql } from "./sql.js";
    import { Unit } from "./units.js";
    declare const console: any;
    const values = (n: number) =>
      [format("{n:>5.1}", { n }), sql\`SELECT \${n}\`, crcTable(0xedb88320)[1], comptime(() => Unit.Inch * 2)];
    console.log(JSON.stringify({ values: values(2), code: String(values) }));`,
};

test.each(HOSTS.filter(([name]) => ["esbuild", "webpack with swc"].includes(name)))(
  "%s runs expanders and comptime across files",
  async (_name, toolchain, script) => {
    const app = await project(toolchain, { ...FILES, "build.js": script() });
    await app.run("node", "build.js");
    const { values, code } = await app.execute(bundleOf(app));
    expect(values).toEqual(["  2.0", { text: "SELECT $1", values: [2] }, 1996959894, 508]);
    expect(code).not.toMatch(/format|sql|crcTable|comptime/);
  },
);
