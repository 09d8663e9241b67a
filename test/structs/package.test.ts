// Structs as the built package delivers them: to downstream projects, and across its two builds.
import assert from "node:assert";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { defineStruct } from "../../runtime/index.js";
import { tsconfig, tspcConfig } from "../hosts/support/sample.js";
import { bareFolder, checkout } from "../hosts/support/toolchains.js";

const TSPC = checkout.at("node_modules/ts-patch/bin/tspc.js");
const TSC = checkout.at("node_modules/typescript/bin/tsc");

const LIBRARY = `import { defineStruct, HashMap, objectId } from "stream-macros";

export class List<T> extends defineStruct("List", ["head", "tail"], { transparent: true, mutable: ["tail"] })<{
  head: T;
  tail: List<T> | null;
}> {
  withHead(head: T): this {
    return this.with({ head });
  }
}
export const Posn = defineStruct("Posn", ["x", "y"], { prefab: true })<{ x: number; y: number }>;
export class Posn3 extends defineStruct("Posn3", ["z"], { parent: Posn })<{ z: number }> {}
export default class extends defineStruct("Token", [])<{}> {}
export const names = new HashMap([[new Posn(0, 0), "origin"]]);
export const idOf = objectId;
`;

const APP = `import { defineStruct, deserialize, equal, hash, HashMap, objectId, serialize } from "stream-macros";
import { idOf, List, names, Posn, Posn3 } from "library";

declare const console: { log(text: string): void };

class Twin extends defineStruct("Posn", ["y", "x"], { prefab: true })<{ x: number; y: number }> {}
class Named extends defineStruct("Named", ["name"], { parent: Posn3 })<{ name: string }> {}

const list: List<string> = new List("a", new List("b", null)).withHead("c");
const found: unknown = deserialize(serialize(new Named(1, 2, 3, "n").with({ x: 0 })), [Posn, Named]);
console.log(JSON.stringify([
  String(list),
  equal(list, new List("c", new List("b", null))) && hash(list) === list.hashCode(),
  new Twin(2, 1).equals(new Posn(1, 2)) && new Posn(1, 2).equals(new Twin(2, 1)) && Twin.is(new Posn3(1, 2, 3)),
  names.get(new Twin(0, 0)) ?? null,
  new HashMap([[new Twin(0, 0), "twin"]]).get(new Posn(0, 0)) ?? null,
  deserialize(serialize(names)) instanceof HashMap,
  Posn3.is(found) ? found.x + found.z : null,
  idOf(list) === objectId(list),
]));

export function wrongUses() {
  // @ts-expect-error
  list.head = "d";
  // @ts-expect-error
  new Posn3(1, 2);
  // @ts-expect-error
  new Posn(1, 2).with({ z: 3 });
  // @ts-expect-error
  list.withHead(1);
}
`;

describe.each([
  ["commonjs", TSPC, "module", TSC],
  ["commonjs", TSC, "module", TSPC],
  ["module", TSPC, "module", TSPC],
])("a %s library", (libraryType, libraryCompiler, appType, appCompiler) => {
  const how = (compiler) => (compiler === TSPC ? "compiled" : "uncompiled");

  test(`${how(libraryCompiler)}, serves a ${appType} program, ${how(appCompiler)}`, async () => {
    const checked = { skipLibCheck: false };
    const folder = bareFolder({
      "package.json": { type: appType },
      "tsconfig.json": (appCompiler === TSPC ? tspcConfig : tsconfig)(checked),
      "src/main.ts": APP,
      "library/package.json": { name: "library", type: libraryType, exports: "./dist/index.js" },
      "library/tsconfig.json": tspcConfig({ ...checked, declaration: true }, { strict: true }),
      "library/src/index.ts": LIBRARY,
    });
    // A copy, since through a link a declaration file could name files that the package does not export.
    for (const part of ["package.json", "dist"]) {
      fs.cpSync(checkout.at(part), folder.at(`node_modules/stream-macros/${part}`), { recursive: true });
    }
    fs.symlinkSync(checkout.at("node_modules/typescript"), folder.at("node_modules/typescript"), "junction");
    await folder.run("node", libraryCompiler, "-p", "library");
    fs.renameSync(folder.at("library"), folder.at("node_modules/library"));
    await folder.run("node", appCompiler);

    const expected = ['List("c", List("b", null))', true, true, "origin", "twin", true, 3, true];
    expect(await folder.execute("dist/main.js")).toEqual(expected);
    expect(folder.read("node_modules/library/dist/index.d.ts")).not.toMatch(/compiled|dist\//);
    expect(folder.read("node_modules/library/dist/index.js").includes("this.x = x;")).toBe(libraryCompiler === TSPC);
  });
});

test("test tools compare structs as they do other instances", () => {
  const Posn = defineStruct("Posn", ["x", "y"], { transparent: true });
  const Size = defineStruct("Size", ["x", "y"], { transparent: true });
  const hashed = new Posn(1, [2]);
  hashed.hashCode();

  expect(hashed).toEqual({ x: 1, y: [2] });
  expect(hashed).toStrictEqual(new Posn(1, [2]));
  expect(hashed).not.toEqual(new Posn(1, [3]));
  expect(hashed).not.toStrictEqual(new Size(1, [2]));
  assert.deepStrictEqual(hashed, new Posn(1, [2]));
  assert.notDeepStrictEqual(hashed, new Posn(1, [3]));
  assert.notDeepStrictEqual(hashed, new Size(1, [2]));
});
