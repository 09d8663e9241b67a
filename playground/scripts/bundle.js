// How the page is built.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL("..", import.meta.url));

/** Each is a module that gives the texts of a folder's files. */
const TEXTS = { runtime: path.join(here, "../dist/cjs/runtime"), samples: path.join(here, "samples") };

const texts = {
  name: "texts",
  setup(build) {
    build.onResolve({ filter: /^stream-macros:/ }, ({ path }) => ({ path: path.split(":")[1], namespace: "texts" }));
    build.onLoad({ filter: /./, namespace: "texts" }, ({ path: name }) => {
      const files = fs.readdirSync(TEXTS[name], { recursive: true }).filter((file) => /(?<!\.d)\.[jt]s$/.test(file));
      const read = (file) => fs.readFileSync(path.join(TEXTS[name], file), "utf8").replaceAll("\r\n", "\n");
      const entries = files.sort().map((file) => [file.replaceAll(path.sep, "/"), read(file)]);
      return { contents: `export default ${JSON.stringify(Object.fromEntries(entries))};` };
    });
  },
};

export const OPTIONS = {
  absWorkingDir: here,
  entryPoints: ["index.html", "src/style.css", "src/main.ts", "src/workers/compile.ts", "src/workers/run.ts"],
  entryNames: "[name]",
  outdir: path.join(here, "dist"),
  loader: { ".html": "copy" },
  bundle: true,
  format: "iife",
  // Names stay: a program prints the runtime's classes by theirs.
  minifySyntax: true,
  minifyWhitespace: true,
  // QuickJS asks where it was loaded from, but carries its WebAssembly inline.
  define: { "import.meta.url": '""' },
  plugins: [texts],
  logLevel: "warning",
};
