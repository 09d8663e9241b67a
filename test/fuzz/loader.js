// Module hooks that let Node load the TypeScript sources, and the tests' own harness, as vitest does.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";

export function resolve(specifier, context, next) {
  const source = specifier.startsWith(".") && new URL(specifier.replace(/\.js$/, ".ts"), context.parentURL);
  return next(source && fs.existsSync(source) ? source.href : specifier, context);
}

export function load(url, context, next) {
  if (!url.endsWith(".ts")) return next(url, context);
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  const fileName = fileURLToPath(url);
  const { outputText } = ts.transpileModule(fs.readFileSync(fileName, "utf8"), { compilerOptions, fileName });
  return { format: "module", source: outputText, shortCircuit: true };
}
