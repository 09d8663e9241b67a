// A Vite build shows the plugin only the modules that hold a clue, so no module with a site may lack one.
import fs from "node:fs";
import path from "node:path";
import { expect, inject, test } from "vitest";
import { cluesIn } from "../transformer/hosts/bundlers/clues.js";
import { Folder } from "./hosts/support/folder.js";

const cluesOf = (files) => cluesIn(new Folder(fs.mkdtempSync(path.join(inject("scratch"), "clues-")), files).path, []);

const IMPORT = `import { defineMacro } from "stream-macros";`;
const TWICE = `${IMPORT} export const twice = defineMacro((x) => x * 2);`;

test.each([
  ["twice", { "a/b.ts": TWICE }],
  ["größe$", { "a.ts": TWICE.replace("twice", "größe$") }],
  ["typed", { "a.ts": `${IMPORT}\nexport const typed: (x: number) => number =\n  defineMacro((x) => x);` }],
  ["second", { "a.ts": `${IMPORT}\nconst first = 1\nexport const second = defineMacro((x) => x)` }],
  ["second", { "a.ts": `${IMPORT} export const first = 1, second = defineMacro((x) => x);` }],
  ["spaced", { "a.ts": `import * as sm from "stream-macros"; export const spaced = sm.defineMacro<F>((x) => x);` }],
  ["listed", { "a.ts": `${IMPORT} const own = defineMacro((x) => x); export { own as listed };` }],
  ["through", { "a.ts": `export { streamPipe as through } from "stream-macros";` }],
  [
    "later",
    {
      "z.ts": TWICE,
      "b.ts": `export { twice as double } from "./z";`,
      "a.ts": `import { double as d } from "./b"; export { d as later };`,
    },
  ],
  [
    "made",
    {
      "a.ts": `export { defineMacro as macro } from "stream-macros";`,
      "b.ts": `import { macro } from "./a"; export const made = macro((x) => x);`,
    },
  ],
  [
    "made",
    {
      "a.ts": `export { defineMacro } from "stream-macros";`,
      "b.ts": `import { defineMacro } from "./a"; export const made = defineMacro((x) => x);`,
    },
  ],
])("a module that calls %s is shown, and one that does not is not: %j", (name, files) => {
  const clues = cluesOf(files)!;
  expect([`all.${name}(1)`, `import { other } from "./a"; other(1);`].map((code) => clues.test(code))).toEqual([
    true,
    false,
  ]);
});

test.each([
  [{ "a.ts": `export * from "stream-macros";` }],
  [{ "a.ts": `${IMPORT} export default defineMacro((x) => x);` }],
  [{ "a.ts": TWICE, "b.ts": `export { twice as default } from "./a";` }],
  [{ "a.ts": TWICE, "b.ts": `import { twice } from "./a"; export default twice;` }],
  [{ "src/a.ts": `import { twice } from "../../common/a";` }],
  [{ "tsconfig.json": { compilerOptions: { paths: { kit: ["../kit"] } } } }],
  [
    {
      "a.ts": `import { f } from "kit";`,
      "node_modules/kit/package.json": { name: "kit", dependencies: { "stream-macros": "*" } },
    },
  ],
])("every module is shown where there is %j", (files) => {
  expect(cluesOf(files)).toBeUndefined();
});

test("other packages, and imports that stay inside, give no cause for that", () => {
  const files = {
    "src/a/b.ts": `import { f } from "kit"; import { g } from "../../c";`,
    "node_modules/kit/package.json": { name: "kit" },
  };
  expect(cluesOf(files)).toEqual(/stream-macros/);
});
