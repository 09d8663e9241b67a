import { expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { eventsOf } from "./compiled.js";

const IMPORT = `import { defineStruct } from "stream-macros";`;
const CALL = `defineStruct("Base", ["x"], { transparent: true })`;
const UNKNOWN = /parent's fields are not known/;

const project = (imports, parent, files, field = "y") => ({
  "main.ts": `${IMPORT} import ${imports};
    class Child extends defineStruct("Child", ["${field}"], { parent: ${parent} }) {}
    log(String(new Child(1, 2).with({ x: 3 })), new Child(1, 2).equals(new Child(1, 2)));`,
  "base.ts": `${IMPORT} export class Base extends ${CALL} {}`,
  ...files,
});

const direct = (files, field?) => project(`{ Base } from "./base.js"`, "Base", files, field);
const barrel = (text) =>
  project(`{ Base } from "./index.js"`, "Base", { "index.ts": text, "empty.ts": `export * from "./index.js";` });

test.each([
  ["a class", direct({})],
  ["a constant", direct({ "base.ts": `${IMPORT} export const other = 1, Base = ${CALL}<{}>;` })],
  [
    "a renamed one",
    project(`{ B as P } from "./base.js"`, "P", { "base.ts": `${IMPORT} const A = ${CALL}; export { A as B };` }),
  ],
  [
    "a default class",
    project(`P from "./base.js"`, "P", { "base.ts": `${IMPORT} export default class extends ${CALL} {}` }),
  ],
  ["a default expression", project(`P from "./base.js"`, "P", { "base.ts": `${IMPORT} export default ${CALL};` })],
  ["a namespace's member", project(`* as base from "./base.js"`, "base.Base")],
  ["a re-export", barrel(`export { Base } from "./base.js";`)],
  ["a star, past a cycle", barrel(`export * from "./empty.js"; export * from "./base.js";`)],
  [
    "a child itself",
    barrel(
      `${IMPORT} import * as b from "./base.js"; export const Base = defineStruct("Mid", [], { parent: b.Base });`,
    ),
  ],
])("the parent is %s", async (_, files) => {
  expect(await eventsOf(files)).toEqual(["Child(3, 2) true"]);
});

test("an opaque parent makes an opaque child", async () => {
  const files = direct({ "base.ts": `${IMPORT} export const Base = defineStruct("Base", ["x"]);` });
  expect(await eventsOf(files)).toEqual(["#<Child> false"]);
});

test("a parent that is assigned again is not known", async () => {
  const base = `${IMPORT} export let Base = ${CALL}; Base = ${CALL};`;
  await eventsOf(direct({ "base.ts": base }), { left: [UNKNOWN] });
});

test("a field that repeats the parent's is a build error", () => {
  expect(compile(direct({}, "x")).diagnostics).toMatchObject([{ code: 91401, text: '"x"' }]);
});
