// The one rule, as an assertion.
import ts from "typescript";
import { expect } from "vitest";
import { compile } from "./compile.js";
import { ENTRIES, run } from "./run.js";

const importOf = (entry, text) => {
  const names = Object.keys(ENTRIES[entry]).filter((name) => new RegExp(`(?<![\\w$]|[^.]\\.)${name}\\b`).test(text));
  return `import { ${names.join(", ")} } from "${entry}";\n`;
};

/** Puts before `text` an import of each name of ours that it uses. */
export const program = (text) => importOf("stream-macros", text) + text;

/** The same, from the debug entry too. */
export const debugProgram = (text) => importOf("stream-macros/debug", text) + program(text);

/** The same, from the async entry, with `text` as the body of an async main function. */
export const asyncProgram = (text) =>
  `${importOf("stream-macros/async", text)}export default async function () {\n${text}\n}`;

/** ES2017 is the oldest target, where TypeScript rewrites most of what we generate. */
const BUILDS = [{ esm: false }, { esm: true, target: ts.ScriptTarget.ES2017 }];

/** Also by way of printed TypeScript, as the bundlers go. */
export const BOTH_HOSTS = [...BUILDS, { esm: false, asText: true }];

/**
 * Expects `source` to do the same compiled and not, as CommonJS and as an ES module, and every site in it to be
 * rewritten but those whose reasons match `left`. `oracle` stands in for a source that needs the transformer.
 * Gives the CommonJS build and its events.
 */
export async function same(
  source,
  { left = [], oracle = source, builds = BUILDS, mayThrow = false, entries, ...options } = {},
) {
  const results = [];
  for (const { esm, asText, target = ts.ScriptTarget.ES2022 } of builds) {
    const settings = { ...options, esm, asText, compilerOptions: { target, ...options.compilerOptions } };
    const compiled = compile(source, settings);
    const plain = compile(oracle, { ...settings, transform: false });
    expect(compiled.diagnostics).toEqual([]);
    expect(compiled.sites.flatMap(({ leftBecause }) => leftBecause ?? [])).toEqual(
      left.map((reason) => expect.stringMatching(reason)),
    );
    if (left.length === 0) expect(compiled.files).not.toEqual(plain.files);

    const events = await run(plain.files, { esm, entries });
    expect(events.length).toBeGreaterThan(0);
    if (!mayThrow) expect(events.at(-1)).not.toMatch(/^uncaught/);
    expect(await run(compiled.files, { esm, entries })).toEqual(events);
    results.push({ ...compiled, events });
  }
  return results[0];
}
