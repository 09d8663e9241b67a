// Each function gives a build.js that bundles src/main.ts into dist, with these options for the plugin.
import { tsconfig } from "./sample.js";

export const esbuild = (options = "", more = "") => `import { build } from "esbuild";
  import streamMacros from "stream-macros/esbuild";
  await build({
    entryPoints: ["src/main.ts"], outfile: "dist/main.mjs", bundle: true, format: "esm", sourcemap: true,
    plugins: [streamMacros(${options})], ${more}
  });`;

export const vite = (options = "") => `import { build } from "vite";
  import streamMacros from "stream-macros/vite";
  const lib = { entry: "src/main.ts", formats: ["es"], fileName: () => "main.mjs" };
  await build({ build: { lib, minify: false, sourcemap: true }, plugins: [streamMacros(${options})] });`;

export const rollup =
  (typeStripper, itsOptions = "") =>
  (options = "") => `import { rollup } from "rollup";
    import stripTypes from "${typeStripper}";
    import streamMacros from "stream-macros/rollup";
    const plugins = [stripTypes(${itsOptions}), streamMacros(${options})];
    const bundle = await rollup({ input: "src/main.ts", external: /^[a-z]/, plugins });
    await bundle.write({ dir: "dist", entryFileNames: "main.mjs", sourcemap: true });
    await bundle.close();`;

// By `require`, as most webpack configurations are CommonJS.
export const webpack =
  (rule, { plugins = "", rules = "", more = "" } = {}) =>
  (options = "") => `import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    require("webpack")({
      mode: "none", target: "node", entry: "./src/main.ts", devtool: "source-map",
      output: { filename: "main.cjs", devtoolModuleFilenameTemplate: "[absolute-resource-path]" },
      resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
      module: { rules: [{ test: /\\.ts$/, ...${JSON.stringify(rule)} }, ${rules}] },
      plugins: [require("stream-macros/webpack")(${options}), ${plugins}], ${more}
    }, (error, stats) => {
      console.log(error ?? stats.toString("errors-warnings"));
      process.exit(error || stats.hasErrors() ? 1 : 0);
    });`;

export const SWC = { loader: "swc-loader", options: { jsc: { parser: { syntax: "typescript" }, target: "es2022" } } };
export const TS_LOADER = { loader: "ts-loader" };
export const TSCONFIG = { "tsconfig.json": tsconfig({ module: "Preserve" }) };

export const HOSTS = [
  ["esbuild", "typescript-7", esbuild],
  ["Vite", "typescript-7", vite],
  ["Rollup with esbuild", "typescript-7", rollup("rollup-plugin-esbuild")],
  ["webpack with swc", "typescript-7", webpack(SWC)],
  ["Rollup with its TypeScript plugin", "typescript-6", rollup("@rollup/plugin-typescript")],
  ["webpack with ts-loader", "typescript-6", webpack(TS_LOADER)],
  [
    "webpack with thread-loader",
    "typescript-6",
    webpack({ use: ["thread-loader", { ...TS_LOADER, options: { happyPackMode: true } }] }),
  ],
];

export const bundleOf = (app) => (app.has("dist/main.cjs") ? "dist/main.cjs" : "dist/main.mjs");
