// Compiles the main example with tspc, runs it, and shows one macro beside its expansion.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const fromRoot = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
const example = fromRoot("examples/transactions");
const tspc = fromRoot("node_modules/ts-patch/bin/tspc.js");
const commandLine = fromRoot("dist/esm/transformer/hosts/cli/main.js");
const shown = "src/shape.ts";

heading("tspc -p examples/transactions");
process.stdout.write(node(tspc));
heading("node dist/main.js");
process.stdout.write(node("dist/main.js"));
heading(`stream-macros expand ${shown}`);
console.log(compare(readFileSync(`${example}/${shown}`, "utf8"), node(commandLine, "expand", shown)));

function heading(command) {
  console.log(`\n$ ${command}`);
}

function node(...args) {
  try {
    return execFileSync(process.execPath, args, {
      cwd: example,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
    });
  } catch (error) {
    process.stdout.write(error.stdout ?? `${error.message}\n`);
    process.exit(error.status ?? 1);
  }
}

/** Two columns where the terminal has room for them, and otherwise one text above the other. */
function compare(source, expansion) {
  const [left, right] = [`// As written\n\n${source}`, `// As compiled\n\n${expansion}`].map((text) =>
    text.trimEnd().split(/\r?\n/),
  );
  const widthOf = (lines) => Math.max(...lines.map((line) => line.length));
  const width = widthOf(left);
  if (width + 3 + widthOf(right) > (process.stdout.columns ?? 120)) return [...left, "", ...right].join("\n");
  const row = (_, i) => `${(left[i] ?? "").padEnd(width)} │ ${right[i] ?? ""}`.trimEnd();
  return Array.from({ length: Math.max(left.length, right.length) }, row).join("\n");
}
