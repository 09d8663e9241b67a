// Module hooks that let Node load the TypeScript sources, as vitest does.
import fs from "node:fs";
import { transform } from "esbuild";

export function resolve(specifier, context, next) {
  const source = /^(\.|file:)/.test(specifier) && new URL(specifier.replace(/\.js$/, ".ts"), context.parentURL);
  return next(source && fs.existsSync(source) ? source.href : specifier, context);
}

export async function load(url, context, next) {
  if (!url.endsWith(".ts")) return next(url, context);
  const { code } = await transform(fs.readFileSync(new URL(url), "utf8"), { loader: "ts", target: "es2022" });
  return { format: "module", source: code, shortCircuit: true };
}
