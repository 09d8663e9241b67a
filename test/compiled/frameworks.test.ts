// Code that Svelte's or Vue's compiler reads after us.
import ts from "typescript";
import { expect, test } from "vitest";
import { expandFile } from "../../transformer/hosts/text/expand-file.js";
import { program } from "../support/same.js";

function expanded(name, text) {
  const file = ts.createSourceFile(name, program(text), ts.ScriptTarget.Latest, true, ts.ScriptKind.TS);
  const { printed, errors } = expandFile(file, { strict: true });
  expect(errors).toEqual([]);
  return printed.code;
}

test("the loop stays inside a rune", () => {
  const code = expanded("cart.svelte.ts", `const prices = $state([1]); let total = $derived(streamSum(prices));`);
  expect(code).toMatch(/const prices = \$state\(\[1\]\);\s+let total = \$derived\(\(\(\) => \{/);
});

test("a rune's variable is read when the source reads it", () => {
  const code = expanded("a.svelte.ts", `const step = $derived(2); export const f = () => streamPipe(range(0, 9, step), map((x) => x));`);
  expect(code).toMatch(/const \w+ = step;/);
});

test("a component's markup may assign its variables and use its imports", () => {
  const code = expanded("A.svelte", `let step = 1; const f = () => streamSum(range(0, 9, step));`);
  expect(code).toMatch(/import \{ range, streamSum \}|import \{ streamSum, range \}/);
  expect(code).toMatch(/const \w+ = step;/);
});

test("a reactive statement stays one assignment", () => {
  const code = expanded("A.svelte", `export let xs = [], n = streamSum(xs);\n$: total = streamSum(xs);`);
  expect(code).toContain("export let xs = [], n = (() => {");
  expect(code).toContain("$: total = (() => {");
});
