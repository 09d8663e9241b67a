// How much of the runtime ends up in a bundle, minified by esbuild and gzipped.
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import streamMacros from "stream-macros/esbuild";
import { formatBytes } from "../runner/format.js";
import { bench } from "../runner/paths.js";

const everythingOf = (...entries) =>
  entries.map((entry, i) => `export * as entry${i} from "stream-macros${entry}";`).join("\n");

const PIPELINE = `import { filter, map, streamPipe, sum } from "stream-macros";
export const total = (xs: number[]) => streamPipe(xs, filter((x) => x % 2 === 0), map((x) => x * x), sum());`;

const BUNDLES = [
  { title: "one compiled pipeline", source: PIPELINE, compiled: true, under: 500 },
  { title: "the same pipeline, uncompiled", source: PIPELINE },
  { title: "all of `stream-macros`", source: everythingOf(""), under: 8000 },
  { title: "all of `stream-macros/async`", source: everythingOf("/async") },
  { title: "all of `stream-macros/debug`", source: everythingOf("/debug") },
  { title: "every entry together", source: everythingOf("", "/async", "/debug", "/compiled/v1", "/compiled/v1/debug") },
];

export async function measureSize() {
  const results = [];
  for (const bundle of BUNDLES) results.push({ ...bundle, ...(await runtimeIn(bundle)) });
  return {
    title: "Runtime in a bundle",
    columns: ["bundle", "minified", "and gzipped"],
    rows: results.map(({ title, minified, gzipped }) => [title, formatBytes(minified), formatBytes(gzipped)]),
    misses: results
      .filter(({ gzipped, under }) => gzipped >= under)
      .map(
        ({ title, gzipped, under }) =>
          `For ${title}, ${formatBytes(gzipped)}; the target is under ${formatBytes(under)}.`,
      ),
  };
}

/** What a bundle grows by when the package is bundled too. */
async function runtimeIn({ source, compiled }) {
  const entry = path.join(bench, "dist/build-entry.ts");
  fs.mkdirSync(path.dirname(entry), { recursive: true });
  fs.writeFileSync(entry, source);
  const plugins = compiled ? [streamMacros({ strict: true })] : [];
  const options = { entryPoints: [entry], bundle: true, minify: true, format: "esm", platform: "node", write: false };
  const bundle = async (external) => (await build({ ...options, plugins, external })).outputFiles[0].text;

  const whole = await bundle([]);
  const own = (await bundle(["stream-macros"])).replace(/import[^;]*"stream-macros[^"]*";/g, "");
  fs.rmSync(entry);
  return { minified: whole.length - own.length, gzipped: gzipSync(whole).length - gzipSync(own).length };
}
