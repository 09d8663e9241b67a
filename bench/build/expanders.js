// What an expander adds to the build of one site, beside the ordinary expansion of the same macro.
import fs from "node:fs";
import path from "node:path";
import { formatTime } from "../runner/format.js";
import { root } from "../runner/paths.js";
import { race } from "./time.js";

const SITES = 2000;

const example = (name) => fs.readFileSync(path.join(root, `examples/computed/src/${name}.ts`), "utf8");

const POWER = `import { defineMacro } from "stream-macros";
export const power = defineMacro(
  (x: number, n: number) => x ** n,

  ({ code }, x, n) => (n.value === 2 ? code\`\${x} * \${x}\` : undefined),
);`;

/** No two calls of the last two are alike, so the expander runs for each. */
const MACROS = {
  power: [POWER, (i) => `power(a + ${i}, 2)`],
  sql: [example("sql"), (i) => `sql\`SELECT ${i} WHERE a = \${a}\``],
  format: [example("format"), (i) => `format("${i}: {a:<10}{b:>8.2}", { a, b: a })`],
};

export function measureExpanders({ rounds }) {
  const results = Object.entries(MACROS).map(([name, [definition, call]]) => {
    const sites = Array.from({ length: SITES }, (_, i) => `export const f${i} = (a: number) => ${call(i)};`).join("\n");
    const timeOf = (macro) =>
      race(`${SITES} calls of ${name}`, { "main.ts": `${macro}\n${sites}` }, { noCheck: true }, Math.ceil(rounds / 5))
        .ours;
    const withoutExpander = definition.replace(/\n\n {2}\(\{ code[^]*/, "\n);");
    return { name, added: (timeOf(definition) - timeOf(withoutExpander)) / SITES };
  });
  return {
    title: "Build time that an expander adds",
    columns: ["macro", "each site"],
    rows: results.map(({ name, added }) => [`\`${name}\``, formatTime(Math.max(added, 0))]),
    misses: results.flatMap(({ name, added }) =>
      added > 1 ? `The expander of ${name} adds ${formatTime(added)}; the target is under 1 ms.` : [],
    ),
  };
}
